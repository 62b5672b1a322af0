// What every C function does at the boundary: check its arguments, and turn exceptions into statuses.
#pragma once

#include <eostar.h>
#include <eostar/error.hpp>

#include <cfenv>
#include <cstddef>
#include <initializer_list>
#include <memory>
#include <string_view>
#include <utility>

namespace eostar::c {

/// Keeps the message for eostar_message, and returns the status. It does not allocate.
eostar_status fail(eostar_status status, std::string_view message) noexcept;
/// The same for the exception that is being handled.
eostar_status fail_with_exception() noexcept;

/// NaN and infinity are ordinary values in eostar, but fatal in a program that traps them, as with gfortran's
/// -ffpe-trap. This suspends the traps of such a program while it lives.
class TrapPause {
 public:
  TrapPause() {
#ifdef __GLIBC__
    paused_ = fegetexcept() > 0 && std::feholdexcept(&environment_) == 0;
#endif
  }
  TrapPause(const TrapPause&) = delete;
  TrapPause& operator=(const TrapPause&) = delete;
  ~TrapPause() {
    if (paused_) std::fesetenv(&environment_);
  }

 private:
  std::fenv_t environment_;
  bool paused_ = false;
};

template <class Body>
eostar_status guarded(const Body& body) noexcept {
  const TrapPause pause;
  try {
    return body();
  } catch (...) {
    return fail_with_exception();
  }
}

[[noreturn]] void refuse_null(std::string_view name);
[[noreturn]] void refuse_size(std::size_t count, std::string_view name);
[[noreturn]] void refuse_variable(eostar_variable variable, std::string_view role,
                                  std::initializer_list<eostar_variable> allowed);

template <class Value>
Value* required(Value* pointer, std::string_view name) {
  if (pointer == nullptr) refuse_null(name);
  return pointer;
}

/// An array of `count` items that lie `stride` values apart must exist and fit in memory, which a negative
/// count that became a size_t does not.
template <class Value>
void require_array(Value* array, std::size_t count, std::ptrdiff_t stride, std::string_view name) {
  constexpr double most_bytes = 0x1p56;
  const auto step = static_cast<double>(stride);
  const double bytes = static_cast<double>(count) * (step < 0 ? 1 - step : 1 + step) * sizeof(Value);
  if (bytes > most_bytes) refuse_size(count, name);
  if (count > 0) required(array, name);
}

/// Such as "pressure"; empty if it is none.
std::string_view variable_name(eostar_variable variable);

/// Gives the caller the new handle that `make` returns by value, or NULL if it throws.
template <class Handle, class Make>
eostar_status create(Handle** handle, const Make& make) noexcept {
  return guarded([&] {
    *required(handle, "the place for the handle") = nullptr;
    *handle = std::make_unique<Handle>(make()).release();
    return EOSTAR_OK;
  });
}

/// Thrown where a mass does not fix one star.
class SeveralStars : public Error {
 public:
  using Error::Error;
};

}  // namespace eostar::c
