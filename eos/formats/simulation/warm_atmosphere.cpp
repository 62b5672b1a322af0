#include "formats/simulation/warm_atmosphere.hpp"

#include "base/diagnostic_kinds.hpp"

#include <fmt/format.h>

#include <cmath>

namespace eostar {
namespace {

/// For a table that states no temperature. Only heat makes a positive p/n_b fall in dilute matter.
bool starts_with_radiation(const TableData& table) {
  constexpr double densest_fm3 = 1e-6;
  const double first = table.nodes[0].values[slot::pressure];
  const double second = table.nodes[1].values[slot::pressure];
  return table.axes[density_axis].values[0] < densest_fm3 && second > 0 && second < first &&
         table.nodes[1].values[slot::energy] < table.nodes[0].values[slot::energy];
}

bool has_hot_atmosphere(const TableData& table) {
  // Of photons and pairs at the cold limit, in MeV/fm^3.
  constexpr double radiation_pressure = 7.9e-8;
  const double temperature = table.axes[temperature_axis].values[0];
  if (temperature > 0) return temperature > cold_limit;
  return table.axes[density_axis].values[0] * table.nodes[0].values[slot::pressure] > radiation_pressure;
}

}  // namespace

void drop_warm_atmosphere(TableData& table) {
  // In units of m_n. A smaller fall may be rounding.
  constexpr double least_fall = 1e-6;
  const auto enthalpy = [&table](std::size_t row) {
    const auto& values = table.nodes[row].values;
    return values[slot::energy] + values[slot::pressure] / table.neutron_mass;
  };
  std::size_t first = 0;
  while (first + 1 < table.nodes.size() && enthalpy(first + 1) < enthalpy(first)) ++first;
  if (first + 1 == table.nodes.size() || !(enthalpy(0) - enthalpy(first) > least_fall)) return;
  std::vector<double>& densities = table.axes[density_axis].values;
  const double temperature = table.axes[temperature_axis].values[0];
  if (std::isnan(temperature) ? !starts_with_radiation(table) : temperature <= 0) return;
  if (has_hot_atmosphere(table)) {
    table.provenance.diagnostics.push_back(
        {Severity::warning,
         {table.thermo_name},
         fmt::format("the enthalpy falls up to n_b = {:.4g} fm^-3; a hot table keeps those rows, which "
                     "may lower its baryon masses",
                     densities[first]),
         kind::hot});
    return;
  }
  table.provenance.diagnostics.push_back(
      {Severity::note,
       {table.thermo_name},
       fmt::format("stars leave out the {} row(s) below n_b = {:.4g} fm^-3: the enthalpy still falls there",
                   first, densities[first]),
       kind::slice_gap});
  const auto drop = [count = static_cast<std::ptrdiff_t>(first)](auto& values) {
    if (!values.empty()) values.erase(values.begin(), values.begin() + count);
  };
  drop(densities);
  drop(table.axes[density_axis].lines);
  table.axes[density_axis].first_index += static_cast<long>(first);
  drop(table.nodes);
  drop(table.row_indices);
  drop(table.composition.lines);
  drop(table.microscopic.lines);
  for (Column& column : table.columns) drop(column.values);
}

}  // namespace eostar
