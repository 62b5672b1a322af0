// The maxima and minima of the mass along a sequence.
#pragma once

#include "spherical/solver.hpp"

#include <span>
#include <vector>

namespace eostar {

struct TurningPoint {
  Sample sample;
  bool is_maximum;
  bool radius_grows;  ///< With the central pressure.
};

/// The places at which a list of masses reverses by more than the relative errors of the two that differ.
std::vector<std::size_t> find_reversals(std::span<const double> masses, std::span<const double> errors);
/// The same for samples, by rising excess, where `noise` is the sum of two errors.
std::vector<std::size_t> find_reversals(const std::vector<Sample>& samples, double noise);

/// The true extremum between the neighbours of a reversal, whether it is smooth or a cusp.
TurningPoint refine_reversal(const StarSolver& solver, const std::vector<Sample>& samples,
                             std::size_t reversal);

/// Bardeen, Thorne and Meltzer's rule: where the mass-radius curve turns anticlockwise one more radial mode
/// becomes unstable, and where it turns clockwise one recovers.
int unstable_modes_after(const TurningPoint& turn, int unstable_modes);

}  // namespace eostar
