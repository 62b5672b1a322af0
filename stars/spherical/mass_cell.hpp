// Polynomials for the stars between two neighbours of a grid of centres, and their error at a given mass.
//
// The variable is linear in sqrt(x - x0), with x0 the last density jump below the cell, or else 0. A core of
// the new phase has a radius in proportion to that root, so the stars are smooth in it.
#pragma once

#include "spherical/solver.hpp"

#include <array>
#include <span>

namespace eostar {

/// The stars that a cell may use: they share x0 and one solver.
struct CellNodes {
  std::span<const Sample* const> samples;  ///< By rising x.
  double origin;                           ///< x0
};

/// Both are the largest over the observables, in units of the tolerance of the radius.
struct CellError {
  double interpolation;
  double amplification;  ///< Of the solver's error, for which it is 1 at a given centre.
};

class MassCell {
 public:
  static constexpr std::size_t most_nodes = 8;

  /// The cell from the node `lower` to the next.
  MassCell(const BarotropeData& eos, const CellNodes& nodes, std::size_t lower);

  /// Of the stars up to a mass. For heavier ones, an error counts at a given centre.
  [[nodiscard]] CellError error(double heaviest) const;
  /// The same between the two ends, where a turning point does not make it infinite.
  [[nodiscard]] double mean_amplification() const;
  /// Its stability and branch are not set. A mass outside the cell gives the values of the nearer end.
  [[nodiscard]] Star star(double mass) const;

 private:
  /// M, R, k2, I/(M R^2), M_b/M and the central pressure.
  using Values = std::array<double, 6>;

  [[nodiscard]] double mu_excess_at(double variable) const;
  [[nodiscard]] double variable_of(double mass) const;
  [[nodiscard]] Values values_at(double variable) const;
  [[nodiscard]] Values slopes_at(double variable) const;
  [[nodiscard]] double unresolved_pressure() const;

  const BarotropeData& eos_;
  double origin_;
  double root_start_, root_width_;
  double lowest_, highest_;                  ///< x at the two ends.
  std::array<Values, most_nodes> powers_{};  ///< Of a variable that runs from 0 to 1.
  std::array<Values, 2> last_terms_{};       ///< Of Newton's form, in the middle of the cell.
  bool has_enough_nodes_;
};

}  // namespace eostar
