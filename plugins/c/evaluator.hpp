// An evaluator, with the conversions of its coordinates and quantities.
#pragma once

#include "boundary.hpp"

#include <eostar/evaluator.hpp>

#include <array>
#include <vector>

namespace eostar::c {

struct Conversion {
  double scale = 1, offset = 0;

  double operator()(double value) const { return value * scale + offset; }
};

/// From the library's value to the caller's.
struct Output {
  Conversion convert{};
  double PointOutcome::*coordinate = nullptr;  ///< If set, this takes the value's place.
};

}  // namespace eostar::c

struct eostar_evaluator {
  eostar::Evaluator evaluator;
  std::vector<eostar::c::Output> outputs;
  eostar::c::Conversion thermal, density;  ///< From the caller's value to the library's.
  std::array<bool, 3> reads;               ///< Whether each coordinate of a point matters.
  int threads;
};
