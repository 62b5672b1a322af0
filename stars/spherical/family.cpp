#include <eostar/family.hpp>

#include "base/numbers.hpp"
#include "cold/barotrope_data.hpp"
#include "spherical/branches.hpp"
#include "spherical/family_data.hpp"
#include "spherical/targets.hpp"

#include <algorithm>
#include <cmath>

namespace eostar {
namespace {

/// Nearer to the maximum, the slightest change of the mass moves the radius a long way.
constexpr double guaranteed_mass_share = 0.995;
/// At that share, the radius changes some five times as fast as the mass.
constexpr double survey_tolerance_share = 0.2;

constexpr Star no_star{not_a_number, not_a_number, not_a_number, not_a_number, not_a_number,
                       not_a_number, not_a_number, not_a_number, not_a_number, not_a_number,
                       not_a_number, not_a_number, false,        false};

Survey family_survey(const Barotrope& eos, double tolerance, std::size_t level) {
  check_options({tolerance, 1});
  return {eos,
          {std::max(survey_tolerance_share * std::min(tolerance, 1e-4), 1e-12), 1},
          {.lowest_mass = level == 2 ? 0 : infinity,
           .interpolant_tolerance = tolerance,
           .needs_light_stars = level > 0}};
}

/// The first star may be rough, and those below it may be heavier, up to the starting mass.
double lightest_served(const Survey& survey) {
  return std::max(1.01 * survey.samples().front().star.mass_msun, starting_mass(survey.samples()));
}

double max_causal_mass(const Survey& survey, const std::optional<Sample>& limit) {
  const double onset = survey.solver().eos().data().acausal_mu_excess.value_or(infinity);
  double heaviest = not_a_number;
  for (const Stretch& stretch : survey.stretches()) {
    const bool reaches_below =
        survey.lacks_light_stars() && stretch.branch == 0 && limit && limit->mu_excess <= onset;
    if (!stretch.branch || (stretch.first.mu_excess > onset && !reaches_below)) continue;
    heaviest = std::fmax(heaviest, (stretch.last.mu_excess > onset ? *limit : stretch.last).star.mass_msun);
  }
  return heaviest;
}

MassInterpolant* choose(std::vector<MassInterpolant>& interpolants, double mass, BranchChoice choice) {
  MassInterpolant* chosen = nullptr;
  for (MassInterpolant& own : interpolants) {
    if (!own.covers(mass)) continue;
    if (choice.rule == BranchChoice::Rule::numbered && own.stretch().branch != choice.number) continue;
    chosen = &own;
    if (choice.rule != BranchChoice::Rule::densest) break;
  }
  return chosen;
}

}  // namespace

FamilyData::FamilyData(const Barotrope& eos, double own_tolerance) : tolerance(own_tolerance), eos_(eos) {
  const Survey& survey = level(0).survey;
  const std::vector<Branch> branches = numbered_branches(survey);
  const std::optional<Sample> causal_limit = causal_limit_star(survey);
  diagnostics = branch_diagnostics(survey, branches, causal_limit);
  if (branches.empty()) return;
  const Branch& heaviest = heaviest_branch(branches);
  summary = {heaviest.heaviest, heaviest.ends_with_table, branches.size(),
             max_causal_mass(survey, causal_limit), eos.acausal_from()};
}

FamilyData::Level& FamilyData::level(std::size_t index) const {
  if (index == 1 && !levels_[0]->survey.lacks_light_stars()) index = 0;
  std::optional<Level>& own = levels_.at(index);
  if (own) return *own;
  Survey survey = family_survey(eos_, tolerance, index);
  const double lightest = index == 2 ? 0 : lightest_served(survey);
  return own.emplace(Level{std::move(survey), lightest});
}

FamilyData::Level& FamilyData::level_for(double mass) const {
  std::size_t index = 0;
  while (mass < level(index).lightest && mass < summary.maximum.mass_msun) ++index;
  Level& own = level(index);
  if (!own.interpolants.empty()) return own;
  const InterpolantRequest request{tolerance, guaranteed_mass_share * summary.maximum.mass_msun};
  for (const Stretch& stretch : own.survey.stretches()) {
    if (stretch.stable) own.interpolants.emplace_back(own.survey, stretch, request);
  }
  return own;
}

const Survey& FamilyData::whole_survey() const {
  const std::scoped_lock lock(mutex_);
  return level(1).survey;
}

const std::vector<Branch>& FamilyData::whole_branches() const {
  const std::scoped_lock lock(mutex_);
  if (!branches_.empty()) return branches_;
  std::vector<Branch> branches = numbered_branches(level(0).survey);
  branches.front().lightest = sequence_of(level(1).survey, 2).branches().front().lightest;
  return branches_ = std::move(branches);
}

void FamilyData::fill(std::span<const double> masses, BranchChoice choice, std::span<Star> stars) const {
  const std::scoped_lock lock(mutex_);
  for (std::size_t first = 0; first < masses.size(); first += MassCell::most_stars) {
    const std::size_t count = std::min(MassCell::most_stars, masses.size() - first);
    fill_few(masses.subspan(first, count), choice, stars.subspan(first, count));
  }
}

void FamilyData::fill_few(std::span<const double> masses, BranchChoice choice, std::span<Star> stars) const {
  std::array<const MassCell*, MassCell::most_stars> cells{};
  std::array<const Stretch*, MassCell::most_stars> stretches{};
  for (std::size_t index = 0; index < masses.size(); ++index) {
    MassInterpolant* const chosen = choose(level_for(masses[index]).interpolants, masses[index], choice);
    if (chosen == nullptr) {
      stars[index] = no_star;
      continue;
    }
    stretches[index] = &chosen->stretch();
    const Star& heaviest = chosen->stretch().last.star;
    masses[index] == heaviest.mass_msun ? void(stars[index] = heaviest)
                                        : void(cells[index] = &chosen->cell(masses[index]));
  }
  MassCell::fill_stars(std::span(cells).first(masses.size()), masses, stars);
  for (std::size_t index = 0; index < masses.size(); ++index) {
    if (stretches[index] == nullptr) continue;
    stars[index].stable = true;
    stars[index].branch = stretches[index]->branch;
  }
}

NoSolution FamilyData::missing(double mass) const {
  const std::scoped_lock lock(mutex_);
  return no_such_mass(level_for(mass).survey, &Star::mass_msun, mass);
}

Family::Family(std::shared_ptr<const FamilyData> data) : data_(std::move(data)) {}

const Barotrope& Family::eos() const { return data_->eos(); }

double Family::tolerance() const { return data_->tolerance; }

const FamilySummary& Family::summary() const { return data_->summary; }

const std::vector<Branch>& Family::branches() const { return data_->whole_branches(); }

const std::vector<Diagnostic>& Family::diagnostics() const { return data_->diagnostics; }

std::vector<Star> Family::at(std::span<const double> masses_msun, BranchChoice choice) const {
  for (const double mass : masses_msun) {
    if (mass <= 0 || std::isinf(mass)) require_positive(mass, "the mass");
  }
  if (choice.rule == BranchChoice::Rule::numbered && choice.number < 0)
    throw InputError("branches are numbered from 0, so there is none numbered " +
                     std::to_string(choice.number));
  std::vector<Star> stars(masses_msun.size());
  data_->fill(masses_msun, choice, stars);
  return stars;
}

Star Family::at(double mass_msun, BranchChoice choice) const { return at({&mass_msun, 1}, choice).front(); }

Family solve_family(const Barotrope& eos, double tolerance) {
  auto data = std::make_shared<const FamilyData>(eos, tolerance);
  if (data->summary.branch_count == 0) throw NoSolution("this EoS has no stable star", {kind::no_stars});
  return Family(std::move(data));
}

}  // namespace eostar
