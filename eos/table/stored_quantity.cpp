#include "table/stored_quantity.hpp"

#include "base/strings.hpp"
#include "table/particles.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace eostar {
namespace {

InputError lacking_quantity_error(const Table& table, Quantity quantity) {
  if (quantity.group == QuantityGroup::mass_fraction) quantity.group = QuantityGroup::fraction;
  if (quantity.group == QuantityGroup::set_mass_fraction) quantity.group = QuantityGroup::set_fraction;
  constexpr std::size_t most_named = 40;
  std::vector<std::string> names;
  for (const Quantity stored : table.stored_quantities()) {
    if (names.size() < most_named && stored.group == quantity.group) names.push_back(label(stored).name);
  }
  return {{table.provenance().source},
          fmt::format("the table has no {}; of this kind it has {}", label(quantity).name,
                      names.empty() ? "none" : join(names))};
}

/// Particles and antiparticles count only where their net number is not given.
std::vector<std::pair<const Column*, double>> strange_fractions(const Table& table) {
  const TableData& data = table.data();
  if (const auto obstacle = strangeness_obstacle(data))
    throw InputError({table.provenance().source}, "the strangeness density is unknown, as " + *obstacle);
  std::vector<std::pair<const Column*, double>> fractions;
  for (const Column& column : data.columns) {
    const auto numbers = column.kind == ColumnKind::fraction ? particle_numbers(column.index) : std::nullopt;
    if (!numbers || numbers->strangeness == 0) continue;
    if (numbers->net_index == column.index || data.find(ColumnKind::fraction, numbers->net_index) == nullptr)
      fractions.emplace_back(&column, numbers->strangeness);
  }
  return fractions;
}

}  // namespace

std::optional<std::string> strangeness_obstacle(const TableData& table) {
  if (find_column(table.columns, ColumnKind::fraction) == nullptr) return "the table lists no particles";
  for (const Column& column : table.columns) {
    if (column.kind == ColumnKind::fraction && !particle_numbers(column.index) &&
        std::any_of(column.values.begin(), column.values.end(), [](double value) { return value != 0; }))
      return fmt::format("the CompOSE manual does not define the table's particle {}", column.index);
  }
  return std::nullopt;
}

std::optional<ColumnKind> column_kind(QuantityGroup group) {
  switch (group) {
    case QuantityGroup::additional: return ColumnKind::additional;
    case QuantityGroup::phase: return ColumnKind::phase;
    case QuantityGroup::mass_fraction:
    case QuantityGroup::strangeness:
    case QuantityGroup::fraction: return ColumnKind::fraction;
    case QuantityGroup::set_mass_fraction:
    case QuantityGroup::set_fraction: return ColumnKind::set_fraction;
    case QuantityGroup::set_mass:
    case QuantityGroup::set_neutrons: return ColumnKind::set_mass;
    case QuantityGroup::set_charge: return ColumnKind::set_charge;
    case QuantityGroup::microscopic: return ColumnKind::microscopic;
    default: return std::nullopt;
  }
}

StoredQuantity::StoredQuantity(const Table& table, Quantity quantity) : group_(quantity.group) {
  if (group_ == QuantityGroup::strangeness) {
    strange_ = strange_fractions(table);
    return;
  }
  if (group_ == QuantityGroup::mass_fraction)
    factor_ = particle_numbers(quantity.index).value_or(ParticleNumbers{}).baryons;
  const TableData& data = table.data();
  const ColumnKind kind = column_kind(group_).value();
  column_ = data.find(kind, quantity.index);
  if (column_ == nullptr) throw lacking_quantity_error(table, quantity);
  if (kind < ColumnKind::set_fraction || kind > ColumnKind::set_charge) return;
  column_ = data.find(ColumnKind::set_fraction, quantity.index);
  masses_ = data.find(ColumnKind::set_mass, quantity.index);
  charges_ = data.find(ColumnKind::set_charge, quantity.index);
  set_ends_ =
      std::any_of(masses_->values.begin(), masses_->values.end(), [](double mass) { return mass <= 0; });
}

double StoredQuantity::nearest(const GridRule& grid, const Places& places) const {
  const auto node = [&places](std::size_t axis) {
    return places[axis].cell + (places[axis].fraction > 0.5 ? 1 : 0);
  };
  return column_->values[grid.table->node_index(node(0), node(1), node(2))];
}

bool StoredQuantity::is_near_end(const GridRule& grid, const Places& places) const {
  Runs box = grid.window(places);
  // Missing points shift stencils by up to three nodes.
  const std::size_t shift = grid.is_near_missing(places) ? 3 : 0;
  for (std::size_t axis = 0; axis < 3; ++axis)
    box[axis] = {std::max(box[axis].first, shift) - shift,
                 std::min(box[axis].end + shift, grid.axes[axis].size())};
  bool absent = false;
  grid.for_each_node(box, [&](std::size_t node, const auto&) {
    absent = absent || (masses_->values[node] <= 0 && grid.table->has(node));
  });
  return absent;
}

StoredQuantity::Nucleus StoredQuantity::corner_mean(const GridRule& grid, const Places& places) const {
  Nucleus sum{0, 0};
  double total = 0;
  grid.for_each_node(grid.corners(places), [&](std::size_t node, const std::array<std::size_t, 3>& at) {
    if (masses_->values[node] <= 0) return;
    double weight = 1;
    for (std::size_t axis = 0; axis < 3; ++axis) {
      const double fraction = std::clamp(places[axis].fraction, 0.0, 1.0);
      weight *= at[axis] == places[axis].cell ? 1 - fraction : fraction;
    }
    sum.mass += weight * masses_->values[node];
    sum.charge += weight * charges_->values[node];
    total += weight;
  });
  return total > 0 ? Nucleus{sum.mass / total, sum.charge / total} : sum;
}

double StoredQuantity::of_set(double fraction, Nucleus nucleus, double undefined) const {
  const bool absent = fraction <= 0 || nucleus.mass <= 0 || nucleus.charge <= 0;
  if (group_ == QuantityGroup::set_fraction) return absent ? 0 : fraction;
  if (group_ == QuantityGroup::set_mass_fraction) return absent ? 0 : nucleus.mass * fraction;
  if (absent) return undefined;
  if (group_ == QuantityGroup::set_neutrons) return nucleus.mass - nucleus.charge;
  return group_ == QuantityGroup::set_mass ? nucleus.mass : nucleus.charge;
}

}  // namespace eostar
