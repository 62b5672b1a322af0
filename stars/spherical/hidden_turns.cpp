#include "spherical/hidden_turns.hpp"

#include "base/numbers.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

namespace eostar {
namespace {

/// The change of the slope for a departure of ln e from a straight line, which may be twice as large between
/// the probes as at them. Seidov's criterion gives 3 times the slope, for a small jump.
constexpr double slope_per_roughness = 8;
/// The same for the slope's change across an interval, if the departure is a wave of half its width.
constexpr double trend_per_roughness = 40;
/// The smooth bend of e shows in the trend itself, so what is left beside a cubic may stand for that
/// departure.
constexpr double cubic_margin = 3;
/// Where the radius changes by more, the envelope swells, and the mass can swing to a white dwarf's and back.
constexpr double widest_radius_step = 0.3;
constexpr double narrowest_interval = 1e-9;
constexpr std::array interval_quarters{0.25, 0.5, 0.75};

/// ln(upper/lower), to second order.
double relative_step(double lower, double upper) { return 2 * (upper - lower) / (upper + lower); }

struct ScanInterval {
  double width;  ///< In ln x.
  double slope;  ///< Of ln M.
  bool starts_at_jump;
};

class TurnDetector {
 public:
  TurnDetector(const Curve& curve, std::span<const Sample> samples) : curve_(curve), samples_(samples) {
    intervals_.reserve(samples.size());
    for (std::size_t index = 0; index + 1 < samples.size(); ++index) {
      const Sample& lower = samples[index];
      const Sample& upper = samples[index + 1];
      const double width = relative_step(lower.mu_excess, upper.mu_excess);
      const std::size_t next = curve.locate(lower.mu_excess) + 1;
      intervals_.push_back({width, relative_step(lower.star.mass_msun, upper.star.mass_msun) / width,
                            next < curve.size() && curve.knots()[next] == lower.mu_excess &&
                                curve.joint(next) == Joint::jump});
    }
  }

  [[nodiscard]] bool is_doubtful(std::size_t index) const {
    const ScanInterval& own = intervals_[index];
    const Star& lower = samples_[index].star;
    const Star& upper = samples_[index + 1].star;
    if (own.width < narrowest_interval) return false;
    if (std::abs(relative_step(lower.radius_km, upper.radius_km)) > widest_radius_step) return true;
    const auto below = trend(index, index - 1);
    const auto above = trend(index, index + 1);
    const double steepest = std::max(std::abs(below.value_or(0)), std::abs(above.value_or(0)));
    const auto could_turn = [&](double roughness) {
      return (steepest + slope_per_roughness * roughness - std::abs(own.slope)) * own.width / 2 >
             least_reversal;
    };
    // e rises, so it cannot depart from a line by more than its whole rise.
    if (!could_turn(
            relative_step(lower.central_energy_density_mev_fm3, upper.central_energy_density_mev_fm3)))
      return false;
    const auto [rough, beyond_cubic] = roughness(index);
    // A slope that changes steadily passes zero at most once, which the samples show.
    const bool is_steady =
        below && above &&
        std::min(std::abs(*below), std::abs(*above)) >
            trend_per_roughness * std::min(rough, cubic_margin * beyond_cubic) + std::abs(*above - *below);
    return !is_steady && could_turn(rough);
  }

 private:
  /// The slope's change across an interval, judged from a neighbour. A jump says nothing of the other side.
  [[nodiscard]] std::optional<double> trend(std::size_t index, std::size_t neighbour) const {
    if (neighbour >= intervals_.size() || intervals_[std::max(index, neighbour)].starts_at_jump)
      return std::nullopt;
    const ScanInterval& own = intervals_[index];
    const ScanInterval& other = intervals_[neighbour];
    return (neighbour > index ? 2 : -2) * (other.slope - own.slope) * own.width / (own.width + other.width);
  }

  /// The largest relative departure of e from a straight line, and from the cubic through four stars. After a
  /// jump, the mass of the new core changes the slope like the square root of the distance.
  [[nodiscard]] std::pair<double, double> roughness(std::size_t index) const {
    const Sample& lower = samples_[index];
    const Sample& upper = samples_[index + 1];
    double first = lower.star.central_energy_density_mev_fm3;
    double jump = 0;
    if (intervals_[index].starts_at_jump) {
      const double above = curve_.piece_start(curve_.locate(lower.mu_excess) + 1).energy_density();
      jump = relative_step(std::exchange(first, above), above);
    }
    const bool has_cubic =
        trend(index, index - 1) && trend(index, index + 1) && !intervals_[index - 1].starts_at_jump;
    double largest = 0;
    double beyond_cubic = has_cubic ? 0 : infinity;
    for (const double share : interval_quarters) {
      const double line = std::lerp(first, upper.star.central_energy_density_mev_fm3, share);
      const double mu_excess = std::lerp(lower.mu_excess, upper.mu_excess, share);
      const double actual = curve_.at(mu_excess).energy_density();
      largest = std::max(largest, std::abs(relative_step(line, actual)));
      if (has_cubic)
        beyond_cubic =
            std::max(beyond_cubic, std::abs(cubic_energy_density(index - 1, mu_excess) / actual - 1));
    }
    return {largest + jump * std::sqrt(intervals_[index].width), beyond_cubic};
  }

  /// By Lagrange's formula, from the four stars that start at `first`.
  [[nodiscard]] double cubic_energy_density(std::size_t first, double mu_excess) const {
    const auto nodes = samples_.subspan(first, 4);
    double sum = 0;
    for (const Sample& node : nodes) {
      double numerator = node.star.central_energy_density_mev_fm3;
      double denominator = 1;
      for (const Sample& other : nodes) {
        if (&other == &node) continue;
        numerator *= mu_excess - other.mu_excess;
        denominator *= node.mu_excess - other.mu_excess;
      }
      sum += numerator / denominator;
    }
    return sum;
  }

  const Curve& curve_;
  std::span<const Sample> samples_;
  std::vector<ScanInterval> intervals_;
};

}  // namespace

std::vector<double> doubtful_centres(const Curve& curve, std::span<const Sample> samples) {
  const TurnDetector detector(curve, samples);
  std::vector<double> mu_excesses;
  for (std::size_t index = 0; index + 1 < samples.size(); ++index) {
    if (!detector.is_doubtful(index)) continue;
    for (const double share : interval_quarters)
      mu_excesses.push_back(std::lerp(samples[index].mu_excess, samples[index + 1].mu_excess, share));
  }
  return mu_excesses;
}

}  // namespace eostar
