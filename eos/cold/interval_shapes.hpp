// The quintic n(mu) between two points of a table's interpolant, for many intervals side by side.
#pragma once

#include "cold/hermite.hpp"
#include "cold/piece.hpp"

#include <span>

namespace eostar {

/// A point of the interpolant. The jet is ln e by the argument ln(p + shift).
struct Vertex {
  double pressure;
  double energy_density;
  double argument;
  Jet jet;
};

struct RowInterval {
  Vertex start, end;
};

struct IntervalShape {
  double step;      ///< In mu/mu_start.
  Quintic quintic;  ///< n mu_start, over the interval from 0 to 1.
  bool rises;       ///< If not, the others are of no use.
};

inline constexpr std::size_t intervals_in_block = 32;

/// For no more intervals than a block.
void shape_intervals(std::span<const RowInterval> intervals, double shift, std::span<IntervalShape> shapes);

IntervalShape straight_shape(const RowInterval& interval);

}  // namespace eostar
