// The stable and unstable stretches of all the stars of a barotrope, with their exact ends.
#pragma once

#include "spherical/mass_scan.hpp"

#include <optional>
#include <vector>

namespace eostar {

/// Stars between two turning points, or between one and an end of the survey.
struct Stretch {
  Sample first, last;
  bool stable;
  std::optional<int> branch;  ///< Its number, if it is stable and not wholly below the usual reach.
};

class Survey {
 public:
  Survey(const Barotrope& eos, const SolverOptions& options, const ScanReach& reach = {});

  [[nodiscard]] const StarSolver& solver() const { return solver_; }
  /// By rising x, turning points included.
  [[nodiscard]] const std::vector<Sample>& samples() const { return samples_; }
  [[nodiscard]] const std::vector<Stretch>& stretches() const { return stretches_; }

  /// As in the ScanReach, and whether the scan made use of leave to start above the usual mass.
  [[nodiscard]] double interpolant_tolerance() const { return interpolant_tolerance_; }
  [[nodiscard]] bool lacks_light_stars() const { return lacks_light_stars_; }

  /// Sets stability and branch. A turning point belongs to its stable side.
  [[nodiscard]] Star label(const Sample& sample) const;

  /// The stable stars in which a mass or a baryon mass has a value.
  [[nodiscard]] std::vector<Sample> stable_with(double Star::*quantity, double value) const;

 private:
  explicit Survey(MassScan scan);

  StarSolver solver_;
  std::vector<Sample> samples_;
  std::vector<Stretch> stretches_;
  double interpolant_tolerance_;
  bool lacks_light_stars_;
};

}  // namespace eostar
