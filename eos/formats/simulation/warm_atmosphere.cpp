#include "formats/simulation/warm_atmosphere.hpp"

#include "base/diagnostic_kinds.hpp"

#include <fmt/format.h>

namespace eostar {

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
  drop(table.nodes);
  drop(table.composition.lines);
  drop(table.microscopic.lines);
  for (Column& column : table.columns) drop(column.values);
}

}  // namespace eostar
