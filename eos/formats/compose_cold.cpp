#include "formats/compose_cold.hpp"

#include "base/diagnostic_kinds.hpp"
#include "base/numbers.hpp"
#include "base/option_errors.hpp"
#include "formats/compose.hpp"
#include "formats/compose_microphysics.hpp"
#include "formats/simulation/simulation_file.hpp"
#include "formats/simulation/warm_atmosphere.hpp"
#include "table/particles.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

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

/// Y_q is Y_e in a slice that has no composition.
void take_slice_composition(const TableData& table, ColdRows& rows) {
  const bool has_own = std::any_of(table.columns.begin(), table.columns.end(),
                                   [](const Column& column) { return is_composition(column.kind); });
  if (const Column* const fractions = slice_charge_fractions(table); fractions != nullptr && !has_own)
    rows.composition.push_back({ColumnKind::fraction, 0, fractions->values});
}

/// Tables fill a column that they do not give with 0, so such a column is not taken.
void take_thermodynamic_column(const TableData& table, std::size_t place, double unit, ColumnKind kind,
                               ColdRows& rows) {
  const auto& nodes = table.nodes;
  if (std::all_of(nodes.begin(), nodes.end(), [place](const Node& node) { return node.values[place] == 0; }))
    return;
  auto& values = rows.composition.emplace_back(Column{kind, 0, LargeArray<double>(nodes.size())}).values;
  for (std::size_t row = 0; row < nodes.size(); ++row) values[row] = unit * nodes[row].values[place];
}

void take_thermodynamics(const TableData& table, ColdRows& rows) {
  take_thermodynamic_column(table, slot::charge_potential, table.neutron_mass, ColumnKind::charge_potential,
                            rows);
  take_thermodynamic_column(table, slot::lepton_potential, table.neutron_mass, ColumnKind::lepton_potential,
                            rows);
  take_thermodynamic_column(table, slot::entropy, 1, ColumnKind::entropy, rows);
  const auto take_constant = [&](ColumnKind kind, double value) {
    if (value != 0 && !std::isnan(value))
      rows.composition.push_back({kind, 0, LargeArray<double>(table.nodes.size(), value)});
  };
  take_constant(ColumnKind::temperature, table.axes[temperature_axis].values[0]);
  take_constant(ColumnKind::lacks_leptons, table.has_leptons ? 0 : 1);
  if (const Column* const fractions = slice_charge_fractions(table)) {
    rows.composition.push_back({ColumnKind::charge_fraction, 0, fractions->values});
  } else {
    take_constant(ColumnKind::charge_fraction, table.axes[charge_axis].values[0]);
  }
}

/// The two additional columns of a slice that was cut in memory are not the user's.
void take_additional_columns(const TableData& table, ColdRows& rows) {
  const bool is_cut_here = table.is_slice && table.thermo_name.empty();
  for (const Column& column : table.columns) {
    if (column.kind == (is_cut_here ? ColumnKind::sliced_additional : ColumnKind::additional))
      rows.composition.push_back({ColumnKind::additional, column.index, column.values});
  }
}

void take_microphysics(const TableData& table, ColdRows& rows) {
  if (auto unread = unread_microphysics(table)) rows.composition.push_back(std::move(*unread));
  const auto& lines = table.microscopic.lines;
  for (const Column& column : table.columns) {
    if (column.kind != ColumnKind::microscopic) continue;
    auto& values = rows.composition.emplace_back(column).values;
    for (std::size_t row = 0; row < lines.size(); ++row) {
      if (lines[row] == 0) values[row] = not_a_number;
    }
  }
}

/// Baryons are always there, so in a table that lists neutrons a row of zeros is one of unknown composition.
void mark_unlisted_rows(ColdRows& rows) {
  auto& columns = rows.composition;
  const auto neutrons = std::ranges::find_if(columns, [](const Column& column) {
    return column.kind == ColumnKind::fraction && column.index == neutron_index;
  });
  if (neutrons == columns.end()) return;
  // A phase that is the same on all rows is a placeholder.
  const Column* const phase = find_column(columns, ColumnKind::phase);
  const bool ignores_phase =
      phase != nullptr && std::ranges::count(phase->values, phase->values[0]) == std::ssize(rows.rows);
  for (std::size_t row = 0; row < rows.rows.size(); ++row) {
    const auto is_listed = [&](const Column& own) {
      return is_composition(own.kind) && own.values[row] != 0 && !(ignores_phase && &own == phase);
    };
    if (neutrons->values[row] != 0 || std::ranges::any_of(columns, is_listed)) continue;
    for (Column& column : columns) {
      if (is_composition(column.kind) ||
          (column.kind == ColumnKind::charge_potential && column.values[row] == 0))
        column.values[row] = not_a_number;
    }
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
                .format = is_simulation_format(table.provenance.format) ? table.provenance.format : "compose",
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
  take_thermodynamics(table, rows);
  take_additional_columns(table, rows);
  take_microphysics(table, rows);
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
               [](const Column& column) { return is_composition(column.kind); });
  mark_unlisted_rows(rows);
  return rows;
}

ColdRows star_matter_rows(const TableData& table) {
  ColdRows rows = cold_rows(table);
  take_slice_composition(table, rows);
  warn_unless_star_matter(table, rows);
  return rows;
}

ColdRows read_cold_compose(const ComposeFiles& files, bool strict) {
  TableData table = read_with_composition(files);
  for (const Diagnostic& diagnostic : table.provenance.diagnostics) {
    if (strict && diagnostic.location.file == table.thermo_name) {
      throw strict_refusal(diagnostic);
    }
  }
  drop_warm_atmosphere(table);
  return star_matter_rows(table);
}

}  // namespace eostar
