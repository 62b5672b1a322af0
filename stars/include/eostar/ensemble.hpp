// The stars of many equations of state, where a bad one costs its own row and no more.
#pragma once

#include <eostar/observables.hpp>
#include <eostar/progress.hpp>
#include <eostar/sequence.hpp>

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace eostar {

struct EnsembleOptions {
  double tolerance = 1e-6;          ///< As in solve_family.
  std::vector<double> masses{1.4};  ///< Each adds R, Lambda and I to the summary.
  Observables also{};  ///< These are added for the heaviest star, for each mass, and along the curve.
  int points = 0;      ///< At least this many stars for the curve, or 0 for none.
  bool has_exact_points = false;     ///< Just that many: a turning point replaces its nearest neighbour.
  bool wants_rising_masses = false;  ///< See stars_by_rising_mass.
  bool kepler = false;               ///< Add the heaviest rigidly rotating star to the summary.
  bool causal_limit = false;         ///< Add FamilySummary::max_causal_mass_msun after all of these.
  /// In fm^-3. Each adds p and cs^2 at the very end of the summary, which are NaN outside the EoS.
  std::vector<double> densities{};
};

struct SummaryColumn {
  std::string key;
  ValueType type = ValueType::real;
};

/// The numbers of a member's summary.
[[nodiscard]] std::vector<SummaryColumn> summary_columns(const EnsembleOptions& options);

/// Stars, with the values of EnsembleOptions::also for one after another.
struct ObservedStars {
  std::vector<Star> stars{};
  std::vector<double> values{};
};

/// What one EoS gives.
struct Member {
  std::string name{};
  /// NaN where a value does not exist. It is empty if the EoS cannot be made or has no stable star.
  std::vector<double> summary{};
  /// Why there is no summary, or why each of its missing values is missing, and whether the stars are nothing
  /// like neutron stars. Each has its kind.
  std::vector<Diagnostic> gaps{};
  std::vector<Diagnostic> warnings{};  ///< Of the EoS and its stars. Of notes, only those on a core's mu.
  ObservedStars at_masses{};  ///< The least dense stable star of each of its own masses that has one.
  std::vector<std::size_t> mass_places{};  ///< For each of those, the place of its mass.
  ObservedStars curve{};
  std::vector<Star> rising_masses{};
};

/// `masses` are the member's own, beside those of the summary; a NaN among them asks for no star. Whatever
/// goes wrong with the EoS becomes a gap.
[[nodiscard]] Member solve_member(const std::function<Barotrope()>& make, const EnsembleOptions& options,
                                  std::span<const double> masses = {});

/// Both functions are called from several threads at once.
struct EnsembleSource {
  std::size_t size = 0;
  std::function<Barotrope(std::size_t row)> make{};
  std::function<std::span<const double>(std::size_t row)> masses{};  ///< It may be empty.
};

/// Throws InputError for options that would fail every member.
void check_ensemble_options(const EnsembleOptions& options);

/// 0 threads means all; results do not depend on it. The progress is told on the calling thread, every few
/// tenths of a second, and may throw to end the work.
[[nodiscard]] std::vector<Member> solve_ensemble(const EnsembleSource& source, const EnsembleOptions& options,
                                                 int threads = 0, const ProgressCallback& progress = {});

}  // namespace eostar
