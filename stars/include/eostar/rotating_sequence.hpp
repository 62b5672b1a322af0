// Sequences of rigidly rotating stars.
#pragma once

#include <eostar/progress.hpp>
#include <eostar/rotating.hpp>

#include <optional>
#include <vector>

namespace eostar {

/// What the stars of a sequence share.
enum class RotatingFamily {
  kepler,       ///< The value is not used.
  frequency,    ///< Hz
  baryon_mass,  ///< Msun
};

struct RotatingSequenceOptions {
  int points = 40;          ///< At least this many stars.
  double tolerance = 1e-6;  ///< As in RotatingOptions.
  int threads = 0;          ///< 0 for all. Results do not depend on it.
  ProgressCallback progress{};
};

struct RotatingSequence {
  /// By rising central pressure, with the turning points among them. At the Kepler limit they run from about
  /// 0.2 Msun to a little past the last maximum of the mass, and at a fixed frequency from where that sheds
  /// mass. At a fixed baryon mass they run from the Kepler limit to the static star or, if there is none, a
  /// little past the turning point.
  std::vector<RotatingStar> stars{};
  /// The extrema of the mass. At a fixed baryon mass, the minimum is where stars become unstable.
  std::vector<RotatingStar> turning_points{};
  RotatingStar heaviest{};
  bool max_mass_is_table_end = false;
  std::vector<Diagnostic> diagnostics{};
};

/// Throws NoSolution, with the limit, if the family has no star.
[[nodiscard]] RotatingSequence solve_rotating_sequence(const Barotrope& eos, RotatingFamily family,
                                                       double value,
                                                       const RotatingSequenceOptions& options = {});

}  // namespace eostar
