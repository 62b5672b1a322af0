#include "web/compose_files.hpp"

#include "base/strings.hpp"
#include "common/axis_option.hpp"
#include "compose/tabulation.hpp"
#include "web/responses.hpp"

#include <algorithm>

namespace eostar::app::web {
namespace {

using compose::Selection;

/// Null for a group that eos.quantities does not know.
compose::IndexList Selection::*list_of(QuantityGroup group) {
  switch (group) {
    case QuantityGroup::regular: return &Selection::regular;
    case QuantityGroup::derivative: return &Selection::derivatives;
    case QuantityGroup::error: return &Selection::errors;
    case QuantityGroup::additional: return &Selection::additional;
    case QuantityGroup::fraction: return &Selection::pairs;
    case QuantityGroup::microscopic: return &Selection::microscopic;
    case QuantityGroup::set_fraction:
    case QuantityGroup::set_mass:
    case QuantityGroup::set_charge:
    case QuantityGroup::set_neutrons: return &Selection::sets;
    default: return nullptr;
  }
}

Selection selection_of(const GridRequest& request) {
  Selection selection;
  for (const std::string_view name : split(request.quantities, ',')) {
    const Quantity quantity = parse_quantity(name);
    const auto list = list_of(quantity.group);
    if (list == nullptr) continue;
    std::vector<int>& indices = (selection.*list).indices;
    if (std::ranges::count(indices, quantity.index) == 0) indices.push_back(quantity.index);
  }
  return selection;
}

/// An axis that is not given is solved for, or must be constant in the table.
std::vector<double> sampled_values(const GridRequest& request, std::size_t axis, const Table& table) {
  const GridRequest::Axis& given = request.axes[axis];
  if (!given.values.empty()) return given.values;
  const auto own = std::array{table.temperatures(), table.densities(), table.charge_fractions()}[axis];
  if (own.size() > 1 && !(axis == 2 && request.beta_equilibrium))
    throw InputError(given.column + " must be given");
  return {compose::stated(own[0])};
}

/// A grid of eos.parameters has only rising ranges; anything else becomes a list.
compose::Sampling sampling_of(const GridRequest& request, const Table& table) {
  compose::Sampling sampling{parse_orders(request.order), request.beta_equilibrium,
                             request.has_fixed_entropy(), true};
  std::array<std::vector<double>, 3> values;
  for (std::size_t axis = 0; axis < 3; ++axis) {
    const std::vector<double>& along = values[axis] = sampled_values(request, axis, table);
    const auto range = parse_axis_range(request.axes[axis].text, request.axes[axis].option);
    sampling.grid[axis] = {along.front(), along.back(), along.size(),
                           range && range->is_logarithmic && !range->follows_zero};
    const bool is_even = range && !range->is_sinh && !range->follows_zero;
    if (along.front() > along.back() || (!is_even && along.size() > 2)) sampling.is_grid = false;
  }
  if (sampling.is_grid) return sampling;
  for (const double thermal : values[0]) {
    for (const double density : values[1]) {
      for (const double charge : values[2]) sampling.list.push_back({thermal, density, charge});
    }
  }
  return sampling;
}

}  // namespace

Response compose_download(const std::string& name, const GridRequest& request, const Workspace& workspace) {
  if (name == compose::selection_file) return text_download(name, selection_text(selection_of(request)));
  const Table table = load_table(request.table);
  const compose::Tabulation tabulation(table, selection_of(request), sampling_of(request, table), 0);
  if (name == compose::sampling_file) return text_download(name, sampling_text(tabulation.sampling()));
  const compose::RunSummary summary = write_text_table(tabulation, workspace.path(name));
  if (summary.stop) throw InputError(name + " needs every point inside the table: " + summary.stop->cause());
  if (summary.solved == 0) throw NoSolution(summary.unsolved.begin()->second.first.message);
  return file_download(name, workspace.path(name));
}

std::vector<std::string> beyond_compose(const GridRequest& request) {
  std::vector<std::string> names;
  for (const std::string_view name : split(request.quantities, ',')) {
    if (list_of(parse_quantity(name).group) == nullptr) names.emplace_back(name);
  }
  return names;
}

}  // namespace eostar::app::web
