#include "common/axis_option.hpp"

#include <eostar/error.hpp>
#include <eostar/generate.hpp>
#include "base/limits.hpp"
#include "base/strings.hpp"
#include "io/fields.hpp"

#include <fmt/format.h>

#include <cmath>

namespace eostar::app {
namespace {

/// In extended precision, so that round values such as the decades of 1e-3:1:4:log come out round.
std::vector<double> spaced_values(const AxisRange& range) {
  const auto [first, last, count, logarithmic, is_sinh, follows_zero] = range;
  if (is_sinh) return sinh_axis(first, last, count);
  const long double from = logarithmic ? std::log10(static_cast<long double>(first)) : first;
  const long double to = logarithmic ? std::log10(static_cast<long double>(last)) : last;
  std::vector<double> values(count, first);
  if (first == last) return values;
  for (std::size_t index = 1; index + 1 < count; ++index) {
    const auto steps = static_cast<long double>(count - 1);
    const auto done = static_cast<long double>(index);
    const long double value = (from * (steps - done) + to * done) / steps;
    values[index] = static_cast<double>(logarithmic ? std::pow(10.0L, value) : value);
  }
  values.back() = last;
  return values;
}

}  // namespace

std::optional<AxisRange> parse_axis_range(std::string_view text, std::string_view option) {
  if (!contains(text, ":")) return std::nullopt;
  const auto refusal = [&](std::string_view cause) {
    return InputError(fmt::format("{} {}: {}", option, excerpt(text), cause));
  };
  const auto items = split(text, ',');
  const auto parts = split(items.back(), ':');
  const std::string spacing = parts.size() == 4 ? lower_case(parts[3]) : "";
  const bool is_uneven = spacing == "log" || spacing == "sinh";
  const bool follows_zero = is_uneven && items.size() == 2 && items[0] == "0";
  if ((items.size() > 1 && !follows_zero) || (parts.size() != 3 && !is_uneven)) {
    throw refusal(
        "give one value, a list such as 0.1,0.2, MIN:MAX:COUNT, MIN:MAX:COUNT:log or MIN:MAX:COUNT:sinh; "
        "\"0,\" may precede the last two");
  }
  const double first = number_argument(parts[0], option);
  const double last = number_argument(parts[1], option);
  const double count = number_argument(parts[2], option);
  if (count != std::floor(count) || count < 1 || count > limits::requested_axis_points) {
    throw refusal(fmt::format("COUNT in MIN:MAX:COUNT must be a whole number from 1 to {}",
                              limits::requested_axis_points));
  }
  if (count == 1 && first != last) throw refusal("one value cannot be both MIN and MAX");
  if (is_uneven && (first <= 0 || last <= 0))
    throw refusal(fmt::format("a {} axis must be above zero", spacing == "log" ? "logarithmic" : spacing));
  return AxisRange{first,       last, static_cast<std::size_t>(count), spacing == "log", spacing == "sinh",
                   follows_zero};
}

std::vector<double> parse_axis(std::string_view text, std::string_view option) {
  std::vector<double> values;
  const auto range = parse_axis_range(text, option);
  if (!range) {
    for (const auto item : split(text, ',')) values.push_back(number_argument(item, option));
    return values;
  }
  try {
    values = spaced_values(*range);
  } catch (const InputError& error) {
    throw InputError(fmt::format("{} {}: {}", option, excerpt(text), error.cause()));
  }
  if (range->follows_zero) values.insert(values.begin(), 0);
  return values;
}

std::array<int, 3> parse_orders(const std::string& text) {
  const auto parts = split(text, ',');
  std::array<int, 3> orders{};
  for (std::size_t axis = 0; axis < 3; ++axis) {
    const std::string_view part = parts[parts.size() == 3 ? axis : 0];
    if ((parts.size() != 1 && parts.size() != 3) || (part != "1" && part != "2" && part != "3")) {
      throw InputError("--order must be 1, 2 or 3, or three of these for T, n_b and Y_q, not " +
                       excerpt(text));
    }
    orders[axis] = part[0] - '0';
  }
  return orders;
}

void declare_scheme(const Arguments& arguments, InterpolationScheme& target) {
  arguments.custom({"--scheme", "NAME",
                    "Interpolate as the CompOSE manual does (manual, the\ndefault), or in logarithms (log), "
                    "for coarse grids"},
                   [&target](const std::string& name) { target = parse_scheme(name); });
}

void declare_axis(const Arguments& arguments, const std::string& name, const std::string& help,
                  std::vector<double>& target) {
  arguments.custom({name, "AXIS", help},
                   [name, &target](const std::string& text) { target = parse_axis(text, name); });
}

}  // namespace eostar::app
