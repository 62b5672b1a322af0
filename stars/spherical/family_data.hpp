// What a Family holds.
#pragma once

#include <eostar/family.hpp>
#include "spherical/mass_interpolant.hpp"

#include <mutex>

namespace eostar {

class FamilyData {
 public:
  FamilyData(const Barotrope& eos, double own_tolerance);

  /// The masses must be positive or NaN.
  void fill(std::span<const double> masses, BranchChoice choice, std::span<Star> stars) const;

  /// Why `fill` finds no star of a mass.
  [[nodiscard]] NoSolution missing(double mass) const;

  double tolerance;
  Survey survey;
  std::vector<Branch> branches;  ///< Empty if no star is stable.
  FamilySummary summary;
  std::vector<Diagnostic> diagnostics;

 private:
  void fill_few(std::span<const double> masses, BranchChoice choice, std::span<Star> stars) const;
  [[nodiscard]] std::vector<MassInterpolant> interpolants_of(const Survey& own) const;
  [[nodiscard]] std::vector<MassInterpolant>& interpolants_for(double mass) const;

  double lightest_surveyed_ = 0;  ///< Lighter stars need the deeper survey.
  mutable std::mutex mutex_;      ///< It guards the rest, which is filled on demand.
  mutable std::vector<MassInterpolant> interpolants_;
  mutable std::optional<Survey> deeper_survey_;
  mutable std::vector<MassInterpolant> deeper_interpolants_;
};

}  // namespace eostar
