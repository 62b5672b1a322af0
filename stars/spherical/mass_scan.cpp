#include "spherical/mass_scan.hpp"

#include "cold/barotrope_data.hpp"
#include "cold/plausibility.hpp"
#include "spherical/hidden_turns.hpp"
#include "spherical/scan_centres.hpp"
#include "spherical/stability.hpp"
#include "spherical/turning_points.hpp"

#include <algorithm>
#include <cmath>

namespace eostar {
namespace {

/// White dwarfs of this central x are lighter than their maximum.
constexpr double dwarf_mu_excess = first_mu_excess / 100;
constexpr double lowest_mu_excess = 1e-8;
/// Where the solver's error could decide whether the mass turns, the turns are found at this tolerance.
constexpr double deciding_tolerance = 1e-6;
/// The masses of stars whose centres are closer than this share seldom differ by more than the noise.
constexpr double closest_clear_centres = 1.5e-4;
/// In Msun. Stars from here up give an interpolant above 1 Msun its nodes.
constexpr double usual_mass = 0.7;
/// A star whose mass differs by this share from its neighbours' shows the trend, even if it is rough.
constexpr double evident_mass_step = 0.02;
/// In MeV/fm^3. A centre of less lies in the crust, where no softening starts another branch.
constexpr double crust_energy_density = 40;

double mass(const Sample& sample) { return sample.star.mass_msun; }

double mass_step(std::span<const Sample> samples, std::size_t lower) {
  return mass(samples[lower + 1]) / mass(samples[lower]) - 1;
}

/// Whether each step of the mass is beyond the noise, but for a single one across a turn.
bool has_clear_steps(std::span<const Sample> samples, double noise) {
  const auto is_clear = [&](std::size_t lower) { return std::abs(mass_step(samples, lower)) > noise; };
  for (std::size_t lower = 0; lower + 1 < samples.size(); ++lower) {
    if (is_clear(lower)) continue;
    const bool is_turn = lower > 0 && lower + 2 < samples.size() && is_clear(lower - 1) &&
                         is_clear(lower + 1) &&
                         mass_step(samples, lower - 1) * mass_step(samples, lower + 1) < 0;
    if (!is_turn) return false;
  }
  return true;
}

/// Where the scan stops on its way to lighter stars.
struct LowerLimit {
  double lowest_mass = infinity;
  double highest_mu_excess = first_mu_excess;
  bool ends_in_crust = true;  ///< Past the least mass of the neutron stars, and short of the white dwarfs.
};

/// What a scan must have for its turns to be those that every other scan finds.
struct ScanDoubts {
  bool needs_deciding_tolerance = false;
  bool needs_usual_start = false;
};

class MassScanner {
 public:
  MassScanner(const Barotrope& eos, const SolverOptions& options, const ScanReach& reach,
              std::span<const double> centres)
      : curve_(eos.data().curve),
        serves_interpolant_(reach.interpolant_tolerance > 0),
        is_deciding_(options.tolerance == deciding_tolerance),
        scan_{
            solver_for(eos, options, std::max(usual_first_centre(curve_), centres.front()), centres.back())} {
    scan_.interpolant_tolerance = reach.interpolant_tolerance;
    samples_ = scan_.solver.estimate(centres);
    judge_start(centres.front() == usual_first_centre(curve_));
    scan_.lacks_light_stars = !reach.needs_light_stars && is_compact(samples_.front(), 0.5) &&
                              mass_step(samples_, 0) > evident_mass_step;
    if (is_clear()) scan_.lacks_light_stars ? finalise(0) : extend_down({}, 0);
    if (!is_clear()) return;
    if (scan_.stable.back()) extend_up_to(curve_.end());
    // A crust alone may just reach the lightest neutron stars, but its heaviest stars are white dwarfs.
    if (lacks_core(curve_) && std::ranges::count(scan_.stable, true) > 0 && !is_dwarf_scan())
      extend_down({.highest_mu_excess = dwarf_mu_excess, .ends_in_crust = false}, samples_.size());
    while (is_clear() && std::ranges::count(scan_.stable, true) == 0 &&
           samples_.front().mu_excess > lowest_centre())
      extend_down({.highest_mu_excess = samples_.front().mu_excess / 2, .ends_in_crust = false},
                  samples_.size());
    scan_.usual_lowest_mu_excess = samples_.front().mu_excess;
    cover(reach);
  }

  /// With any doubt, the scan has stopped and is of no use.
  [[nodiscard]] ScanDoubts doubts() const { return doubts_; }
  [[nodiscard]] MassScan result() && { return std::move(scan_); }

 private:
  [[nodiscard]] double lowest_centre() const { return std::min(lowest_mu_excess, curve_.end() / 1e4); }

  /// Whether a star of low x is irregular although its matter is dense, which follows an early softening.
  template <class IsIrregular>
  [[nodiscard]] bool softens_early(double least_energy_density, IsIrregular is_irregular) const {
    for (std::size_t index = 0;
         index + 1 < samples_.size() && samples_[index].mu_excess < 2 * first_mu_excess; ++index) {
      if (is_irregular(index) && curve_.at(samples_[index].mu_excess).energy_density() > least_energy_density)
        return true;
    }
    return false;
  }

  /// Where the scan starts would then depend on the rough masses of giants, or on its own first centres.
  void judge_start(bool is_usual) {
    const auto is_giant = [this](std::size_t index) { return !is_compact(samples_[index]); };
    const auto turns = [this](std::size_t index) { return !(mass_step(samples_, index) > 0); };
    const bool has_giants = softens_early(collapsed_energy_density, is_giant);
    doubts_.needs_deciding_tolerance = has_giants && !is_deciding_;
    doubts_.needs_usual_start = !is_usual && (has_giants || starting_mass(samples_) < light_mass ||
                                              softens_early(collapsed_energy_density / 3, turns));
  }

  [[nodiscard]] bool is_clear() const {
    return !doubts_.needs_deciding_tolerance && !doubts_.needs_usual_start;
  }

  void cover(const ScanReach& reach) {
    if (reach.highest_mu_excess > samples_.back().mu_excess)
      extend_up_to(
          std::min(curve_.end(), std::max(reach.highest_mu_excess * 1.2, samples_.back().mu_excess * 1.5)));
    if (reach.lowest_mass < infinity) {
      // The stars below the first may be heavier than it, but not than the starting mass.
      extend_down({.lowest_mass = reach.lowest_mass,
                   .highest_mu_excess = samples_.front().mu_excess / 1.5,
                   .ends_in_crust = !is_dwarf_scan()},
                  samples_.size());
    }
    if (reach.lowest_mu_excess < samples_.front().mu_excess) {
      const std::size_t known = samples_.size();
      estimate_down_to(reach.lowest_mu_excess / 1.5);
      finalise(known);
    }
  }

  [[nodiscard]] bool is_dwarf_scan() const { return samples_.front().mu_excess < dwarf_mu_excess; }

  [[nodiscard]] StarSolver solver_for(const Barotrope& eos, const SolverOptions& options, double from,
                                      double to) const {
    return {eos,
            options,
            from,
            to,
            default_instruction_set(),
            serves_interpolant_ ? Arithmetic::single : Arithmetic::full};
  }

  void widen_solver(double from, double to) {
    scan_.solver = solver_for(scan_.solver.eos(), scan_.solver.options(), from, to);
  }

  void extend_up_to(double to) {
    const double from = samples_.back().mu_excess;
    if (to <= from) return;
    widen_solver(samples_.front().mu_excess, to);
    const auto mu_excesses = coarse_centres(curve_, from, to);
    const auto upper = scan_.solver.solve(std::span(mu_excesses).subspan(1), Precise::trend);
    samples_.insert(samples_.end(), upper.begin(), upper.end());
    finalise(samples_.size());
  }

  void estimate_down_to(double from) {
    auto mu_excesses = coarse_centres(curve_, from, samples_.front().mu_excess);
    mu_excesses.pop_back();
    widen_solver(from, samples_.back().mu_excess);
    const auto lower = scan_.solver.estimate(mu_excesses);
    samples_.insert(samples_.begin(), lower.begin(), lower.end());
  }

  /// The highest sample that is light enough on a rising stretch, with no heavier compact star below it; or
  /// else the first one in the crust.
  [[nodiscard]] std::optional<std::size_t> lowest_needed(const LowerLimit& limit) const {
    const double target = std::min(limit.lowest_mass, starting_mass(samples_));
    std::optional<std::size_t> found;
    for (std::size_t index = samples_.size() - 1; index-- > 0;) {
      const Sample& sample = samples_[index];
      if (sample.mu_excess > limit.highest_mu_excess) continue;
      // Not the star's own, which is missing if its estimate has failed.
      const double centre = curve_.at(sample.mu_excess).energy_density();
      if (is_compact(sample) ? mass(sample) >= target : centre > collapsed_energy_density) {
        found.reset();
      } else if (!found && mass(sample) < std::min(target, mass(samples_[index + 1]))) {
        found = index;
      }
      if (limit.ends_in_crust && !is_compact(sample) && centre < crust_energy_density)
        return found.value_or(index);
    }
    return found;
  }

  /// The top `known` samples are final, and the others are estimates.
  void extend_down(const LowerLimit& limit, std::size_t known) {
    auto lowest = lowest_needed(limit);
    for (double factor = 2; !lowest && samples_.front().mu_excess > lowest_centre();
         factor = std::min(factor * factor, 16.0)) {
      estimate_down_to(samples_.front().mu_excess / factor);
      lowest = lowest_needed(limit);
    }
    samples_.erase(samples_.begin(), samples_.begin() + static_cast<std::ptrdiff_t>(lowest.value_or(0)));
    finalise(known);
  }

  /// The number of stars at the start that need no finer pass to show the trend.
  [[nodiscard]] std::size_t evident_start(std::size_t end) const {
    std::size_t count = 0;
    while (serves_interpolant_ && count < end && count + 1 < samples_.size() && is_compact(samples_[count]) &&
           mass_step(samples_, count) > evident_mass_step)
      ++count;
    return count;
  }

  void finalise(std::size_t known) {
    if (!is_clear()) return;
    const std::size_t end = samples_.size() - known;
    scan_.solver.polish(std::span(samples_).first(end).subspan(evident_start(end)), Precise::trend);
    divide_doubtful_intervals();
    if (!is_clear()) return;
    scan_.reversals = find_reversals(samples_, least_reversal);
    scan_.stable = stable_stretches(curve_, samples_, scan_.reversals);
  }

  void divide_doubtful_intervals() {
    // Noise in the masses of giant stars must not keep the search going.
    constexpr std::size_t most_samples = 20'000;
    const double noise = std::clamp(scan_.solver.options().tolerance, 4 * least_reversal, 1e-4);
    while (samples_.size() < most_samples) {
      doubts_.needs_deciding_tolerance = !is_deciding_ && !has_clear_steps(samples_, noise);
      if (!is_clear()) return;
      const auto mu_excesses = doubtful_centres(curve_, samples_);
      if (mu_excesses.empty()) return;
      const auto added = scan_.solver.solve(mu_excesses, Precise::trend);
      const auto middle = samples_.insert(samples_.end(), added.begin(), added.end());
      std::inplace_merge(samples_.begin(), middle, samples_.end(), by_mu_excess);
    }
  }

  const Curve& curve_;
  bool serves_interpolant_;
  bool is_deciding_;
  MassScan scan_;
  std::vector<Sample>& samples_ = scan_.samples;
  ScanDoubts doubts_;
};

/// The cheapest scan that leaves no doubt.
MassScan clear_scan(const Barotrope& eos, SolverOptions options, ScanReach reach) {
  const Curve& curve = eos.data().curve;
  const FirstCentre usual{usual_first_centre(curve), false};
  FirstCentre first = reach.interpolant_tolerance > 0
                          ? first_centre_for(curve, reach.needs_light_stars ? light_mass : usual_mass)
                          : usual;
  const auto are_close = [](double lower, double upper) {
    return upper < (1 + closest_clear_centres) * lower;
  };
  for (;;) {
    const std::vector<double> centres = first_centres(curve, first.mu_excess);
    if (std::ranges::adjacent_find(centres, are_close) != centres.end())
      options.tolerance = deciding_tolerance;
    reach.needs_light_stars = !first.passes_light_stars;
    MassScanner scanner(eos, options, reach, centres);
    const auto [needs_deciding_tolerance, needs_usual_start] = scanner.doubts();
    if (!needs_deciding_tolerance && !needs_usual_start) return std::move(scanner).result();
    if (needs_deciding_tolerance) options.tolerance = deciding_tolerance;
    if (needs_usual_start) first = usual;
  }
}

}  // namespace

double starting_mass(std::span<const Sample> samples) {
  double heaviest = 0;
  double heaviest_compact = 0;
  for (const Sample& sample : samples) {
    heaviest = std::max(heaviest, mass(sample));
    if (is_compact(sample)) heaviest_compact = std::max(heaviest_compact, mass(sample));
  }
  return std::min(0.2, (heaviest_compact > 0 ? heaviest_compact : heaviest) / 5);
}

MassScan scan_masses(const Barotrope& eos, const SolverOptions& options, const ScanReach& reach) {
  check_options(options);
  MassScan scan = clear_scan(eos, options, reach);
  if (scan.solver.options().tolerance <= std::max(options.tolerance, reach.interpolant_tolerance))
    return scan;
  std::vector<double> mu_excesses;
  for (const Sample& sample : scan.samples) mu_excesses.push_back(sample.mu_excess);
  scan.solver =
      StarSolver(eos, options, std::min(mu_excesses.front(), first_mu_excess / 2), mu_excesses.back());
  scan.samples = scan.solver.solve(mu_excesses, Precise::trend);
  return scan;
}

}  // namespace eostar
