// Integrates spherical stars from the centre to the surface, several at once in vector lanes.
#pragma once

#include "numerics/vector.hpp"
#include "spherical/panels.hpp"
#include "spherical/structure_series.hpp"

#include <span>
#include <vector>

namespace eostar {

/// The unknowns of structure_series.hpp, with G = c = Msun = 1. NaN if the integration failed.
using Unknowns = std::array<double, unknown::count>;

struct Centre {
  double mu_excess;
  std::size_t panel;
};

/// One step, as series in t for x = start - length t, which hold up to t = end.
struct TaylorStep {
  double start, length, end;
  std::array<std::array<double, series_order + 1>, unknown::count> series;
};

/// Single precision has twice the lanes. Its rounding moves a star by about 1e-6.
enum class Arithmetic { full, single };

struct Integration {
  std::span<const Panel> panels;
  double tolerance;  ///< On the last term of each step's series, relative.
  InstructionSet instruction_set;
  Arithmetic arithmetic = Arithmetic::full;
};

/// Each star takes its own steps, so its result does not depend on its neighbours. If `steps` is given, it
/// receives those of the first star, in full arithmetic.
void integrate_stars(const Integration& integration, std::span<const Centre> centres,
                     std::span<Unknowns> surfaces, std::vector<TaylorStep>* steps = nullptr);

}  // namespace eostar
