// Which columns of a sheet hold what, and in which units.
#pragma once

#include "cold/rows.hpp"
#include "formats/column_names.hpp"
#include "io/sheet.hpp"

#include <optional>
#include <span>
#include <string>

namespace eostar {

struct SheetColumn {
  std::size_t index;
  double factor;  ///< To MeV/fm^3, fm^-3 or MeV. A rest-mass density is in MeV/fm^3.
  ColumnRole role;
  std::string unit{};
  Logarithm logarithm = Logarithm::none;

  [[nodiscard]] double value(const Sheet& sheet, std::size_t row) const;
};

struct Layout {
  std::string format;
  SheetColumn pressure;
  std::optional<SheetColumn> energy;     ///< Without one, e follows from the first law.
  std::optional<SheetColumn> density{};  ///< It may be missing only beside a total energy density.
  double mass_per_baryon = constants::atomic_mass_unit_mev;

  /// The energy, the pressure and the density, as far as they are there, by their place in the sheet.
  [[nodiscard]] std::vector<SheetColumn> columns() const;
};

/// A column in a unit that role_unit knows.
SheetColumn column_in(std::size_t index, ColumnRole role, const std::string& unit);

/// Turns the rows' energy_density, which holds the layout's column of energy, into e. Returns the rest mass
/// in MeV that it added, if the columns do not fix that.
std::optional<double> complete_energy_densities(std::span<Row> rows, const Layout& layout);

/// Throws InputError if a column holds text, or the sheet has fewer rows than it announces.
ColdRows apply_layout(const Sheet& sheet, const Layout& layout);

/// Whether a pressure or a density of mass or energy is in one of these units, which parse_unit knows.
bool uses_any(const Layout& layout, const std::vector<std::string>& units);

/// Such as "rho0, p and e, all in g/cm^3".
std::string describe_layout(const Layout& layout);
/// The options `columns` and `units` that give the layout.
std::string pinning_options(const Layout& layout);

}  // namespace eostar
