// Polynomials for the stars between two neighbours of a grid of centres, and their error at a given mass.
//
// The variable is linear in sqrt(x - x0), with x0 the last density jump below the cell, or else 0. A core of
// the new phase has a radius in proportion to that root, so the stars are smooth in it.
#pragma once

#include "spherical/solver.hpp"

#include <array>
#include <optional>
#include <span>

namespace eostar {

/// The density jumps on either side of a cell that starts at an x, or else the ends of the curve.
struct SmoothRange {
  SmoothRange(const Curve& curve, double mu_excess);

  double lowest = 0;
  double highest;
};

/// Both are the largest over the observables, in units of the tolerance of the radius.
struct CellError {
  double interpolation;
  double amplification;  ///< Of the solver's error, for which it is 1 at a given centre.
};

class MassCell {
 public:
  static constexpr std::size_t most_nodes = 8;
  static constexpr std::size_t most_stars = 32;  ///< In one call of fill_stars.

  /// The cell from the sample `lower` to the next. Unless all are polished, it passes over the rough ones.
  MassCell(const StarSolver& solver, std::span<const Sample> samples, std::size_t lower, bool all_polished);

  /// Of the stars up to a mass. For heavier ones, an error counts at a given centre.
  [[nodiscard]] CellError error(double heaviest) const;
  /// The same between the two ends, where a turning point does not make it infinite.
  [[nodiscard]] double mean_amplification() const;
  /// The extremum of the mass, if the cell has one and its star keeps the tolerance.
  [[nodiscard]] std::optional<Sample> turn(double tolerance) const;
  /// The star of a centre, if it keeps the tolerance.
  [[nodiscard]] std::optional<Sample> at_centre(double mu_excess, double tolerance) const;
  /// The star of each mass in its cell, which may be null. Stability and branch are not set. A mass outside
  /// its cell gives the values of the nearer end. Many stars at once take half the time of each alone.
  static void fill_stars(std::span<const MassCell* const> cells, std::span<const double> masses,
                         std::span<Star> stars);

 private:
  /// M, R, k2, I/(M R^2), M_b/M and the central pressure.
  using Values = std::array<double, 6>;

  [[nodiscard]] double mu_excess_at(double variable) const;
  [[nodiscard]] double variable_of(double mass) const;
  [[nodiscard]] Values values_at(double variable) const;
  [[nodiscard]] Values slopes_at(double variable) const;
  [[nodiscard]] Sample sample_at(double variable) const;
  [[nodiscard]] Star surface_at(double variable, double mass) const;
  [[nodiscard]] const Piece& piece_at(double mu_excess) const;
  [[nodiscard]] double unresolved_pressure() const;

  const BarotropeData& eos_;
  double origin_;
  double root_start_, root_width_;
  double lowest_, highest_;                  ///< x at the two ends.
  std::array<Values, most_nodes> powers_{};  ///< Of a variable that runs from 0 to 1.
  std::array<Values, 2> last_terms_{};       ///< Of Newton's form, in the middle of the cell.
  double rise_ = 0;                          ///< Of the mass.
  std::array<double, 2> inverse_bends_{};    ///< Of the cubic that is the first guess of the variable.
  std::size_t first_piece_, last_piece_;
  double solver_tolerance_;
  bool is_usable_;
};

}  // namespace eostar
