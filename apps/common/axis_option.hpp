// AXIS on the command line: "0.16", "0.1,0.2" or "[0,]MIN:MAX:COUNT[:log|:sinh]".
#pragma once

#include <eostar/scheme.hpp>
#include "common/command.hpp"

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace eostar::app {

struct AxisRange {
  double first = 0, last = 0;
  std::size_t count = 0;
  bool is_logarithmic = false;
  bool is_sinh = false;
  bool follows_zero = false;  ///< Whether the value 0 comes first, beyond the count.
};

/// Nothing for a value or a list. Throws an InputError that names `option`.
std::optional<AxisRange> parse_axis_range(std::string_view text, std::string_view option);

/// The values in the order given; a range has exactly its two ends. Throws an InputError that names `option`.
std::vector<double> parse_axis(std::string_view text, std::string_view option);

/// The value of --order: one order of interpolation for all axes, or one for each.
std::array<int, 3> parse_orders(const std::string& text);

/// Declares --scheme, whose default is the manual's.
void declare_scheme(const Arguments& arguments, InterpolationScheme& target);

/// Declares an option such as "--nb". The target is empty only if it was so and the option is not given.
void declare_axis(const Arguments& arguments, const std::string& name, const std::string& help,
                  std::vector<double>& target);

}  // namespace eostar::app
