#include "formats/layout.hpp"

#include <eostar/spelling.hpp>
#include "base/diagnostic_kinds.hpp"
#include "base/numbers.hpp"
#include "base/strings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace eostar {
namespace {

/// In fm^-3. Below it, e/n_b is within 0.2 MeV of iron's.
constexpr double shallow_crust_density = 1e-7;

bool counts_baryons(const Layout& layout) { return layout.density->role == ColumnRole::number_density; }

const Row& thinnest_row(std::span<const Row> rows) {
  return *std::ranges::min_element(rows, {}, [](const Row& row) {
    if (row.density > 0 && std::isfinite(row.energy_density)) return row.density;
    return infinity;
  });
}

/// Beside n_b, an internal energy does not say from which mass it counts. An outer crust, which is iron,
/// does.
double rest_mass_of(std::span<const Row> rows, const Layout& layout) {
  using namespace constants;
  if (!counts_baryons(layout) || layout.mass_per_baryon != atomic_mass_unit_mev)
    return layout.mass_per_baryon;
  const ColumnRole role = layout.energy->role;
  const Row& row = thinnest_row(rows);
  const double internal = role == ColumnRole::specific_energy ? row.energy_density * neutron_mass_mev
                          : role == ColumnRole::internal_energy_density ? row.energy_density / row.density
                                                                        : row.energy_density;
  const double mass = iron_chemical_potential_mev - internal;
  if (!(row.density < shallow_crust_density && mass > 925 && mass < 945))
    return role == ColumnRole::specific_energy ? atomic_mass_unit_mev : neutron_mass_mev;
  for (const double customary : {atomic_mass_unit_mev, neutron_mass_mev}) {
    if (std::abs(mass - customary) < (customary == neutron_mass_mev ? 0.3 : 1.3)) return customary;
  }
  return mass;
}

/// d(e/n) = (p/n) dln n, with p/n a power of n between rows. Returns e/n at the thinnest row.
double integrate_energy(std::span<Row> rows, const Layout& layout) {
  const bool falls = rows.front().density > rows.back().density;
  const Row& thinnest = thinnest_row(rows);
  const bool is_iron = thinnest.density < shallow_crust_density;
  const double start = !counts_baryons(layout) ? layout.mass_per_baryon
                       : is_iron               ? constants::iron_chemical_potential_mev
                                               : constants::neutron_mass_mev;
  double per_baryon = start;
  const Row* last = nullptr;
  for (std::size_t step = 0; step < rows.size(); ++step) {
    Row& row = rows[falls ? rows.size() - 1 - step : step];
    if (row.density > 0 && row.pressure > 0) {
      if (last != nullptr) per_baryon += compression_work(*last, row);
      last = &row;
    }
    row.energy_density = row.density * per_baryon;
  }
  return start;
}

void check_row_count(const Sheet& sheet, ColdRows& table) {
  if (!sheet.stated_rows || sheet.stated_rows == sheet.rows()) return;
  const Location location{sheet.file, sheet.stated_rows_line};
  const auto mismatch = fmt::format("announces {} rows, but {} follow", *sheet.stated_rows, sheet.rows());
  // One row short is a row deleted by hand, or a miscount; more means that the file is cut off.
  if (sheet.stated_rows > sheet.rows() + 1) throw InputError(location, mismatch + "; is the file cut off?");
  table.diagnostics.push_back({Severity::warning, location, mismatch + "; these are used", kind::row_count});
}

std::string assumed_mass_remark(const Layout& layout, double mass) {
  if (!layout.energy) {
    return fmt::format(
        "no column gives the energy, so it is integrated by the first law, from e/n_b = {:.5g} MeV "
        "at the lowest density",
        mass);
  }
  return fmt::format(
      "the energy lacks the rest mass, for which {:.6g} MeV per baryon are added ({} changes that)", mass,
      spell_option("mass_per_baryon"));
}

/// The unit of all columns but n_b in fm^-3, if they share one.
std::optional<std::string> shared_unit(const Layout& layout) {
  for (const SheetColumn& column : layout.columns()) {
    if (column.unit != (column.role == ColumnRole::number_density ? "fm^-3" : layout.pressure.unit))
      return std::nullopt;
  }
  return layout.pressure.unit;
}

}  // namespace

double SheetColumn::value(const Sheet& sheet, std::size_t row) const {
  const double number = sheet.at(row, index);
  if (logarithm == Logarithm::none) return number * factor;
  return (logarithm == Logarithm::decimal ? std::pow(10, number) : std::exp(number)) * factor;
}

std::vector<SheetColumn> Layout::columns() const {
  std::vector<SheetColumn> all{pressure};
  if (energy) all.push_back(*energy);
  if (density) all.push_back(*density);
  std::ranges::sort(all, {}, &SheetColumn::index);
  return all;
}

SheetColumn column_in(std::size_t index, ColumnRole role, const std::string& unit) {
  return {index, role_unit(unit, role).value().factor, role, unit};
}

std::optional<double> complete_energy_densities(std::span<Row> rows, const Layout& layout) {
  using enum ColumnRole;
  if (!layout.energy) return integrate_energy(rows, layout);
  const ColumnRole role = layout.energy->role;
  if (role == energy_density) return std::nullopt;
  const bool is_internal = role != energy_per_baryon && role != chemical_potential;
  const double mass = is_internal ? rest_mass_of(rows, layout) : 0;
  for (Row& row : rows) {
    double& energy = row.energy_density;
    if (role == specific_energy) energy *= mass;
    energy = role == internal_energy_density ? energy + row.density * mass : row.density * (energy + mass);
    if (role == chemical_potential) energy -= row.pressure;
  }
  return is_internal && counts_baryons(layout) ? std::optional(mass) : std::nullopt;
}

ColdRows apply_layout(const Sheet& sheet, const Layout& layout) {
  for (const SheetColumn& column : layout.columns()) sheet.require_numbers(column.index);
  const bool is_mass = layout.density && !counts_baryons(layout);
  ColdRows table{.file = sheet.file,
                 .format = layout.format,
                 .has_density = layout.density.has_value(),
                 .diagnostics = sheet.diagnostics,
                 .is_density_from_mass = is_mass,
                 .pressure_unit = layout.pressure.factor,
                 .energy_density_unit = layout.energy ? layout.energy->factor : 1};
  if (layout.format == "lorene" || layout.format == "rns") check_row_count(sheet, table);
  table.rows.reserve(sheet.rows());
  const double per_mass = is_mass ? 1 / layout.mass_per_baryon : 1;
  for (std::size_t row = 0; row < sheet.rows(); ++row) {
    table.add(layout.pressure.value(sheet, row), layout.energy ? layout.energy->value(sheet, row) : 0,
              layout.density ? layout.density->value(sheet, row) * per_mass : 0, sheet.lines[row]);
  }
  if (const auto mass = complete_energy_densities(table.rows, layout)) {
    table.diagnostics.push_back(
        {Severity::warning, {sheet.file}, assumed_mass_remark(layout, *mass), kind::assumption});
  }
  return table;
}

bool uses_any(const Layout& layout, const std::vector<std::string>& units) {
  for (const SheetColumn& column : layout.columns()) {
    for (const std::string& text : units) {
      const auto unit = role_unit(text, column.role);
      if (unit && std::abs(unit->factor / column.factor - 1) < 1e-9) return true;
    }
  }
  return false;
}

std::string describe_layout(const Layout& layout) {
  const auto unit = shared_unit(layout);
  const bool is_shared = unit && !(layout.density && counts_baryons(layout));
  std::vector<std::string> parts;
  for (const SheetColumn& column : layout.columns()) {
    parts.push_back(role_name(column.role, column.logarithm));
    if (!is_shared && column.unit != "1") parts.back() += " in " + replace_all(column.unit, "_", " ");
  }
  return join(parts) + (is_shared ? ", all in " + replace_all(*unit, "_", " ") : "");
}

std::string pinning_options(const Layout& layout) {
  const std::vector<SheetColumn> columns = layout.columns();
  std::vector<std::string> names(columns.back().index + 1, role_name(ColumnRole::skipped));
  std::vector<std::string> units = names;
  for (const SheetColumn& column : columns) {
    names[column.index] = role_name(column.role, column.logarithm);
    units[column.index] = column.unit;
  }
  return spell_option("columns", join(names, ",")) + " " +
         spell_option("units", replace_all(shared_unit(layout).value_or(join(units, ",")), " ", "_"));
}

}  // namespace eostar
