// An axis laid out: its range, its ticks, and where a value falls on it.
#pragma once

#include "plot/figure.hpp"

#include <span>
#include <vector>

namespace eostar::plot {

struct Tick {
  double value = 0;
  Text label{};  ///< Minor ticks have none.
};

class Ruler {
 public:
  /// The range is the axis's, or else that of the values with a margin. It is never empty.
  Ruler(const Axis& axis, std::span<const double> values);

  /// 0 at the low end and 1 at the high end; not finite for a value that the scale cannot show.
  [[nodiscard]] double fraction(double value) const { return (scaled(value) - low_) / (high_ - low_); }
  /// At round numbers, rising.
  [[nodiscard]] std::vector<Tick> ticks() const;

 private:
  [[nodiscard]] double scaled(double value) const;

  Scale scale_;
  double low_ = 0, high_ = 1;  ///< Decimal logarithms on a logarithmic axis.
};

}  // namespace eostar::plot
