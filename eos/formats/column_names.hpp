// The names and units that people give the columns of a plain table.
#pragma once

#include "base/units.hpp"

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace eostar {

enum class ColumnRole {
  other,
  skipped,    ///< By an option.
  unrelated,  ///< Named as another quantity, such as the enthalpy.
  pressure,
  energy_density,
  internal_energy_density,     ///< e - m n_b
  specific_energy,             ///< e/(m n_b) - 1
  energy_per_baryon,           ///< e/n_b
  internal_energy_per_baryon,  ///< e/n_b - m
  chemical_potential,          ///< (e + p)/n_b
  number_density,
  rest_mass_density,
  some_density,  ///< "rho" or "density", which the unit and the other columns must settle.
};

/// Whether the column gives e, alone or together with a density.
constexpr bool is_energy(ColumnRole role) {
  return role >= ColumnRole::energy_density && role <= ColumnRole::chemical_potential;
}
constexpr bool is_density(ColumnRole role) { return role >= ColumnRole::number_density; }

enum class Logarithm { none, decimal, natural, either };

struct ColumnLabel {
  ColumnRole role = ColumnRole::other;
  std::string name{};
  std::string unit{};  ///< As written, and empty if there is none.
  Logarithm logarithm = Logarithm::none;
  bool is_role_given = false;  ///< These two say that an option, and not the header, is the source.
  bool is_unit_given = false;
};

using Labels = std::vector<ColumnLabel>;

/// Splits a header such as "# nb[fm^-3] rho (g/cm^3), pressure_mev_fm3" into its labels, and into `width` of
/// them if there is a choice.
Labels parse_labels(std::string_view line, std::size_t width = 0);

/// The name by which the option `columns` knows a role.
std::string role_name(ColumnRole role, Logarithm logarithm = Logarithm::none);

/// A unit such as "g/cm^3", or the role's unit in a system such as "cgs". It is nothing if the role cannot
/// have it. The factor leads to MeV/fm^3, fm^-3, MeV or a pure number.
std::optional<Unit> role_unit(std::string_view text, ColumnRole role);

bool is_unit_system(std::string_view text);
/// Whether it is a system, or a unit of any role.
bool is_column_unit(std::string_view text);

/// The units of pressure or energy density that stand anywhere in a line.
std::vector<std::string> mentioned_units(std::string_view line);

}  // namespace eostar
