// From the rows of a cold table to a curve.
//
// ln e is interpolated in ln p, in segments that end at jumps and sharp kinks. Each interval then becomes one
// or more quintics n(mu) with the same e, de/dp and d2e/dp2 at their ends. The step in mu is the one for
// which the integral of n dmu is the step in p, so the curve passes through every row and h needs no
// quadrature.
#pragma once

#include "cold/curve.hpp"
#include "cold/rows.hpp"

#include <span>
#include <vector>

namespace eostar {

/// Whether e extrapolates to a density of nuclear size at p = 0. The rows must be repaired.
bool is_self_bound(std::span<const Row> rows);

struct InterpolatedRows {
  Curve curve;
  std::vector<double> excesses;  ///< Of each row.
};

InterpolatedRows interpolate_rows(std::span<const Row> rows);

}  // namespace eostar
