#include <eostar/generate.hpp>

#include "base/limits.hpp"
#include "base/numbers.hpp"
#include "numerics/roots.hpp"

#include <fmt/format.h>

#include <cmath>

namespace eostar {
namespace {

/// ln(sinh(step index)/sinh(step)), in a form that does not overflow. For small steps the ratio is the index.
double log_sinh_ratio(double step, double index) {
  if (step == 0) return std::log(index);
  return step * (index - 1) + std::log(std::expm1(-2 * step * index) / std::expm1(-2 * step));
}

}  // namespace

std::vector<double> sinh_axis(double first, double last, std::size_t count) {
  const auto points = static_cast<double>(count);
  require_positive(first, "the first value of a sinh axis");
  require_positive(last, "the last value of a sinh axis");
  require_within(points, 2, limits::requested_axis_points, "the number of points of a sinh axis");
  if (last < points * first * (1 - 1e-14)) {
    throw InputError(fmt::format(
        "no step of a sinh axis is below its first value, so {} points from {} end at {:.9g} or above", count,
        first, points * first));
  }
  const double span = std::log(last) - std::log(first);
  const double step = clamped_root([&](double trial) { return log_sinh_ratio(trial, points) - span; }, 0,
                                   span / (points - 1));
  std::vector<double> values(count, first);
  for (std::size_t index = 2; index < count; ++index)
    values[index - 1] = std::exp(std::log(first) + log_sinh_ratio(step, static_cast<double>(index)));
  values.back() = last;
  return values;
}

}  // namespace eostar
