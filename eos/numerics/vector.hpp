// Vector arithmetic with the instruction set chosen at run time.
//
// A kernel is a type with `template <int Width> static void run(...)`, marked EOSTAR_INLINE like all that it
// calls with vectors. run_vectorised compiles it once for each instruction set, by function multiversioning.
#pragma once

#include <string_view>
#include <utility>
#include <vector>

#define EOSTAR_INLINE [[gnu::always_inline]] inline

/// Before a loop whose arrays do not overlap.
#if defined(__clang__)
#define EOSTAR_INDEPENDENT_ITERATIONS
#else
#define EOSTAR_INDEPENDENT_ITERATIONS _Pragma("GCC ivdep")
#endif

namespace eostar {

enum class InstructionSet { baseline, avx2, avx512 };

std::string_view to_string(InstructionSet set);

/// Those that this processor runs, the widest last.
std::vector<InstructionSet> supported_instruction_sets();

/// The widest, unless the environment variable EOSTAR_SIMD names a narrower one.
InstructionSet default_instruction_set();

template <int Width, class Scalar>
struct VectorOf {
  // NOLINTNEXTLINE(modernize-use-using): GCC drops the attribute from a dependent alias.
  typedef Scalar Type __attribute__((vector_size(Width * sizeof(double))));
};

/// Width doubles, or as many other numbers as fill their space, with element-wise operators.
template <int Width, class Scalar = double>
using Lanes = typename VectorOf<Width, Scalar>::Type;

#if defined(__x86_64__)
template <class Kernel, class... Arguments>
[[gnu::target("avx512f,avx512dq,avx512vl,fma")]] void run_avx512(Arguments&&... arguments) {
  Kernel::template run<8>(std::forward<Arguments>(arguments)...);
}

template <class Kernel, class... Arguments>
[[gnu::target("avx2,fma")]] void run_avx2(Arguments&&... arguments) {
  Kernel::template run<4>(std::forward<Arguments>(arguments)...);
}
#endif

template <class Kernel, class... Arguments>
void run_vectorised([[maybe_unused]] InstructionSet set, Arguments&&... arguments) {
#if defined(__x86_64__)
  if (set == InstructionSet::avx512) return run_avx512<Kernel>(std::forward<Arguments>(arguments)...);
  if (set == InstructionSet::avx2) return run_avx2<Kernel>(std::forward<Arguments>(arguments)...);
#endif
  Kernel::template run<2>(std::forward<Arguments>(arguments)...);
}

}  // namespace eostar
