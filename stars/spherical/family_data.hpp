// What a Family holds.
#pragma once

#include <eostar/family.hpp>
#include "spherical/mass_interpolant.hpp"

#include <array>
#include <mutex>

namespace eostar {

class FamilyData {
 public:
  FamilyData(const Barotrope& eos, double own_tolerance);

  /// The masses must be positive or NaN.
  void fill(std::span<const double> masses, BranchChoice choice, std::span<Star> stars) const;
  /// Why `fill` finds no star of a mass.
  [[nodiscard]] NoSolution missing(double mass) const;
  /// With a precise star near 0.2 Msun at the start of the first.
  [[nodiscard]] const std::vector<Branch>& whole_branches() const;
  /// One that starts where a sequence does.
  [[nodiscard]] const Survey& whole_survey() const;

  [[nodiscard]] const Barotrope& eos() const { return eos_; }

  double tolerance;
  FamilySummary summary;  ///< With no branch, only the diagnostics and the survey are of use.
  std::vector<Diagnostic> diagnostics;

 private:
  /// Light stars are costly and seldom wanted, so there are three surveys: from near 0.6 Msun, from near 0.2,
  /// and of all stable stars. A mass always goes to the first that reaches it.
  struct Level {
    Survey survey;
    double lightest;  ///< The least mass that it serves.
    std::vector<MassInterpolant> interpolants{};
  };

  [[nodiscard]] Level& level(std::size_t index) const;
  [[nodiscard]] Level& level_for(double mass) const;
  void fill_few(std::span<const double> masses, BranchChoice choice, std::span<Star> stars) const;

  Barotrope eos_;
  mutable std::mutex mutex_;  ///< It guards the rest, which is filled on demand.
  mutable std::array<std::optional<Level>, 3> levels_;
  mutable std::vector<Branch> branches_;
};

}  // namespace eostar
