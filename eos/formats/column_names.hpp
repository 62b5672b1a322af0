// The names and units that people give the columns of a plain table.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace eostar {

enum class ColumnRole {
  other,
  pressure,
  energy_density,
  number_density,
  rest_mass_density,
  some_density,  ///< "rho" or "density", which the unit and the other columns must settle.
};

struct Unit {
  double factor;        ///< To MeV/fm^3, or to fm^-3 if it counts particles.
  bool counts = false;  ///< A number density.
};

struct ColumnLabel {
  ColumnRole role = ColumnRole::other;
  std::string name{};
  std::string unit{};  ///< As written, and empty if there is none.
};

/// Splits a header such as "# nb[fm^-3] rho (g/cm^3), pressure_mev_fm3" into its labels.
std::vector<ColumnLabel> parse_labels(std::string_view line);

/// "MeV/fm^3", "g cm-3", "dyn/cm2", "km^-2", ... in any usual spelling.
std::optional<Unit> parse_unit(std::string_view text);

/// A column's unit in the system "nuclear", "cgs", "si", "geometric", "km", "m" or "cm".
std::optional<Unit> system_unit(std::string_view system, ColumnRole role);

}  // namespace eostar
