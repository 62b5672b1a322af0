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
std::array<double, 6> hermite_quintic(const Jet& start, const Jet& end);

/// Whether that quintic surely rises: its Bernstein coefficients are in order.
bool quintic_rises(const Jet& start, const Jet& end);

/// The ends of one interval of an interpolant, with derivatives by the grid's own variable.
struct HermiteInterval {
  Jet start, end;
};

/// A rising interpolant through points whose arguments and values both rise. Where the data are smooth it is
/// the quintic with derivatives from seven points; elsewhere a cubic with Fritsch and Butland's slopes.
std::vector<HermiteInterval> interpolate_rising(std::span<const double> arguments,
                                                std::span<const double> values);

}  // namespace eostar
