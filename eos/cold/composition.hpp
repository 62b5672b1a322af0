// The composition along a barotrope.
#pragma once

#include "table/column.hpp"

#include <optional>
#include <vector>

namespace eostar {

/// Columns of eos.compo against the energy density, which no repair or joint changes.
struct Composition {
  std::vector<double> energy_densities{};
  std::vector<Column> columns{};

  /// The value of each column: linear between rows, the nearer row for the phase, nothing outside them.
  [[nodiscard]] std::optional<std::vector<double>> at(double energy_density) const;
  /// Drops the rows above an energy density, and ends on it.
  void truncate(double energy_density);
};

/// The lower up to one energy density, and the upper from another. A column that one side lacks is 0 there.
Composition join_compositions(Composition lower, double lower_end, const Composition& upper,
                              double upper_start);

}  // namespace eostar
