#include "spherical/stability.hpp"

#include "perturbations/radial_stability.hpp"

#include <algorithm>
#include <optional>

namespace eostar {
namespace {

/// Two unstable modes let the mass rise only a little, unless the star is a giant.
bool is_surely_stable(std::span<const Sample> rising) {
  return std::ranges::any_of(rising, [&rising](const Sample& sample) {
    return is_compact(sample, 0.5) && sample.star.mass_msun > 2 * rising.front().star.mass_msun;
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

}  // namespace

/// Where the mass falls, an odd number of modes is unstable, and where it rises, an even number.
std::vector<bool> stable_stretches(const Curve& curve, std::span<const Sample> samples,
                                   std::span<const std::size_t> reversals) {
  std::vector<bool> stable;
  for (std::size_t index = 0; index <= reversals.size(); ++index) {
    const std::size_t first = index == 0 ? 0 : reversals[index - 1];
    const std::size_t last = index < reversals.size() ? reversals[index] : samples.size() - 1;
    std::optional<bool> decided;
    if (samples[last].star.mass_msun <= samples[first].star.mass_msun) decided = false;
    if (!decided && is_surely_stable(samples.subspan(first, last - first + 1))) decided = true;
    if (!decided && index >= 2 && stable[index - 2]) decided = recovers_at(samples, first);
    const std::size_t middle = (first + last) / 2;
    const double centre = (samples[middle].mu_excess + samples[middle + 1].mu_excess) / 2;
    stable.push_back(decided ? *decided : radial_phase(curve, centre) < 1.5);
  }
  return stable;
}

}  // namespace eostar
