// The piecewise cubics by which other codes interpolate.
#pragma once

#include <array>
#include <cstddef>
#include <vector>

namespace eostar {

using Samples = std::vector<double>;

/// Cubics that have given values and slopes at rising arguments.
struct HermiteCubics {
  Samples arguments, values, slopes;

  [[nodiscard]] double argument(std::size_t interval, double share) const;
  [[nodiscard]] double value(std::size_t interval, double share) const;
  [[nodiscard]] double slope(std::size_t interval, double share) const;
  /// The value at any argument.
  [[nodiscard]] double operator()(double argument) const;
};

/// The spline with no curvature at its two ends.
HermiteCubics natural_spline(Samples arguments, Samples values);

/// The value and the slope, at an argument, of the cubic through the four points from `first` on.
std::array<double, 2> lagrange_cubic(const Samples& arguments, const Samples& values, std::size_t first,
                                     double argument);

/// The interval that holds an argument, or the nearest one.
std::size_t interval_of(const Samples& arguments, double argument);

}  // namespace eostar
