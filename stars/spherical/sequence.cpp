#include <eostar/sequence.hpp>

#include "base/limits.hpp"
#include "base/numbers.hpp"
#include "cold/barotrope_data.hpp"
#include "formats/mass_radius.hpp"
#include "spherical/branches.hpp"
#include "spherical/targets.hpp"

#include <algorithm>
#include <cmath>

namespace eostar {

struct SequenceData {
  Survey survey;
  std::vector<Star> stars{};
  std::vector<Branch> branches{};
  SequenceSummary summary{};
  std::vector<Diagnostic> diagnostics{};
};

namespace {

/// How far past the last maximum a sequence goes, as a factor in the central x.
constexpr double overshoot = 1.12;

/// The first and the last central x of the sequence.
std::pair<double, double> sequence_range(const Survey& survey) {
  const auto& samples = survey.samples();
  const auto& stretches = survey.stretches();
  const auto is_stable = [](const Stretch& stretch) { return stretch.branch.has_value(); };
  const auto first = std::find_if(stretches.begin(), stretches.end(), is_stable);
  if (first == stretches.end()) return {samples.front().mu_excess, samples.back().mu_excess};
  const auto last = std::find_if(stretches.rbegin(), stretches.rend(), is_stable);
  double start = first->first.mu_excess;
  const double mass = starting_mass(samples);
  for (std::size_t index = 1; samples[index - 1].mu_excess < first->last.mu_excess; ++index) {
    const Sample& lower = samples[index - 1];
    const Sample& upper = samples[index];
    if (lower.mu_excess < start || lower.star.mass_msun > mass || upper.star.mass_msun <= mass) continue;
    start = std::lerp(lower.mu_excess, upper.mu_excess,
                      (mass - lower.star.mass_msun) / (upper.star.mass_msun - lower.star.mass_msun));
    break;
  }
  return {start, std::min(samples.back().mu_excess, overshoot * last->last.mu_excess)};
}

/// Centres at even steps along the curve, measured in M, ln R and, to keep going near a cusp, ln x.
std::vector<double> spread_centres(const Survey& survey, std::size_t count) {
  const auto [start, end] = sequence_range(survey);
  const auto& samples = survey.samples();
  double heaviest = 0;
  for (const Sample& sample : samples) heaviest = std::max(heaviest, sample.star.mass_msun);
  std::vector<double> knots{start};
  std::vector<double> lengths{0};
  for (std::size_t index = 1; index < samples.size(); ++index) {
    const Sample& lower = samples[index - 1];
    const Sample& upper = samples[index];
    const double overlap = std::min(upper.mu_excess, end) - std::max(lower.mu_excess, start);
    if (overlap <= 0) continue;
    const double length = std::sqrt(square((upper.star.mass_msun - lower.star.mass_msun) / heaviest) +
                                    square(0.7 * std::log(upper.star.radius_km / lower.star.radius_km)) +
                                    square(0.15 * std::log(upper.mu_excess / lower.mu_excess)));
    knots.push_back(std::min(upper.mu_excess, end));
    lengths.push_back(lengths.back() + length * overlap / (upper.mu_excess - lower.mu_excess));
  }
  std::vector<double> mu_excesses;
  mu_excesses.reserve(count);
  for (std::size_t index = 0, knot = 1; index + 1 < count; ++index) {
    const double length = lengths.back() * static_cast<double>(index) / static_cast<double>(count - 1);
    while (lengths[knot] < length) ++knot;
    mu_excesses.push_back(std::lerp(knots[knot - 1], knots[knot],
                                    (length - lengths[knot - 1]) / (lengths[knot] - lengths[knot - 1])));
  }
  mu_excesses.push_back(end);
  return mu_excesses;
}

void fill_stars(SequenceData& data, std::size_t count) {
  const Survey& survey = data.survey;
  auto samples = survey.solver().solve(spread_centres(survey, count));
  for (const Stretch& stretch : survey.stretches()) {
    const Sample& turn = stretch.last;
    const auto place =
        std::lower_bound(samples.begin(), samples.end(), turn.mu_excess,
                         [](const Sample& sample, double mu_excess) { return sample.mu_excess < mu_excess; });
    if (place == samples.end() || turn.mu_excess < samples.front().mu_excess) continue;
    place->mu_excess == turn.mu_excess ? void(*place = turn) : void(samples.insert(place, turn));
  }
  data.stars.reserve(samples.size());
  for (const Sample& sample : samples) data.stars.push_back(survey.label(sample));
}

SequenceData stars_and_branches(Survey survey, int points) {
  SequenceData data{std::move(survey)};
  fill_stars(data, static_cast<std::size_t>(std::max(points, 2)));
  data.branches = numbered_branches(data.survey);
  if (data.branches.empty()) return data;
  Star& lightest = data.branches.front().lightest;
  if (lightest.central_enthalpy <= data.stars.front().central_enthalpy) lightest = data.stars.front();
  const Branch& heaviest = heaviest_branch(data.branches);
  data.summary.maximum = heaviest.heaviest;
  data.summary.max_mass_is_table_end = heaviest.ends_with_table;
  return data;
}

void fill_direct_urca(SequenceData& data) {
  const Survey& survey = data.survey;
  data.summary.direct_urca = direct_urca_threshold(survey.solver().eos());
  const auto& onset = data.summary.direct_urca.onset;
  if (!onset) return;
  for (const Branch& branch : data.branches) {
    if (branch.heaviest.central_enthalpy < onset->enthalpy) continue;
    data.summary.direct_urca_star = branch.lightest.central_enthalpy >= onset->enthalpy
                                        ? branch.lightest
                                        : survey.label(survey.solver().solve(std::expm1(onset->enthalpy)));
    return;
  }
}

}  // namespace

Sequence::Sequence(std::shared_ptr<const SequenceData> data) : data_(std::move(data)) {}

const std::vector<Star>& Sequence::stars() const { return data_->stars; }

const std::vector<Branch>& Sequence::branches() const { return data_->branches; }

const SequenceSummary& Sequence::summary() const { return data_->summary; }

const std::vector<Diagnostic>& Sequence::diagnostics() const { return data_->diagnostics; }

std::vector<Star> Sequence::at_mass(double mass_msun) const {
  return stars_of_mass(data_->survey, StarQuantity::mass, mass_msun);
}

std::vector<Star> Sequence::at_baryon_mass(double baryon_mass_msun) const {
  return stars_of_mass(data_->survey, StarQuantity::baryon_mass, baryon_mass_msun);
}

Sequence sequence_of(Survey survey, int points) {
  return Sequence(std::make_shared<const SequenceData>(stars_and_branches(std::move(survey), points)));
}

Sequence solve_sequence(const Barotrope& eos, const SequenceOptions& options) {
  require_within(options.points, 1, limits::sequence_points, "the number of points");
  SequenceData data = stars_and_branches(Survey(eos, {options.tolerance, options.threads}), options.points);
  const auto canonical = data.survey.stable_with(&Star::mass_msun, canonical_mass);
  if (!canonical.empty()) data.summary.canonical = data.survey.label(canonical.front());
  fill_direct_urca(data);
  data.diagnostics = branch_diagnostics(data.survey, data.branches, causal_limit_star(data.survey));
  return Sequence(std::make_shared<const SequenceData>(std::move(data)));
}

std::vector<Star> stars_by_rising_mass(const Sequence& sequence) {
  std::vector<Star> stars;
  for (const Star& star : sequence.stars()) {
    if (!star.stable || (!stars.empty() && star.mass_msun <= stars.back().mass_msun)) continue;
    const double next = stars.empty() ? 0 : stars.back().mass_msun * (1 + 1e-6);
    if (!stars.empty() && star.branch != stars.back().branch && next < star.mass_msun) {
      const Branch& branch = sequence.branches().at(static_cast<std::size_t>(*star.branch));
      // If the branch starts above that mass, this star is its lightest.
      if (branch.lightest.mass_msun < next) stars.push_back(sequence.at_mass(next).front());
    }
    stars.push_back(star);
  }
  return stars;
}

std::optional<MassRadiusComparison> compare_with_table(const Barotrope& eos, const Sequence& sequence) {
  const auto& file = eos.data().mass_radius_file;
  if (!file) return std::nullopt;
  const MassRadiusSummary tabulated = summarise(read_mass_radius(*file));
  const SequenceSummary& computed = sequence.summary();
  MassRadiusComparison comparison{.file = file->display()};
  if (computed.maximum && tabulated.max_mass_msun > 0) {
    comparison.max_mass_msun = {computed.maximum->mass_msun, tabulated.max_mass_msun};
  }
  if (!computed.canonical || !tabulated.canonical) return comparison;
  comparison.radius_1p4_km = {computed.canonical->radius_km, tabulated.canonical->radius_km};
  if (tabulated.canonical->lambda)
    comparison.lambda_1p4 = {computed.canonical->lambda, *tabulated.canonical->lambda};
  return comparison;
}

}  // namespace eostar
