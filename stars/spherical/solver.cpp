#include "spherical/solver.hpp"

#include "base/diagnostic_kinds.hpp"
#include "base/numbers.hpp"
#include "cold/barotrope_data.hpp"
#include "numerics/parallel.hpp"
#include "perturbations/love_number.hpp"

#include <algorithm>
#include <cmath>

namespace eostar {
namespace {

// The shares of the user's tolerance, set so that the worst error over the tests' EoS is about half of it.
constexpr double panel_share = 0.03;
constexpr double step_share = 0.06;
/// The floor of the panels over the central pressure of the lightest star.
constexpr double floor_share = 0.3;
constexpr double least_single_tolerance = 1e-5;
/// Threads save time only from a few chunks of this many stars.
constexpr std::size_t chunk_stars = 256;

Star make_star(const BarotropeData& eos, const CurvePoint& centre, const Unknowns& surface) {
  const double radius = std::sqrt(surface[unknown::radius_squared]);
  const double volume = radius * surface[unknown::radius_squared];
  const double compactness = surface[unknown::mean_density] * surface[unknown::radius_squared];
  const double dragging = surface[unknown::dragging];
  const double k2 = love_number(compactness, surface[unknown::tide]);
  if (!(compactness > 0 && compactness < 0.5 && std::isfinite(k2 + dragging)))
    return {.mass_msun = not_a_number};
  Star star{
      .mass_msun = compactness * radius,
      .baryon_mass_msun = surface[unknown::baryon_density] * volume * eos.mass_per_baryon /
                          eos.surface_chemical_potential.value_or(not_a_number),
      .radius_km = radius * constants::geometric_length_km,
      .inertia_1e45_g_cm2 = volume * dragging / (6 + 2 * dragging) * constants::geometric_inertia_1e45_g_cm2,
      .k2 = k2,
      .compactness = compactness};
  complete_star(eos, centre, star);
  return star;
}

/// Panels that are too rough for a very extended star can keep its integration from reaching the surface.
bool failed(const Sample& sample) { return std::isnan(sample.star.mass_msun); }

/// M^2/(4 pi R^4) in MeV/fm^3: the pressure under a surface layer as heavy as the star.
double surface_pressure_scale(const Star& star) {
  const double radius = star.radius_km / constants::geometric_length_km;
  return square(star.compactness / radius) / constants::four_pi_geometric;
}

/// How much more an extended star's radius moves than its core: the central enthalpy over M/R.
double sensitivity(const Sample& sample) {
  return std::max(1.0, sample.star.central_enthalpy / (6 * sample.star.compactness));
}

/// Below 1 for a star so condensed to its centre that its outer layers, however light, give much of its Love
/// number. Their pressure must then be followed closely, and further out by this factor.
double tide_share(const Star& star) {
  constexpr double least_usual_k2 = 0.01;
  return std::clamp(star.k2 / square(1 - 2 * star.compactness) / least_usual_k2, 1e-4, 1.0);
}

}  // namespace

void complete_star(const BarotropeData& eos, const CurvePoint& centre, Star& star) {
  const double compactness = star.compactness;
  const double lapse = std::sqrt(1 - 2 * compactness);
  const State state = eos.state(centre);
  star.lambda = 2 * star.k2 / (3 * square(square(compactness)) * compactness);
  star.redshift = 2 * compactness / (lapse * (1 + lapse));
  star.central_density_fm3 = state.density;
  star.central_pressure_mev_fm3 = state.pressure;
  star.central_energy_density_mev_fm3 = state.energy_density;
  star.central_enthalpy = state.enthalpy;
  star.causal = centre.mu_excess <= eos.acausal_mu_excess.value_or(infinity);
}

void check_options(const SolverOptions& options) {
  require_within(options.tolerance, 1e-12, 1e-2, "the tolerance", "tolerance");
  thread_count(options.threads);
}

StarSolver::StarSolver(Barotrope eos, const SolverOptions& options, double lowest_centre,
                       double highest_centre, InstructionSet instruction_set, Arithmetic cheapest)
    : eos_(std::move(eos)), options_(options), instruction_set_(instruction_set) {
  check_options(options);
  const Curve& curve = eos_.data().curve;
  // Looser panels and steps save no time worth having, and their errors are not small enough to add linearly.
  const double tolerance = std::min(options.tolerance, 1e-4);
  const double pressure = curve.at(lowest_centre).pressure - curve.knot_pressures().front();
  request_ = {lowest_centre, highest_centre, floor_share * pressure, panel_share * tolerance};
  step_tolerance_ = step_share * tolerance;
  // In MeV/fm^3, far from where single precision overflows.
  const bool is_moderate = pressure > 1e-3 && curve.at(highest_centre).energy_density() < 1e9;
  request_.is_single = cheapest == Arithmetic::single && tolerance >= least_single_tolerance && is_moderate;
  panels_ = fit_tiers(curve, request_);
}

Centre StarSolver::place(const CurvePoint& centre) const {
  const Tier& tier = panels_.tier(centre.mu_excess);
  const Panel* const list = panels_.list.data();
  const Panel* const panel =
      std::lower_bound(list + tier.first, list + tier.end - 1, centre.mu_excess * (1 - 1e-14),
                       [](const Panel& candidate, double mu_excess) { return candidate.top < mu_excess; });
  // A star is fixed by its central pressure, so start where the panel has that pressure.
  const double correction =
      (centre.pressure - panel->pressure_at(centre.mu_excess)) / panel->density_at(centre.mu_excess);
  const double depth = centre.mu_excess - panel->bottom;
  return {centre.mu_excess + std::clamp(correction, -depth / 2, depth / 2),
          static_cast<std::size_t>(panel - list)};
}

void StarSolver::solve_chunk(std::span<const double> mu_excesses, std::span<Sample> samples) const {
  const BarotropeData& data = eos_.data();
  std::vector<CurvePoint> points;
  std::vector<Centre> centres;
  points.reserve(mu_excesses.size());
  centres.reserve(mu_excesses.size());
  for (const double mu_excess : mu_excesses)
    centres.push_back(place(points.emplace_back(data.curve.at(mu_excess))));
  std::vector<Unknowns> surfaces(mu_excesses.size());
  integrate_stars({panels_.list, step_tolerance_, instruction_set_,
                   request_.is_single ? Arithmetic::single : Arithmetic::full},
                  centres, surfaces);
  for (std::size_t index = 0; index < mu_excesses.size(); ++index) {
    samples[index] = {mu_excesses[index], make_star(data, points[index], surfaces[index])};
  }
}

std::vector<Sample> StarSolver::estimate(std::span<const double> mu_excesses) const {
  std::vector<Sample> samples(mu_excesses.size());
  if (mu_excesses.size() <= chunk_stars) {
    solve_chunk(mu_excesses, samples);
    return samples;
  }
  const int threads = mu_excesses.size() <= 3 * chunk_stars ? 1 : options_.threads;
  parallel_blocks(mu_excesses.size(), chunk_stars, threads, [&](std::size_t first, std::size_t end) {
    solve_chunk(mu_excesses.subspan(first, end - first), std::span(samples).subspan(first, end - first));
  });
  return samples;
}

bool StarSolver::serves(const Sample& sample, Precise precise) const {
  if (failed(sample)) return false;
  const double share = precise == Precise::everything ? tide_share(sample.star) : 1;
  if (share < 1 && has_projected_panels_) return false;
  const double wanted = step_share * std::min(options_.tolerance, 1e-4) / sensitivity(sample);
  const double slack = precise == Precise::trend ? 3 : 1.01;
  return sample.mu_excess >= request_.lowest_centre && step_tolerance_ <= slack * std::max(wanted, 1e-14) &&
         panels_.tier(sample.mu_excess).pressure_floor <= 4 * share * surface_pressure_scale(sample.star);
}

StarSolver StarSolver::finer_for(std::span<const Sample> samples) const {
  StarSolver finer = *this;
  finer.request_.lowest_centre = infinity;
  finer.request_.highest_centre = 0;
  finer.request_.is_single = false;
  double worst = 1;
  for (const Sample& sample : samples) {
    finer.request_.lowest_centre = std::min(finer.request_.lowest_centre, sample.mu_excess);
    finer.request_.highest_centre = std::max(finer.request_.highest_centre, sample.mu_excess);
    const double floor = failed(sample) ? 1e-4 * request_.pressure_floor
                                        : tide_share(sample.star) * surface_pressure_scale(sample.star);
    finer.request_.pressure_floor = std::min(finer.request_.pressure_floor, floor);
    if (!failed(sample)) worst = std::max(worst, sensitivity(sample));
  }
  const double tolerance = std::max(std::min(options_.tolerance, 1e-4) / (2 * worst), 1e-14);
  finer.request_.tolerance = std::min(request_.tolerance, panel_share * tolerance);
  finer.step_tolerance_ = std::min(step_tolerance_, step_share * tolerance);
  finer.panels_ = fit_panels(eos_.data().curve, finer.request_);
  finer.has_projected_panels_ = false;
  return finer;
}

void StarSolver::polish(std::span<Sample> samples, Precise precise) const {
  if (std::ranges::all_of(samples, [&](const Sample& sample) { return serves(sample, precise); })) return;
  std::optional<StarSolver> finer;
  // A rough first pass may misjudge how extended a star is, so look again after each.
  std::vector<Sample*> pending;
  for (Sample& sample : samples) pending.push_back(&sample);
  for (int pass = 0;; ++pass) {
    const StarSolver& last = finer ? *finer : *this;
    std::erase_if(pending, [&](const Sample* sample) { return last.serves(*sample, precise); });
    if (pending.empty()) return;
    if (pass == 8) {
      const BarotropeData& data = eos_.data();
      throw NoSolution("the integration does not converge for the star with central " +
                           data.describe(data.curve.at(pending[0]->mu_excess)),
                       {kind::not_converged, "", {{"central_enthalpy", std::log1p(pending[0]->mu_excess)}}});
    }
    std::vector<Sample> rough;
    std::vector<double> mu_excesses;
    mu_excesses.reserve(pending.size());
    for (const Sample* sample : pending) mu_excesses.push_back(rough.emplace_back(*sample).mu_excess);
    finer = last.finer_for(rough);
    const auto better = finer->estimate(mu_excesses);
    for (std::size_t index = 0; index < pending.size(); ++index) *pending[index] = better[index];
  }
}

std::vector<Sample> StarSolver::solve(std::span<const double> mu_excesses, Precise precise) const {
  auto samples = estimate(mu_excesses);
  polish(samples, precise);
  return samples;
}

Sample StarSolver::solve(double mu_excess) const { return solve({&mu_excess, 1}).front(); }

std::vector<TaylorStep> StarSolver::steps(double mu_excess) const {
  const StarSolver finer = finer_for(solve({&mu_excess, 1}));
  const Centre centre = finer.place(eos_.data().curve.at(mu_excess));
  Unknowns surface{};
  std::vector<TaylorStep> steps;
  integrate_stars({finer.panels_.list, finer.step_tolerance_, instruction_set_}, {&centre, 1}, {&surface, 1},
                  &steps);
  return steps;
}

}  // namespace eostar
