#include "spherical/survey.hpp"

#include "numerics/roots.hpp"
#include "spherical/turning_points.hpp"

#include <algorithm>
#include <cmath>

namespace eostar {
namespace {

/// Turns beyond this factor in x from the last stable star are in no sequence, and are left as scanned.
constexpr double beyond_stable_stars = 1.6;

}  // namespace

Survey::Survey(const Barotrope& eos, const SolverOptions& options, const ScanReach& reach)
    : Survey(scan_masses(eos, options, reach)) {}

Survey::Survey(MassScan scan)
    : solver_(std::move(scan.solver)),
      samples_(std::move(scan.samples)),
      interpolant_tolerance_(scan.interpolant_tolerance),
      lacks_light_stars_(scan.lacks_light_stars) {
  std::vector<Sample> ends{samples_.front()};
  const std::size_t last_stable = static_cast<std::size_t>(
      scan.stable.rend() - std::find(scan.stable.rbegin(), scan.stable.rend(), true));
  const double furthest = last_stable > 0 && last_stable <= scan.reversals.size()
                              ? beyond_stable_stars * samples_[scan.reversals[last_stable - 1]].mu_excess
                              : infinity;
  for (const std::size_t reversal : scan.reversals) {
    const Sample turn = samples_[reversal].mu_excess > furthest
                            ? samples_[reversal]
                            : refine_reversal(solver_, samples_, reversal, scan.interpolant_tolerance);
    // Within the noise of a very shallow dip, the two extrema could change places.
    ends.push_back(turn.mu_excess > ends.back().mu_excess ? turn
                                                          : solver_.solve(samples_[reversal + 1].mu_excess));
  }
  if (scan.stable.back()) solver_.polish({&samples_.back(), 1});
  ends.push_back(samples_.back());
  int branches = 0;
  for (std::size_t index = 0; index + 1 < ends.size(); ++index) {
    const Sample& last = ends[index + 1];
    const bool is_numbered = scan.stable[index] && last.mu_excess > scan.usual_lowest_mu_excess;
    stretches_.push_back(
        {ends[index], last, scan.stable[index], is_numbered ? std::optional(branches++) : std::nullopt});
    const auto place = std::lower_bound(samples_.begin(), samples_.end(), last, by_mu_excess);
    if (place->mu_excess != last.mu_excess) samples_.insert(place, last);
  }
}

Star Survey::label(const Sample& sample) const {
  const auto stretch = std::find_if(stretches_.begin(), stretches_.end(), [&sample](const Stretch& own) {
    return own.stable && sample.mu_excess >= own.first.mu_excess && sample.mu_excess <= own.last.mu_excess;
  });
  Star star = sample.star;
  star.stable = stretch != stretches_.end();
  star.branch = star.stable ? stretch->branch : std::nullopt;
  return star;
}

std::vector<Sample> Survey::stable_with(double Star::*quantity, double value) const {
  std::vector<Sample> found;
  // Far below the tolerance, so that the mass reads as asked.
  const double residual = std::max(1e-4 * solver_.options().tolerance, 4e-16) * value;
  for (const Stretch& stretch : stretches_) {
    if (!stretch.stable || value < stretch.first.star.*quantity - residual ||
        value > stretch.last.star.*quantity + residual)
      continue;
    const auto first = std::lower_bound(samples_.begin(), samples_.end(), stretch.first, by_mu_excess);
    const auto last = std::lower_bound(first, samples_.end(), stretch.last, by_mu_excess);
    const auto upper =
        std::find_if(first + 1, last, [&](const Sample& sample) { return sample.star.*quantity >= value; });
    const auto miss = [&](const Sample& sample) { return sample.star.*quantity - value; };
    Sample best = std::abs(miss(upper[-1])) < std::abs(miss(*upper)) ? upper[-1] : *upper;
    const double scanned = best.mu_excess;
    const auto try_centre = [&](double mu_excess) {
      const Sample sample = solver_.solve(mu_excess);
      if (std::abs(miss(sample)) < std::abs(miss(best))) best = sample;
      return miss(sample);
    };
    // At a turning point, the scan's star may fall short of the refined one by the tolerance.
    clamped_root(try_centre, {upper[-1].mu_excess, upper->mu_excess, miss(upper[-1]), miss(*upper)},
                 residual);
    if (best.mu_excess == scanned) solver_.polish({&best, 1});
    found.push_back(best);
  }
  return found;
}

}  // namespace eostar
