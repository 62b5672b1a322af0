#include "cold/misreading.hpp"

#include <eostar/spelling.hpp>
#include "base/strings.hpp"
#include "base/units.hpp"
#include "cold/repair.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>

namespace eostar {
namespace {

struct UnitChoice {
  std::string_view option;  ///< For --units, if one word serves.
  std::string_view energy_density, pressure;
};

constexpr auto unit_choices = std::to_array<UnitChoice>({{"nuclear", "MeV/fm^3", "MeV/fm^3"},
                                                         {"cgs", "g/cm^3", "dyn/cm^2"},
                                                         {"si", "J/m^3", "Pa"},
                                                         {"geometric", "Msun^-2", "Msun^-2"},
                                                         {"km", "km^-2", "km^-2"},
                                                         {"m", "m^-2", "m^-2"},
                                                         {"cm", "cm^-2", "cm^-2"},
                                                         {"GeV/fm^3", "GeV/fm^3", "GeV/fm^3"},
                                                         {"fm^-4", "fm^-4", "fm^-4"},
                                                         {"MeV^4", "MeV^4", "MeV^4"},
                                                         {"g/cm^3", "g/cm^3", "g/cm^3"},
                                                         {"kg/m^3", "kg/m^3", "kg/m^3"},
                                                         {"erg/cm^3", "erg/cm^3", "dyn/cm^2"},
                                                         {"", "kg/m^3", "Pa"},
                                                         {"", "fm^-4", "MeV/fm^3"},
                                                         {"", "MeV/fm^3", "fm^-4"},
                                                         {"", "MeV/fm^3", "dyn/cm^2"},
                                                         {"", "g/cm^3", "Pa"},
                                                         {"", "g/cm^3", "MeV/fm^3"}});

/// Whether e lies where a neutron star's does, once the enthalpy has reached 0.15.
bool fits_neutron_star(std::span<const Row> rows, double energy_unit, double pressure_unit) {
  if (rows.back().energy_density * energy_unit > 1e7) return false;
  double enthalpy = 0;
  double last_pressure = 0;
  for (const Row& row : rows) {
    const double pressure = row.pressure * pressure_unit;
    const double energy_density = row.energy_density * energy_unit;
    if (energy_density < 0) return false;
    if (!(pressure > 0 && energy_density > 0)) continue;
    if (last_pressure == 0 && pressure > 0.1 * energy_density) return false;
    enthalpy += (pressure - last_pressure) / (energy_density + pressure);
    last_pressure = pressure;
    if (enthalpy > 0.15) return energy_density > 130 && energy_density < 1500;
  }
  return false;
}

/// The source's own numbers, or their powers of a base.
std::vector<Row> source_numbers(const ColdRows& table, double base = 0) {
  std::vector<Row> rows = table.rows;
  for (Row& row : rows) {
    row.pressure /= table.pressure_unit;
    row.energy_density /= table.energy_density_unit;
    if (base > 0) row = {std::pow(base, row.pressure), std::pow(base, row.energy_density)};
  }
  put_in_rising_order(rows);
  return rows;
}

std::string fitting_units(std::span<const Row> rows, bool names_option) {
  std::vector<std::string> fitting;
  for (const auto& [option, energy_density, pressure] : unit_choices) {
    if (!fits_neutron_star(rows, parse_unit(energy_density)->factor, parse_unit(pressure)->factor)) continue;
    fitting.push_back(energy_density == pressure
                          ? fmt::format("e and p in {}", pressure)
                          : fmt::format("e in {} and p in {}", energy_density, pressure));
    if (names_option)
      fitting.back() += fmt::format(" ({}{})", spell_option("units", option),
                                    option.empty() ? ", with one for each column" : "");
  }
  return join(fitting, ", or ");
}

bool seems_swapped(const ColdRows& table) {
  std::vector<Row> rows = source_numbers(table);
  for (Row& row : rows) std::swap(row.pressure, row.energy_density);
  return fits_neutron_star(rows, table.energy_density_unit, table.pressure_unit);
}

std::string logarithm_cause(const ColdRows& table) {
  for (const double base : {10.0, std::numbers::e}) {
    const std::string units = fitting_units(source_numbers(table, base), false);
    if (units.empty()) continue;
    return fmt::format(
        "the columns seem to be {} logarithms, of {}; {}", base == 10 ? "decimal" : "natural", units,
        table.format == "arrays" ? "give the values themselves"
                                 : fmt::format("call them {0}_e and {0}_p in {1}",
                                               base == 10 ? "log10" : "ln", spell_option("columns")));
  }
  return {};
}

/// Without it, e is the internal energy, which is comparable to p or, in bound nuclei, negative.
bool lacks_rest_mass(std::span<const Row> rows) {
  const auto is_internal = [](const Row& row) { return row.pressure > 0.05 * row.energy_density; };
  return rows.back().energy_density > 10 && rows.back().energy_density < 1e5 && rows.back().pressure < 1e5 &&
         4 * static_cast<std::size_t>(std::ranges::count_if(rows, is_internal)) > 3 * rows.size();
}

}  // namespace

std::size_t stand_in_rows(std::span<const Row> rows) {
  // In a real crust p/e grows at least like e^(1/3), until neutron drip.
  for (std::size_t count = 1; count < std::min<std::size_t>(rows.size(), 4); ++count) {
    const Row& lower = rows[count - 1];
    const Row& upper = rows[count];
    if (!(lower.pressure > 0 && lower.energy_density > 0 && lower.energy_density < 1e-4)) continue;
    const double rise = upper.energy_density / lower.energy_density;
    const double least_rise = upper.energy_density < 0.1 ? std::pow(rise, 1.2) : 2 * rise;
    if (rise > 100 && upper.pressure < least_rise * lower.pressure &&
        upper.pressure < 0.1 * upper.energy_density)
      return count;
  }
  return 0;
}

std::string likely_misreading(const ColdRows& table) {
  if (table.rows.size() < 2) return {};
  const std::size_t stand_ins = stand_in_rows(table.rows);
  const auto real_rows = std::span(table.rows).subspan(stand_ins);
  std::vector<std::string> causes;
  if (stand_ins > 0) {
    causes.push_back(
        fmt::format("the first row, with p = {:.3g} and e = {:.3g}, seems to stand for zero, so leave it out",
                    table.rows[0].pressure / table.pressure_unit,
                    table.rows[0].energy_density / table.energy_density_unit));
  }
  const bool has_free_units = table.format == "plain" || table.format == "arrays" || table.format == "lal";
  if (!has_free_units || fits_neutron_star(real_rows, 1, 1)) return join(causes);
  if (std::string cause = logarithm_cause(table); !cause.empty()) return cause;
  if (seems_swapped(table)) return "e and p seem to be swapped";
  const auto numbers = source_numbers(table);
  const std::string units = fitting_units(std::span(numbers).subspan(stand_ins), table.format != "arrays");
  std::string cause = units.empty() ? "" : "the numbers would fit " + units;
  if (cause.empty() && lacks_rest_mass(real_rows))
    cause = "e seems to lack the rest mass, which must be added to it";
  if (!cause.empty()) causes.push_back(cause);
  return join(causes, "; ");
}

}  // namespace eostar
