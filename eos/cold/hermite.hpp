// Monotone interpolation of high order on an uneven grid.
#pragma once

#include <array>
#include <span>
#include <vector>

namespace eostar {

/// A value with its first two derivatives.
struct Jet {
  double value = 0;
  double first = 0;
  double second = 0;
};

/// The same jet, once an interval of this width is mapped to [0, 1].
inline Jet on_unit_interval(const Jet& jet, double width) {
  return {jet.value, jet.first * width, jet.second * width * width};
}

/// The quintic on [0, 1] that has two given jets at its ends, lowest power first.
inline std::array<double, 6> hermite_quintic(const Jet& start, const Jet& end) {
  const double value = end.value - start.value - start.first - start.second / 2;
  const double first = end.first - start.first - start.second;
  const double second = end.second - start.second;
  return {start.value,
          start.first,
          start.second / 2,
          10 * value - 4 * first + second / 2,
          -15 * value + 7 * first - second,
          6 * value - 3 * first + second / 2};
}

/// Whether that quintic surely rises: its Bernstein coefficients are in order.
inline bool quintic_rises(const Jet& start, const Jet& end) {
  const double middle =
      20 * (end.value - start.value) - 8 * (start.first + end.first) + end.second - start.second;
  return start.first > 0 && end.first > 0 && 4 * start.first + start.second >= 0 &&
         4 * end.first - end.second >= 0 && middle >= 0;
}

/// The ends of one interval of an interpolant, with derivatives by the grid's own variable.
struct HermiteInterval {
  Jet start, end;
};

/// A rising interpolant through points whose arguments and values both rise. Where the data are smooth it is
/// the quintic with derivatives from seven points; elsewhere a cubic with Fritsch and Butland's slopes.
std::vector<HermiteInterval> interpolate_rising(std::span<const double> arguments,
                                                std::span<const double> values);

}  // namespace eostar
