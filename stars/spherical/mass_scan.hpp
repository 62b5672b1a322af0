// Stars across a barotrope, close enough that each turn of the mass shows, and which of them are stable.
#pragma once

#include "base/numbers.hpp"
#include "spherical/solver.hpp"

#include <span>
#include <vector>

namespace eostar {

/// What a scan must cover besides the neutron stars from about 0.2 Msun up.
struct ScanReach {
  double lowest_mass = infinity;
  double lowest_mu_excess = infinity;
  double highest_mu_excess = 0;
  /// Above 0 if the stars serve only an interpolant of this tolerance, which solves again those it cannot
  /// use. They may then be in single precision, and the lightest may be rough.
  double interpolant_tolerance = 0;
  bool needs_light_stars = true;  ///< If not, an interpolant's scan may start near 0.6 Msun.
};

struct MassScan {
  StarSolver solver;
  std::vector<Sample> samples{};         ///< By rising x. Their Love numbers may be rough.
  std::vector<std::size_t> reversals{};  ///< The samples at which the mass turns back.
  std::vector<bool> stable{};            ///< For each stretch between the reversals and the two ends.
  double usual_lowest_mu_excess = 0;     ///< Where the scan starts with the default ScanReach.
  double interpolant_tolerance = 0;      ///< As in the ScanReach.
  bool lacks_light_stars = false;
};

/// The stretches do not depend on the tolerance, and a wider reach only adds to them. The solver's tolerance
/// may be tighter than asked.
MassScan scan_masses(const Barotrope& eos, const SolverOptions& options, const ScanReach& reach = {});

/// The mass at which a sequence starts: 0.2 Msun, or less if all stars are light.
double starting_mass(std::span<const Sample> samples);

inline bool by_mu_excess(const Sample& left, const Sample& right) { return left.mu_excess < right.mu_excess; }

}  // namespace eostar
