// The maxima and minima of the mass along a sequence.
#pragma once

#include "spherical/solver.hpp"

#include <span>
#include <vector>

namespace eostar {

/// The places at which a list of masses reverses by more than the relative errors of the two that differ.
std::vector<std::size_t> find_reversals(std::span<const double> masses, std::span<const double> errors);
/// The same for samples, by rising x, where `noise` is the sum of two errors.
std::vector<std::size_t> find_reversals(const std::vector<Sample>& samples, double noise);

/// The true extremum between the neighbours of a reversal, whether it is smooth or a cusp. It is
/// interpolated between the samples if that keeps `interpolant_tolerance`.
Sample refine_reversal(const StarSolver& solver, const std::vector<Sample>& samples, std::size_t reversal,
                       double interpolant_tolerance);

}  // namespace eostar
