#include "base/numbers.hpp"

#include <eostar/error.hpp>
#include "base/diagnostic_kinds.hpp"

#include <fmt/format.h>

#include <cmath>

namespace eostar {

double logarithmic_mean(double first, double second) {
  const double ratio = second / first;
  return std::abs(ratio - 1) < 1e-4 ? (first + second) / 2 : (second - first) / std::log(ratio);
}

void require_positive(double value, std::string_view name) {
  if (!(value > 0) || !std::isfinite(value)) {
    throw InputError({}, fmt::format("{} must be a positive number, not {}", name, value),
                     {kind::out_of_range, "", range_values(value, 0, infinity)});
  }
}

void require_within(double value, double lowest, double highest, std::string_view name,
                    std::string_view option) {
  if (value >= lowest && value <= highest) return;
  throw InputError({}, fmt::format("{} must lie between {:g} and {:g}, not {}", name, lowest, highest, value),
                   {option.empty() ? kind::out_of_range : kind::option, std::string(option),
                    range_values(value, lowest, highest)});
}

std::vector<NamedValue> range_values(double value, double lowest, double highest) {
  return {{"value", value}, {"lowest", lowest}, {"highest", highest}};
}

}  // namespace eostar
