// The stable stars of a barotrope as functions of their mass, for likelihoods.
#pragma once

#include <eostar/sequence.hpp>

#include <memory>
#include <optional>
#include <span>
#include <vector>

namespace eostar {

/// Which star to take where several stable ones have one mass.
struct BranchChoice {
  enum class Rule { least_dense, densest, numbered };
  Rule rule = Rule::least_dense;
  int number = 0;  ///< As in Star::branch, for the rule `numbered`.
};

struct FamilySummary {
  Star maximum{};  ///< The heaviest stable star.
  bool max_mass_is_table_end = false;
  std::size_t branch_count = 0;
  /// The mass of the heaviest stable star in which sound is nowhere faster than light; NaN if there is none.
  double max_causal_mass_msun = 0;
  std::optional<State> acausal_from{};  ///< Where sound first outruns light, inside a stable star or beyond.
};

class FamilyData;

/// Thread-safe and cheap to copy. Its results do not depend on what was asked before.
class Family {
 public:
  explicit Family(std::shared_ptr<const FamilyData> data);

  [[nodiscard]] const Barotrope& eos() const;
  [[nodiscard]] double tolerance() const;
  [[nodiscard]] const FamilySummary& summary() const;
  /// As in a Sequence. `at` also serves masses below the start of the first, as far as stars are stable.
  /// The first call solves the light stars, which takes longer than the family did.
  [[nodiscard]] const std::vector<Branch>& branches() const;
  [[nodiscard]] const std::vector<Diagnostic>& diagnostics() const;

  /// A star for each mass. Where there is none, or the mass is NaN, all its numbers are NaN and `stable` is
  /// false. Throws InputError for a mass that is zero, negative or infinite.
  [[nodiscard]] std::vector<Star> at(std::span<const double> masses_msun, BranchChoice choice = {}) const;
  [[nodiscard]] Star at(double mass_msun, BranchChoice choice = {}) const;

 private:
  std::shared_ptr<const FamilyData> data_;
};

/// The tolerance, from 1e-12 to 1e-2, bounds the relative error of the maximum mass, and of the radius, the
/// baryon mass and the moment of inertia at a given mass up to 0.995 of that. k2 and Lambda have ten times as
/// much. Throws NoSolution if no star is stable.
[[nodiscard]] Family solve_family(const Barotrope& eos, double tolerance = 1e-6);

}  // namespace eostar
