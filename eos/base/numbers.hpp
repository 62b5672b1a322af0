// Small numerical helpers and checks of arguments.
#pragma once

#include <eostar/error.hpp>

#include <array>
#include <cstddef>
#include <limits>
#include <string_view>
#include <vector>

namespace eostar {

inline constexpr double not_a_number = std::numeric_limits<double>::quiet_NaN();
inline constexpr double infinity = std::numeric_limits<double>::infinity();

constexpr double square(double value) { return value * value; }

/// The mean of a quantity that changes exponentially between two positive values.
double logarithmic_mean(double first, double second);

/// The polynomial with the given coefficients, lowest power first.
template <std::size_t Size>
constexpr double horner(const std::array<double, Size>& coefficients, double argument) {
  double sum = coefficients[Size - 1];
  for (std::size_t power = Size - 1; power-- > 0;) sum = sum * argument + coefficients[power];
  return sum;
}

/// Throws an InputError that names the argument unless the value is finite and above zero.
void require_positive(double value, std::string_view name);
/// The same for a closed range. If an option gave the value, the error's details name it.
void require_within(double value, double lowest, double highest, std::string_view name,
                    std::string_view option = {});
/// The values in the details of such an error.
std::vector<NamedValue> range_values(double value, double lowest, double highest);

}  // namespace eostar
