// What physics says of one reading of a table's numbers.
#pragma once

#include "base/numbers.hpp"
#include "cold/rows.hpp"

#include <span>

namespace eostar {

/// All take rows from rising_rows. A misfit is NaN if the rows cannot show it.
struct Evidence {
  /// |ln| of the radius of a star over the usual one. Infinite if the rows can be no matter, and NaN if they
  /// end in the crust.
  double size_misfit = infinity;
  double crust_misfit = not_a_number;
  double law_misfit = not_a_number;
  bool has_baryon_energy = false;
  bool has_scaled_crust = false;

  [[nodiscard]] bool may_be_matter() const { return !(size_misfit > 1.1); }
  /// Published EoS keep within 0.3, and the widest priors within 0.4.
  [[nodiscard]] bool has_neutron_stars() const { return size_misfit < 0.45; }
  [[nodiscard]] bool has_crust() const { return crust_misfit < 0.065; }
  [[nodiscard]] bool obeys_first_law() const { return law_misfit < 0.15; }
  /// A sloppy n_b is common, and still tells e from the rest-mass density.
  [[nodiscard]] bool nears_first_law() const { return law_misfit < 0.7 && has_baryon_energy; }
  /// Whether more than the size of the stars speaks for the units.
  [[nodiscard]] bool is_proved() const { return has_crust() || (obeys_first_law() && has_baryon_energy); }
  /// The number of tests that the reading passes.
  [[nodiscard]] int points() const;
};

double size_misfit(std::span<const Row> rows);

/// The root mean square of ln p over that of the outer crust, which all models agree on.
double outer_crust_misfit(std::span<const Row> rows);

/// Whether the outer crust has the right shape but not the right size, as in a unit that is not the true one.
bool has_scaled_crust(std::span<const Row> rows);

/// The step in e/n_b over the work of compression, less 1: what 60% keep within, of steps of up to 4% in
/// e/n_b. It does not depend on the unit of n_b, but on that of p/e.
double first_law_misfit(std::span<const Row> rows);

/// Whether e/n_b at low pressure is near 930 MeV, or below that for matter with a bare surface.
bool has_baryon_energy(std::span<const Row> rows);

/// A test of a few rows only, which nearly all rightly read tables pass. They may be in either order.
bool looks_ordinary(const ColdRows& table);

}  // namespace eostar
