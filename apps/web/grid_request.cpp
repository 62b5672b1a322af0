#include "web/grid_request.hpp"

#include <eostar/quantity.hpp>
#include "base/strings.hpp"
#include "common/axis_option.hpp"

#include <fmt/format.h>

namespace eostar::app::web {
namespace {

constexpr double most_points = 100'000;
constexpr double most_values = 1'000'000;

GridRequest::Axis given_axis(const Query& query, const std::string& name) {
  return {name == "entropy" ? "given_s" : name, "--" + name, query.text(name, "")};
}

/// From the text alone, since the values of a large axis take long to make.
double axis_count(const GridRequest::Axis& axis) {
  const auto range = parse_axis_range(axis.text, axis.option);
  return static_cast<double>(range ? range->count + (range->follows_zero ? 1 : 0)
                                   : split(axis.text, ',').size());
}

void require_small(const GridRequest& request) {
  const auto names = split(request.quantities, ',');
  for (const std::string_view name : names) static_cast<void>(parse_quantity(name));
  double points = 1;
  for (const GridRequest::Axis& axis : request.axes) points *= axis_count(axis);
  if (points <= most_points && points * static_cast<double>(names.size()) <= most_values) return;
  throw InputError(
      fmt::format("{:.0f} points with {} quantities are more than the page takes, which is {} points and {} "
                  "values; run: {}",
                  points, names.size(), most_points, most_values, command_line(request.command())));
}

}  // namespace

GridRequest::GridRequest(const Query& query, const ServedFolder& folder)
    : table(folder.table(query.text("eos"))),
      axes{given_axis(query, query.has("entropy") ? "entropy" : "t"), given_axis(query, "nb"),
           given_axis(query, "yq")},
      beta_equilibrium(query.flag("beta")),
      quantities(query.text("quantities")),
      order(query.text("order", "3")) {
  if (query.has("t") && query.has("entropy")) throw InputError("give only one of t and entropy");
  if (query.has("yq") && beta_equilibrium) throw InputError("give only one of yq and beta");
  require_small(*this);
  for (Axis& axis : axes) {
    if (!axis.text.empty()) axis.values = parse_axis(axis.text, axis.option);
  }
}

Words GridRequest::command() const {
  Words words{"eval", table};
  for (const Axis& axis : axes) {
    if (!axis.text.empty()) words.insert(words.end(), {axis.option, axis.text});
  }
  if (beta_equilibrium) words.emplace_back("--beta");
  words.insert(words.end(), {"--quantities", quantities, "--order", order});
  return words;
}

}  // namespace eostar::app::web
