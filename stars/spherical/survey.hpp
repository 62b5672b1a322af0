// A coarse pass over all the stars of a barotrope, which finds where they are stable.
#pragma once

#include "spherical/solver.hpp"
#include "spherical/turning_points.hpp"

#include <optional>
#include <vector>

namespace eostar {

/// Stars between two turning points, or between one and an end of the survey.
struct Stretch {
  Sample first, last;
  std::optional<int> branch;  ///< Its number among the stable stretches, if it is one.
};

/// What the survey must cover besides the neutron stars from about 0.2 Msun up.
struct SurveyReach {
  double lowest_mass = 0.2;
  double highest_excess = 0;
};

class Survey {
 public:
  Survey(const Barotrope& eos, const SolverOptions& options, const SurveyReach& reach = {});

  /// Adds stars solved later, in case they show a branch too short for the first pass.
  void add(const std::vector<Sample>& samples);

  [[nodiscard]] const StarSolver& solver() const { return solver_; }
  /// By rising excess, turning points included.
  [[nodiscard]] const std::vector<Sample>& samples() const { return samples_; }
  [[nodiscard]] const std::vector<Stretch>& stretches() const { return stretches_; }
  /// The mass at which a sequence starts: 0.2 Msun, or less if all stars are light.
  [[nodiscard]] double starting_mass() const;

  /// Sets stability and branch. A turning point belongs to its stable side.
  [[nodiscard]] Star label(const Sample& sample) const;

  /// The stable stars in which a mass or a baryon mass has a value.
  [[nodiscard]] std::vector<Sample> stable_with(double Star::*quantity, double value) const;

 private:
  void cover_top(double from, double to);
  void extend_downward();
  [[nodiscard]] std::optional<std::size_t> lowest_needed() const;
  void find_stretches();

  StarSolver solver_;
  SurveyReach reach_;
  std::vector<Sample> samples_;
  std::vector<TurningPoint> turns_;
  std::vector<Stretch> stretches_;
};

/// Labels stars below a survey's first, from a second one that starts among the white dwarfs.
void label_below(const Survey& survey, std::span<Sample> samples);

}  // namespace eostar
