#include "formats/compose_cold.hpp"

#include "base/diagnostic_kinds.hpp"
#include "formats/compose.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace eostar {
namespace {

TableData read_with_composition(const ComposeFiles& files) {
  try {
    return read_compose(files, {.microscopic = false});
  } catch (const InputError& error) {
    if (!is_blamed(files.composition, error)) throw;
    TableData table = read_compose(files, {.composition = false, .microscopic = false});
    table.provenance.diagnostics.push_back({Severity::warning, error.location(),
                                            error.cause() + "; the composition is left out",
                                            kind::unreadable});
    return table;
  }
}

/// The first additional column of a .ns pair is Y_e.
void take_slice_composition(const TableData& table, ColdRows& rows) {
  if (table.columns.size() != 2) return;
  const auto& fractions = table.columns[0].values;
  if (std::all_of(fractions.begin(), fractions.end(),
                  [](double value) { return value >= 0 && value <= 1; })) {
    rows.composition.push_back({ColumnKind::fraction, 0, fractions});
  }
}

/// A slice states no temperature. At nuclear density an entropy of 0.2 means about 2 MeV.
void warn_of_entropy(const TableData& table, ColdRows& rows) {
  const auto& densities = table.axes[density_axis].values;
  const auto place = static_cast<std::size_t>(std::lower_bound(densities.begin(), densities.end() - 1, 0.16) -
                                              densities.begin());
  const double entropy = table.nodes[place].values[slot::entropy];
  if (!(entropy > 0.2) || densities[place] < 0.16) return;
  rows.diagnostics.push_back(
      {Severity::warning,
       {table.thermo_name.empty() ? table.provenance.source : table.thermo_name},
       fmt::format(
           "the slice has an entropy of {:.3g} per baryon at n_b = {:.3g} fm^-3, and is used as if cold",
           entropy, densities[place]),
       kind::hot});
}

void warn_unless_star_matter(const TableData& table, ColdRows& rows) {
  const Axis& temperatures = table.axes[temperature_axis];
  if (temperatures.values[0] > cold_limit) {
    rows.diagnostics.push_back(
        {Severity::warning,
         {temperatures.file.empty() ? table.provenance.source : temperatures.file},
         fmt::format("the table is at T = {} MeV, and is used as if cold", temperatures.values[0]),
         kind::hot});
  }
  if (table.is_slice && std::isnan(temperatures.values[0])) warn_of_entropy(table, rows);
  if (!table.has_leptons) {
    rows.diagnostics.push_back(
        {Severity::warning,
         table.thermo_name.empty() ? Location{table.provenance.source} : Location{table.thermo_name, 1},
         "the table has no leptons, so it is not the beta-stable matter of a star", kind::no_leptons});
  }
}

}  // namespace

ColdRows cold_rows(const TableData& table) {
  ColdRows rows{.file = table.thermo_name,
                .format = "compose",
                .has_density = true,
                .diagnostics = table.provenance.diagnostics};
  const auto& densities = table.axes[density_axis].values;
  rows.rows.reserve(densities.size());
  for (std::size_t index = 0; index < densities.size(); ++index) {
    const Node& node = table.nodes[index];
    const double density = densities[index];
    rows.add(density * node.values[slot::pressure],
             density * table.neutron_mass * (1 + node.values[slot::energy]), density, node.line());
  }
  const auto& lines = table.composition.lines;
  if (const auto missing = std::count(lines.begin(), lines.end(), 0); missing > 0) {
    rows.diagnostics.push_back(
        {Severity::warning,
         {table.composition.name},
         fmt::format("lacks {} of the table's rows; the composition is left out", missing),
         kind::missing_rows});
    return rows;
  }
  std::copy_if(table.columns.begin(), table.columns.end(), std::back_inserter(rows.composition),
               [](const Column& column) {
                 return column.kind != ColumnKind::additional && column.kind != ColumnKind::microscopic;
               });
  return rows;
}

ColdRows star_matter_rows(const TableData& table) {
  ColdRows rows = cold_rows(table);
  if (table.is_slice) take_slice_composition(table, rows);
  warn_unless_star_matter(table, rows);
  return rows;
}

ColdRows read_cold_compose(const ComposeFiles& files, bool strict) {
  const TableData table = read_with_composition(files);
  for (const Diagnostic& diagnostic : table.provenance.diagnostics) {
    if (strict && diagnostic.location.file == table.thermo_name) {
      throw InputError(diagnostic.location, diagnostic.message + "; --strict forbids the repair");
    }
  }
  return star_matter_rows(table);
}

}  // namespace eostar
