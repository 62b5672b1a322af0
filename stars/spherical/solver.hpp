// Spherical stars of one barotrope at given centres, to a tolerance.
#pragma once

#include <eostar/star.hpp>
#include "cold/curve.hpp"
#include "numerics/vector.hpp"
#include "spherical/integrator.hpp"
#include "spherical/panels.hpp"

#include <span>
#include <vector>

namespace eostar {

/// A star and its central x = mu/mu0 - 1 = exp(h) - 1. Its stability and branch are not set yet.
struct Sample {
  double mu_excess = 0;
  Star star{};
};

/// What of a star must keep the tolerance. The Love number of a light star takes far more work. For the
/// trend of the mass, the usual margin of the solver does for a star that is a little too extended.
enum class Precise { trend, mass_and_radius, everything };

/// Immutable and thread-safe. It fits its panels once, for a range of centres.
class StarSolver {
 public:
  /// Single precision is taken only where it keeps the tolerance. Its stars are not smooth in their centre.
  StarSolver(Barotrope eos, const SolverOptions& options, double lowest_centre, double highest_centre,
             InstructionSet instruction_set = default_instruction_set(),
             Arithmetic cheapest = Arithmetic::full);

  /// Centres may lie below the range, at a cost. Throws NoSolution if an integration fails.
  [[nodiscard]] std::vector<Sample> solve(std::span<const double> mu_excesses,
                                          Precise precise = Precise::everything) const;
  [[nodiscard]] Sample solve(double mu_excess) const;
  /// Without the finer passes that very extended stars need, so their mass may be NaN; `polish` adds them.
  [[nodiscard]] std::vector<Sample> estimate(std::span<const double> mu_excesses) const;
  void polish(std::span<Sample> samples, Precise precise = Precise::everything) const;
  /// The steps of one star, for its profile.
  [[nodiscard]] std::vector<TaylorStep> steps(double mu_excess) const;

  [[nodiscard]] const Barotrope& eos() const { return eos_; }
  [[nodiscard]] const SolverOptions& options() const { return options_; }

  /// Whether a star from `estimate` keeps the tolerance as it is.
  [[nodiscard]] bool serves(const Sample& sample, Precise precise) const;

 private:
  [[nodiscard]] StarSolver finer_for(std::span<const Sample> samples) const;
  [[nodiscard]] Centre place(const CurvePoint& centre) const;
  void solve_chunk(std::span<const double> mu_excesses, std::span<Sample> samples) const;

  Barotrope eos_;
  SolverOptions options_;
  InstructionSet instruction_set_;
  PanelRequest request_;
  Panels panels_;
  double step_tolerance_;
  bool has_projected_panels_ = true;
};

/// Fills in all that follows from the centre, the compactness and k2.
void complete_star(const BarotropeData& eos, const CurvePoint& centre, Star& star);

/// Throws InputError for a tolerance or a number of threads out of range.
void check_options(const SolverOptions& options);

}  // namespace eostar
