// Rough stars straight from a table's rows, good to about 0.3%. They judge a reading or a fault before there
// is a barotrope, and are never a result.
#pragma once

#include "cold/rows.hpp"

#include <span>
#include <vector>

namespace eostar {

struct TrialStar {
  double mass_msun = 0;
  double core_radius_km = 0;  ///< Where e has fallen to a twentieth of its central value, or the surface.
};

struct MassPeak {
  double mass_msun = 0;
  double last_stable_enthalpy = 0;  ///< At the centre of the densest star whose mass still rises.
  bool is_passed = false;           ///< The last rows give unstable stars.
};

class TrialStars {
 public:
  /// p and e must be positive, and must not fall. Rows beyond the enthalpy `highest` are not used.
  explicit TrialStars(std::span<const Row> rows, double highest = 3);

  [[nodiscard]] double highest_enthalpy() const { return nodes_.back().enthalpy; }
  /// The star whose centre is at the last of the rows that are used.
  [[nodiscard]] TrialStar densest() const { return star(nodes_.size() - 1); }
  /// Of the stars that are not white dwarfs.
  [[nodiscard]] MassPeak heaviest() const;

 private:
  /// With G = c = Msun = 1, and 4 pi in the pressure and the energy density.
  struct Node {
    double enthalpy, pressure, energy_density;
  };

  void add_node(double enthalpy, double pressure, double energy_density);
  [[nodiscard]] TrialStar star(std::size_t centre) const;

  std::vector<Node> nodes_;
};

/// The rows, from the surface inward, in which p and e are positive and rise. A lone row out of line is left
/// out, so that it hides no others.
std::vector<Row> rising_rows(std::span<const Row> rows);

}  // namespace eostar
