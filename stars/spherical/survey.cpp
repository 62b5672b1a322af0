#include "spherical/survey.hpp"

#include "base/numbers.hpp"
#include "cold/barotrope_data.hpp"

#include <algorithm>
#include <cmath>

namespace eostar {
namespace {

/// Neutron stars of this central excess weigh about 0.35 Msun, safely above their least mass.
constexpr double first_excess = 0.07;
/// h = 1.5; the heaviest causal stars have h near 1.
constexpr double usual_top = 3.48;
constexpr double lowest_excess = 1e-8;
/// The largest step in ln h and in ln e between samples.
constexpr double log_step = 0.125;

double first_centre(const Curve& curve) { return std::min(first_excess, curve.end() / 4); }

double last_centre(const Curve& curve, const SurveyReach& reach) {
  return std::min(curve.end(), std::max(usual_top, reach.highest_excess));
}

/// Adds centres up to `upper`, halving where e climbs fast. Just above a large jump or such a climb, the mass
/// may fall and recover within a short way, so centres crowd there.
// NOLINTNEXTLINE(misc-no-recursion): the depth is bounded by the step in the excess.
void subdivide(const Curve& curve, const CurvePoint& lower, const CurvePoint& upper,
               std::vector<double>& excesses) {
  const bool steep = upper.energy_density() > (1 + 1.5 * log_step) * lower.energy_density();
  if (steep && upper.excess - lower.excess > 1e-4 * upper.excess && lower.excess > first_excess / 4) {
    const CurvePoint middle = curve.at((lower.excess + upper.excess) / 2);
    subdivide(curve, lower, middle, excesses);
    subdivide(curve, middle, upper, excesses);
  } else {
    excesses.push_back(upper.excess);
  }
}

/// Centres above `from` and up to `to`, even in ln h, with every density jump among them.
std::vector<double> survey_centres(const Curve& curve, double from, double to) {
  const double range = std::log(std::log1p(to) / std::log1p(from));
  const int count = std::max(4, static_cast<int>(std::ceil(range / log_step)));
  std::vector<double> even;
  for (int index = 1; index < count; ++index)
    even.push_back(std::expm1(std::log1p(from) * std::exp(range * index / count)));
  even.push_back(to);
  // A maximum in the last step shows only if the slope at the end is known.
  if (to == curve.end()) even.push_back(to * (1 - log_step / 16));
  for (std::size_t index = curve.locate(from) + 1; index < curve.size() && curve.knots()[index] < to;
       ++index) {
    if (curve.joint(index) == Joint::jump && curve.knots()[index] > from)
      even.push_back(curve.knots()[index]);
  }
  std::sort(even.begin(), even.end());
  std::vector<double> excesses;
  CurvePoint lower = curve.at(from);
  for (const double excess : even) {
    const CurvePoint upper = curve.at(excess);
    subdivide(curve, lower, upper, excesses);
    lower = upper;
  }
  return excesses;
}

bool by_excess(const Sample& left, const Sample& right) { return left.excess < right.excess; }

/// A star that is not mostly a far-flung crust has M/R comparable to its central enthalpy.
bool is_compact(const Sample& sample) {
  return sample.star.compactness > 0.15 * sample.star.central_enthalpy;
}

double mass(const Sample& sample) { return sample.star.mass_msun; }

std::vector<Stretch> stretches_between(const std::vector<Sample>& samples,
                                       const std::vector<TurningPoint>& turns) {
  const bool rises = turns.empty() ? mass(samples.back()) > mass(samples.front()) : turns.front().is_maximum;
  int unstable_modes = rises ? 0 : 1;
  int branches = 0;
  std::vector<Stretch> stretches;
  for (std::size_t index = 0; index <= turns.size(); ++index) {
    stretches.push_back({index == 0 ? samples.front() : turns[index - 1].sample,
                         index == turns.size() ? samples.back() : turns[index].sample,
                         unstable_modes == 0 ? std::optional(branches++) : std::nullopt});
    if (index < turns.size()) unstable_modes = unstable_modes_after(turns[index], unstable_modes);
  }
  return stretches;
}

const Stretch* stable_stretch_at(const std::vector<Stretch>& stretches, double excess) {
  const auto found = std::find_if(stretches.begin(), stretches.end(), [excess](const Stretch& stretch) {
    return stretch.branch && excess >= stretch.first.excess && excess <= stretch.last.excess;
  });
  return found == stretches.end() ? nullptr : &*found;
}

}  // namespace

Survey::Survey(const Barotrope& eos, const SolverOptions& options, const SurveyReach& reach)
    : solver_(eos, options, first_centre(eos.data().curve) / 2, last_centre(eos.data().curve, reach)),
      reach_(reach) {
  const Curve& curve = eos.data().curve;
  const double top = last_centre(curve, reach);
  auto excesses = survey_centres(curve, first_centre(curve) / 2, top);
  excesses.insert(excesses.begin(), first_centre(curve) / 2);
  samples_ = solver_.estimate(excesses);
  extend_downward();
  find_stretches();
  if (stretches_.back().branch && top < curve.end()) cover_top(top, curve.end());
}

void Survey::cover_top(double from, double to) {
  solver_ = StarSolver(solver_.eos(), solver_.options(), samples_.front().excess, to);
  add(solver_.solve(survey_centres(solver_.eos().data().curve, from, to)));
}

double Survey::starting_mass() const {
  double heaviest = 0;
  for (const Sample& sample : samples_) heaviest = std::max(heaviest, mass(sample));
  return std::min(SurveyReach{}.lowest_mass, heaviest / 5);
}

/// Going down from the first centre: the sample that is light enough on a rising stretch, or the one just
/// past the least mass of the neutron stars.
std::optional<std::size_t> Survey::lowest_needed() const {
  const double target = std::min(reach_.lowest_mass, starting_mass());
  bool stable_above = false;
  for (std::size_t index = samples_.size() - 1; index-- > 0;) {
    const bool rises = mass(samples_[index]) < mass(samples_[index + 1]);
    stable_above = stable_above || (rises && is_compact(samples_[index + 1]));
    if (samples_[index].excess > first_excess) continue;
    if (stable_above && (rises ? mass(samples_[index]) < target : !is_compact(samples_[index]))) return index;
  }
  return std::nullopt;
}

void Survey::extend_downward() {
  const Curve& curve = solver_.eos().data().curve;
  const double floor = std::min(lowest_excess, curve.end() / 1e4);
  auto lowest = lowest_needed();
  for (double factor = 2; !lowest && samples_.front().excess > floor;
       factor = std::min(factor * factor, 16.0)) {
    const double from = samples_.front().excess / factor;
    auto excesses = survey_centres(curve, from, samples_.front().excess);
    excesses.back() = from;
    std::rotate(excesses.begin(), excesses.end() - 1, excesses.end());
    solver_ = StarSolver(solver_.eos(), solver_.options(), from, samples_.back().excess);
    const auto lower = solver_.estimate(excesses);
    samples_.insert(samples_.begin(), lower.begin(), lower.end());
    lowest = lowest_needed();
  }
  samples_.erase(samples_.begin(), samples_.begin() + static_cast<std::ptrdiff_t>(lowest.value_or(0)));
  solver_.polish(samples_);
}

void Survey::add(const std::vector<Sample>& samples) {
  std::vector<Sample> merged;
  merged.reserve(samples_.size() + samples.size());
  std::merge(samples_.begin(), samples_.end(), samples.begin(), samples.end(), std::back_inserter(merged),
             by_excess);
  const auto same = [](const Sample& left, const Sample& right) { return left.excess == right.excess; };
  merged.erase(std::unique(merged.begin(), merged.end(), same), merged.end());
  const bool longer = merged.back().excess > samples_.back().excess;
  // Keeping the samples unless they bring news makes results independent of how many stars were asked for.
  if (!longer && find_reversals(merged, solver_.options().tolerance).size() <= turns_.size()) return;
  samples_ = std::move(merged);
  find_stretches();
}

void Survey::find_stretches() {
  turns_.clear();
  for (const std::size_t reversal : find_reversals(samples_, solver_.options().tolerance)) {
    turns_.push_back(refine_reversal(solver_, samples_, reversal));
  }
  for (const TurningPoint& turn : turns_) {
    const auto place = std::lower_bound(samples_.begin(), samples_.end(), turn.sample, by_excess);
    if (place->excess != turn.sample.excess) samples_.insert(place, turn.sample);
  }
  stretches_ = stretches_between(samples_, turns_);
}

Star Survey::label(const Sample& sample) const {
  Star star = sample.star;
  const Stretch* const stretch = stable_stretch_at(stretches_, sample.excess);
  star.stable = stretch != nullptr;
  star.branch = star.stable ? stretch->branch : std::nullopt;
  return star;
}

std::vector<Sample> Survey::stable_with(double Star::*quantity, double value) const {
  std::vector<Sample> found;
  // Far below the tolerance, so that the mass reads as asked.
  const double residual = std::max(1e-4 * solver_.options().tolerance, 4e-16) * value;
  for (const Stretch& stretch : stretches_) {
    if (!stretch.branch || value < stretch.first.star.*quantity - residual ||
        value > stretch.last.star.*quantity + residual)
      continue;
    const auto first = std::lower_bound(samples_.begin(), samples_.end(), stretch.first, by_excess);
    const auto last = std::lower_bound(first, samples_.end(), stretch.last, by_excess);
    const auto upper =
        std::find_if(first + 1, last, [&](const Sample& sample) { return sample.star.*quantity >= value; });
    const auto miss = [&](const Sample& sample) { return sample.star.*quantity - value; };
    Sample best = std::abs(miss(upper[-1])) < std::abs(miss(*upper)) ? upper[-1] : *upper;
    const auto try_centre = [&](double excess) {
      const Sample sample = solver_.solve(excess);
      if (std::abs(miss(sample)) < std::abs(miss(best))) best = sample;
      return miss(sample);
    };
    find_root(try_centre, {upper[-1].excess, upper->excess, miss(upper[-1]), miss(*upper)}, residual);
    found.push_back(best);
  }
  return found;
}

void label_below(const Survey& survey, std::span<Sample> samples) {
  const Sample& top = survey.samples().front();
  const double from = std::min(1e-6, std::min_element(samples.begin(), samples.end(), by_excess)->excess / 2);
  const StarSolver solver(survey.solver().eos(), survey.solver().options(), from, top.excess);
  auto excesses = survey_centres(solver.eos().data().curve, from, top.excess);
  excesses.insert(excesses.begin(), from);
  auto coarse = solver.solve(excesses);
  if (survey.samples().size() > 1) coarse.push_back(survey.samples()[1]);
  const StarSolver wider(solver.eos(), solver.options(), from, coarse.back().excess);
  std::vector<TurningPoint> turns;
  for (const std::size_t reversal : find_reversals(coarse, solver.options().tolerance)) {
    turns.push_back(refine_reversal(wider, coarse, reversal));
  }
  const auto stretches = stretches_between(coarse, turns);
  for (Sample& sample : samples) {
    // The last stretch runs on into the survey, whose own verdict holds there.
    const bool joined = sample.excess >= stretches.back().first.excess;
    sample.star.branch = joined ? survey.stretches().front().branch : std::nullopt;
    sample.star.stable =
        joined ? sample.star.branch.has_value() : stable_stretch_at(stretches, sample.excess) != nullptr;
  }
}

}  // namespace eostar
