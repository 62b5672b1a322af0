#include "table/log_evaluation.hpp"

#include "base/numbers.hpp"
#include "table/contraction.hpp"
#include "table/log_jet.hpp"
#include "table/patch.hpp"
#include "table/status.hpp"
#include "table/thermodynamics.hpp"

#include <algorithm>
#include <cmath>

namespace eostar {

LogRule::LogRule(const EvaluatorData& data)
    : table(data.table.data().log_table.of(data.table.data())),
      warm(table.warm.data(), data.options.order),
      warm_stored(data.stored) {
  if (table.cold_pressure) cold_pressure.emplace(table.cold_pressure->data(), data.options.order);
  if (!table.lowest) return;
  lowest.emplace(table.lowest->data(), data.options.order);
  lowest_cells.emplace(data.table.temperatures().first(table.first_warm_plane + 1), scheme_of(1, true));
  for (auto& [place, stored] : warm_stored) stored = StoredQuantity(table.warm, data.quantities[place]);
}

LogEvaluation::LogEvaluation(const EvaluatorData& data, const TablePoint& point)
    : data_(data),
      rule_(*data.log_rule),
      grid_(&rule_.warm),
      coordinates_{point.thermal, point.density, point.charge_fraction} {
  if (rule_.lowest && (!rule_.warm.table->varies(temperature_axis) ||
                       point.thermal < data.table.temperatures()[rule_.table.first_warm_plane]))
    grid_ = &*rule_.lowest;
  for (std::size_t axis = 3; axis-- > 0;) {
    if (!data.grid.table->varies(axis)) coordinates_[axis] = data.grid.axes[axis].values()[0];
    if (data.solves(axis)) continue;
    const double value = coordinates_[axis];
    const auto place = grid().axes[axis].locate(is_logarithmic(axis) ? std::log(value) : value);
    place ? void(places_[axis] = *place) : void(status_ = out_of_range_statuses[axis]);
  }
  if (data.solves(temperature_axis) && std::isnan(point.thermal))
    status_ = PointStatus::temperature_out_of_range;
}

bool LogEvaluation::is_logarithmic(std::size_t axis) const {
  return rule_.table.is_logarithmic[axis] && !(axis == temperature_axis && is_lowest());
}

std::size_t LogEvaluation::own_node(std::size_t axis, std::size_t node) const {
  return axis == temperature_axis && !is_lowest() ? node + rule_.table.first_warm_plane : node;
}

std::optional<std::size_t> LogEvaluation::node_at(std::size_t axis) const {
  const auto [cell, fraction] = places_[axis];
  if (fraction != 0 && fraction != 1) return std::nullopt;
  return own_node(axis, fraction == 0 ? cell : cell + 1);
}

double LogEvaluation::solved_coordinate(std::size_t axis) const {
  if (const auto node = node_at(axis)) return data_.table.axis(axis)[*node];
  const double value = grid().axes[axis].coordinate(places_[axis]);
  return is_logarithmic(axis) ? std::exp(value) : value;
}

PointStatus LogEvaluation::solve() {
  if (!data_.solves(temperature_axis)) {
    if (!data_.solves(charge_axis)) return PointStatus::ok;
    return status_of({Root::found, solve_equilibrium(grid(), places_)});
  }
  const Target target =
      thermal_target(data_.table.data(), data_.options.thermal, coordinates_[0], coordinates_[1]);
  if (!rule_.warm.table->varies(temperature_axis)) return status_of(solve_lowest(target));
  const NestedRoots warm = solve_warm(target);
  if (warm.temperature == Root::found || !rule_.lowest) return status_of(warm);
  const NestedRoots lowest = solve_lowest(target);
  return status_of(lowest.temperature == Root::found || warm.temperature == Root::below ? lowest : warm);
}

/// u rises with Q, so the root is that of u.
NestedRoots LogEvaluation::solve_warm(Target target) {
  grid_ = &rule_.warm;
  if (target.column == slot::pressure && rule_.cold_pressure)
    return solve_restored(grid().axes[temperature_axis], target);
  const double scale = rule_.table.scales[target.column];
  const double rounding = target.rounding / std::hypot(scale, target.value);
  target.value = std::asinh(target.value / scale);
  target.rounding = rounding + 1e-14 * std::abs(target.value);
  if (data_.solves(charge_axis)) return solve_in_equilibrium(grid(), target, places_);
  return {solve_along(grid(), temperature_axis, target, places_), Root::found};
}

NestedRoots LogEvaluation::solve_lowest(const Target& target) {
  grid_ = &rule_.lowest.value();
  return solve_restored(rule_.lowest_cells.value(), target);
}

NestedRoots LogEvaluation::solve_restored(const AxisRule& cells, const Target& target) {
  const auto solve_charge = [this](Places& places) {
    return data_.solves(charge_axis) ? solve_equilibrium(grid(), places) : Root::found;
  };
  const auto miss = [&](Place place) {
    Places trial{place, places_[density_axis], places_[charge_axis]};
    if (solve_charge(trial) == Root::missing || !grid().has_corners(trial)) return not_a_number;
    NodeJet jet;
    restored_jet(trial, Depth::value, jet);
    return jet.value(target.column) - target.value;
  };
  places_[temperature_axis] = {};
  // The logarithms cost a column about two digits. A std::function does not allocate for a reference.
  const Root root = solve_function(cells, 100 * target.rounding, std::ref(miss), places_[temperature_axis]);
  return {root, root == Root::found ? solve_charge(places_) : Root::found};
}

void LogEvaluation::restored_jet(const Places& places, Depth depth, NodeJet& jet) const {
  if (is_lowest()) {
    contract_lowest(rule_.table, grid(), places, depth, jet);
  } else {
    contract_anywhere(grid(), places, depth, jet);
    restore_columns(rule_.table.scales, depth, jet);
  }
  if (rule_.cold_pressure) add_cold_pressure(rule_.table, *rule_.cold_pressure, places, depth, jet);
}

void LogEvaluation::fill_standard(std::span<double> values) const {
  NodeJet jet;
  restored_jet(places_, data_.depth, jet);
  for (const std::size_t axis : {temperature_axis, density_axis}) {
    if (is_logarithmic(axis)) restore_axis(axis, coordinates_[axis], data_.depth, jet);
  }
  // A node keeps its last digits.
  const TableData& table = data_.table.data();
  const std::array nodes{node_at(0), node_at(1), node_at(2)};
  if (nodes[0] && nodes[1] && nodes[2])
    jet.entries[0] = table.nodes[table.node_index(*nodes[0], *nodes[1], *nodes[2])].values;
  const Thermodynamics matter(table, jet, coordinates_, data_.options.undefined);
  for (const auto& [place, quantity] : data_.standard) values[place] = matter.get(quantity);
}

template <class PointWeights>
void LogEvaluation::fill_stored(std::span<double> values) const {
  const PointWeights weights(grid(), places_);
  for (const auto& [place, quantity] : is_lowest() ? data_.stored : rule_.warm_stored)
    values[place] =
        quantity.get(grid(), places_, weights, coordinates_[density_axis], data_.options.undefined);
}

PointOutcome LogEvaluation::finish(std::span<double> values) {
  if (status_ == PointStatus::ok) status_ = solve();
  const bool is_regular = !grid().is_near_missing(places_);
  if (status_ == PointStatus::ok && !is_regular && !grid().has_corners(places_))
    status_ = PointStatus::missing_point;
  for (const std::size_t axis : {temperature_axis, charge_axis}) {
    if (data_.solves(axis))
      coordinates_[axis] = status_ == PointStatus::ok ? solved_coordinate(axis) : not_a_number;
  }
  if (status_ != PointStatus::ok) {
    std::fill(values.begin(), values.end(), not_a_number);
  } else {
    if (!data_.standard.empty()) fill_standard(values);
    if (!data_.stored.empty()) is_regular ? fill_stored<ColumnWeights>(values) : fill_stored<Patch>(values);
  }
  return {status_, coordinates_[0], coordinates_[1], coordinates_[2]};
}

}  // namespace eostar
