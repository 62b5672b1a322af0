#include "table/log_jet.hpp"

#include "table/contraction.hpp"

#include <algorithm>
#include <cmath>

namespace eostar {
namespace {

/// The entry of a jet that is differentiated like the given one, but not along T.
std::size_t entry_in_plane(std::size_t entry) {
  const std::array<std::size_t, 3> orders{0, jet_orders[entry][1], jet_orders[entry][2]};
  return static_cast<std::size_t>(std::find(jet_orders.begin(), jet_orders.end(), orders) -
                                  jet_orders.begin());
}

/// Near a missing point only the cell's own two planes are sure to have values.
Weights lowest_weights(const GridRule& grid, const Places& places) {
  const AxisRule& axis = grid.axes[temperature_axis];
  const auto [cell, fraction] = places[temperature_axis];
  if (!grid.is_near_missing(places)) return axis.cell(cell).weights<2>(fraction);
  return cell_rule(axis.values(), cell, scheme_of(1, true), axis.corners(cell)).weights<2>(fraction);
}

}  // namespace

void restore_columns(const ColumnScales& scales, Depth depth, NodeJet& jet) {
  for (const std::size_t column : logarithmic_slots) {
    const double value = scales[column] * std::sinh(jet.value(column));
    const double slope = std::sqrt(value * value + scales[column] * scales[column]);
    jet.entries[0][column] = value;
    for (std::size_t axis = 0; depth == Depth::curvatures && axis < 3; ++axis) {
      for (std::size_t other = axis; other < 3; ++other) {
        double& curvature = jet.entries[curvature_entry(axis, other)][column];
        curvature = slope * curvature + value * jet.slope(column, axis) * jet.slope(column, other);
      }
    }
    for (std::size_t entry = 1; entry < jet_entries(std::min(depth, Depth::slopes)); ++entry)
      jet.entries[entry][column] *= slope;
  }
}

void restore_axis(std::size_t axis, double coordinate, Depth depth, NodeJet& jet) {
  for (std::size_t column = 0; depth == Depth::curvatures && column < slot::count; ++column)
    jet.entries[curvature_entry(axis, axis)][column] -= jet.slope(column, axis);
  const std::array factors{1.0, 1 / coordinate, 1 / (coordinate * coordinate)};
  for (std::size_t entry = 1; entry < jet_entries(depth); ++entry) {
    for (double& value : jet.entries[entry]) value *= factors[jet_orders[entry][axis]];
  }
}

void contract_lowest(const LogTable& table, const GridRule& grid, const Places& places, Depth depth,
                     NodeJet& jet) {
  contract_anywhere(grid, places, depth, jet);  // for the chemical potentials
  const Weights weights = lowest_weights(grid, places);
  for (std::size_t index = 0; index < weights.nodes.size(); ++index) {
    const std::size_t plane = weights.nodes.first + index;
    const Place place = index == 0 ? Place{plane, 0} : Place{plane - 1, 1};
    NodeJet own;
    contract_anywhere(grid, {place, places[density_axis], places[charge_axis]}, depth, own);
    restore_columns(plane == 0 ? table.first_scales : table.scales, depth, own);
    for (std::size_t entry = 0; entry < jet_entries(depth); ++entry) {
      const double weight = weights.of[jet_orders[entry][temperature_axis]][index];
      for (const std::size_t column : logarithmic_slots) {
        double& sum = jet.entries[entry][column];
        sum = (index == 0 ? 0 : sum) + weight * own.entries[entry_in_plane(entry)][column];
      }
    }
  }
}

void add_cold_pressure(const LogTable& table, const GridRule& grid, const Places& places, Depth depth,
                       NodeJet& jet) {
  NodeJet cold;
  contract_nodes(grid, {Place{}, places[density_axis], places[charge_axis]}, depth, cold);
  restore_columns(table.cold_scales, depth, cold);
  for (std::size_t entry = 0; entry < jet_entries(depth); ++entry)
    jet.entries[entry][slot::pressure] +=
        cold.entries[entry][slot::pressure] - cold.entries[entry][pressure_floor_slot];
}

}  // namespace eostar
