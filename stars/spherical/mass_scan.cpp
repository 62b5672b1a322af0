#include "spherical/mass_scan.hpp"

#include "cold/barotrope_data.hpp"
#include "cold/plausibility.hpp"
#include "perturbations/radial_stability.hpp"
#include "spherical/hidden_turns.hpp"
#include "spherical/turning_points.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace eostar {
namespace {

/// Neutron stars of this central x weigh about 0.35 Msun, safely above their least mass.
constexpr double first_mu_excess = 0.07;
/// White dwarfs of this central x are lighter than their maximum.
constexpr double dwarf_mu_excess = first_mu_excess / 100;
/// h = 1.5; the heaviest causal stars have h near 1.
constexpr double usual_top = 3.48;
constexpr double lowest_mu_excess = 1e-8;
/// The largest step in ln h and in ln e between samples.
constexpr double log_step = 0.125;
/// Where the solver's error could decide whether the mass turns, the turns are found at this tolerance.
constexpr double deciding_tolerance = 1e-6;
/// A star whose mass differs by this share from its neighbours' shows the trend, even if it is rough.
constexpr double evident_mass_step = 0.02;
/// In MeV/fm^3. A centre of less lies in the crust, where no softening starts another branch.
constexpr double crust_energy_density = 40;
/// A giant with a centre of more follows a softening, before which there may be a branch of neutron stars.
constexpr double collapsed_energy_density = 400;

/// Adds centres up to `upper`, halving where e rises fast.
// NOLINTNEXTLINE(misc-no-recursion): the depth is bounded by the step in x.
void subdivide(const Curve& curve, const CurvePoint& lower, const CurvePoint& upper,
               std::vector<double>& mu_excesses) {
  const bool steep = upper.energy_density() > (1 + 1.5 * log_step) * lower.energy_density();
  if (steep && upper.mu_excess - lower.mu_excess > 1e-4 * upper.mu_excess &&
      lower.mu_excess > first_mu_excess / 4) {
    const CurvePoint middle = curve.at((lower.mu_excess + upper.mu_excess) / 2);
    subdivide(curve, lower, middle, mu_excesses);
    subdivide(curve, middle, upper, mu_excesses);
  } else {
    mu_excesses.push_back(upper.mu_excess);
  }
}

/// Centres from `from` to `to`, even in ln h, with every density jump among them.
std::vector<double> coarse_centres(const Curve& curve, double from, double to) {
  const double range = std::log(std::log1p(to) / std::log1p(from));
  const int count = std::max(4, static_cast<int>(std::ceil(range / log_step)));
  std::vector<double> even;
  even.reserve(static_cast<std::size_t>(count) + 2);
  const double factor = std::exp(range / count);
  double enthalpy = std::log1p(from);
  for (int index = 1; index < count; ++index) even.push_back(std::expm1(enthalpy *= factor));
  even.push_back(to);
  for (const std::size_t index : curve.breaks()) {
    const double place = curve.knots()[index];
    if (curve.joint(index) == Joint::jump && place > from && place < to) even.push_back(place);
  }
  std::sort(even.begin(), even.end());
  even.erase(std::unique(even.begin(), even.end()), even.end());
  std::vector<double> mu_excesses;
  mu_excesses.reserve(2 * even.size());
  mu_excesses.push_back(from);
  CurvePoint lower = curve.at(from);
  for (const double mu_excess : even) {
    const CurvePoint upper = curve.at(mu_excess);
    subdivide(curve, lower, upper, mu_excesses);
    lower = upper;
  }
  return mu_excesses;
}

/// A star that is not mostly an extended crust has M/R comparable to its central enthalpy.
bool is_compact(const Sample& sample, double share = 0.15) {
  return sample.star.compactness > share * sample.star.central_enthalpy;
}

/// By the mass of a Newtonian polytrope of Gamma = 2, which is sqrt(2 pi p^3)/e^2 with G = c = 1. Denser
/// matter has softened, and may hide a branch below.
bool is_light(const CurvePoint& centre) {
  constexpr double light_mass = 0.19;
  const double energy = centre.energy_density();
  const double ratio = centre.pressure / energy;
  return energy < collapsed_energy_density / 2 &&
         8 * square(std::numbers::pi) * ratio * ratio * ratio <
             square(light_mass) * constants::four_pi_geometric * energy;
}

double mass(const Sample& sample) { return sample.star.mass_msun; }

/// Two unstable modes let the mass rise only a little, unless the star is a giant.
bool is_surely_stable(std::span<const Sample> rising) {
  return std::ranges::any_of(rising, [&rising](const Sample& sample) {
    return is_compact(sample, 0.5) && mass(sample) > 2 * mass(rising.front());
  });
}

/// Bardeen, Thorne and Meltzer's rule, for the first minimum after a stable stretch: the unstable mode
/// recovers if the radius shrinks there, and a second one follows if it grows. Nothing if that is unclear.
std::optional<bool> recovers_at(std::span<const Sample> samples, std::size_t minimum) {
  const auto shrinks = [samples](std::size_t index) {
    return samples[index + 1].star.radius_km < samples[index].star.radius_km;
  };
  if (!is_compact(samples[minimum]) || shrinks(minimum - 1) != shrinks(minimum)) return std::nullopt;
  return shrinks(minimum);
}

/// Where the mass falls, an odd number of modes is unstable, and where it rises, an even number.
std::vector<bool> stable_stretches(const Curve& curve, std::span<const Sample> samples,
                                   std::span<const std::size_t> reversals) {
  std::vector<bool> stable;
  for (std::size_t index = 0; index <= reversals.size(); ++index) {
    const std::size_t first = index == 0 ? 0 : reversals[index - 1];
    const std::size_t last = index < reversals.size() ? reversals[index] : samples.size() - 1;
    std::optional<bool> decided;
    if (mass(samples[last]) <= mass(samples[first])) decided = false;
    if (!decided && is_surely_stable(samples.subspan(first, last - first + 1))) decided = true;
    if (!decided && index >= 2 && stable[index - 2]) decided = recovers_at(samples, first);
    const std::size_t middle = (first + last) / 2;
    const double centre = (samples[middle].mu_excess + samples[middle + 1].mu_excess) / 2;
    stable.push_back(decided ? *decided : radial_phase(curve, centre) < 1.5);
  }
  return stable;
}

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

class MassScanner {
 public:
  MassScanner(const Barotrope& eos, const SolverOptions& options, const ScanReach& reach)
      : curve_(eos.data().curve),
        serves_interpolant_(reach.interpolant_tolerance > 0),
        is_deciding_(options.tolerance == deciding_tolerance),
        first_centres_(first_centres()),
        scan_{solver_for(eos, options, std::max(first_centre(), first_centres_.front()),
                         first_centres_.back())} {
    scan_.interpolant_tolerance = reach.interpolant_tolerance;
    samples_ = scan_.solver.estimate(first_centres_);
    is_clear_ = is_deciding_ || !softens_early();
    if (is_clear_) extend_down({}, 0);
    if (!is_clear_) return;
    if (scan_.stable.back()) extend_up_to(curve_.end());
    // A crust alone may just reach the lightest neutron stars, but its heaviest stars are white dwarfs.
    if (lacks_core(curve_) && std::ranges::count(scan_.stable, true) > 0 && !is_dwarf_scan())
      extend_down({.highest_mu_excess = dwarf_mu_excess, .ends_in_crust = false}, samples_.size());
    while (is_clear_ && std::ranges::count(scan_.stable, true) == 0 &&
           samples_.front().mu_excess > lowest_centre())
      extend_down({.highest_mu_excess = samples_.front().mu_excess / 2, .ends_in_crust = false},
                  samples_.size());
    scan_.usual_lowest_mu_excess = samples_.front().mu_excess;
    cover(reach);
  }

  /// Whether every tolerance finds the same turns. If not, the scan has stopped and is of no use.
  [[nodiscard]] bool is_clear() const { return is_clear_; }
  [[nodiscard]] MassScan result() && { return std::move(scan_); }

 private:
  [[nodiscard]] double first_centre() const { return std::min(first_mu_excess, curve_.end() / 4) / 2; }
  [[nodiscard]] double lowest_centre() const { return std::min(lowest_mu_excess, curve_.end() / 1e4); }

  /// For an interpolant they start just below 0.2 Msun, which spares both giants and a second solver.
  [[nodiscard]] std::vector<double> first_centres() const {
    const double last = std::min(curve_.end(), usual_top);
    if (!serves_interpolant_ || is_deciding_) return coarse_centres(curve_, first_centre(), last);
    double first = first_centre() * std::exp(-3 * log_step);
    for (double next = first; next < 2 * first_centre() && is_light(curve_.at(next));
         next *= std::exp(log_step))
      first = next;
    return coarse_centres(curve_, first, last);
  }

  /// Then there are giants among the lightest stars, whose rough masses would decide where the scan starts.
  [[nodiscard]] bool softens_early() const {
    return std::ranges::any_of(samples_, [this](const Sample& sample) {
      return sample.mu_excess < 2 * first_mu_excess && !is_compact(sample) &&
             curve_.at(sample.mu_excess).energy_density() > collapsed_energy_density;
    });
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
    if (!is_clear_) return;
    const std::size_t end = samples_.size() - known;
    scan_.solver.polish(std::span(samples_).first(end).subspan(evident_start(end)), Precise::trend);
    divide_doubtful_intervals();
    if (!is_clear_) return;
    scan_.reversals = find_reversals(samples_, least_reversal);
    scan_.stable = stable_stretches(curve_, samples_, scan_.reversals);
  }

  void divide_doubtful_intervals() {
    // Noise in the masses of giant stars must not keep the search going.
    constexpr std::size_t most_samples = 20'000;
    const double noise = std::clamp(scan_.solver.options().tolerance, 4 * least_reversal, 1e-4);
    while (samples_.size() < most_samples) {
      is_clear_ = is_deciding_ || has_clear_steps(samples_, noise);
      if (!is_clear_) return;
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
  std::vector<double> first_centres_;
  MassScan scan_;
  std::vector<Sample>& samples_ = scan_.samples;
  bool is_clear_ = true;
};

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
  MassScanner own(eos, options, reach);
  if (own.is_clear()) return std::move(own).result();
  MassScan scan = MassScanner(eos, {deciding_tolerance, options.threads}, reach).result();
  if (std::max(options.tolerance, reach.interpolant_tolerance) >= deciding_tolerance) return scan;
  std::vector<double> mu_excesses;
  for (const Sample& sample : scan.samples) mu_excesses.push_back(sample.mu_excess);
  scan.solver =
      StarSolver(eos, options, std::min(mu_excesses.front(), first_mu_excess / 2), mu_excesses.back());
  scan.samples = scan.solver.solve(mu_excesses, Precise::trend);
  return scan;
}

}  // namespace eostar
