#include "spherical/scan_centres.hpp"

#include <eostar/constants.hpp>
#include "base/numbers.hpp"
#include "spherical/mass_cell.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace eostar {
namespace {

/// h = 1.5; the heaviest causal stars have h near 1.
constexpr double usual_top = 3.48;
/// The largest step in ln h between samples.
constexpr double log_step = 0.125;
constexpr double highest_first_centre = 0.15;

/// Adds centres up to `upper`, halving where e rises fast.
// NOLINTNEXTLINE(misc-no-recursion): the depth is bounded by the step in x.
void subdivide(const Curve& curve, const CurvePoint& lower, const CurvePoint& upper,
               std::vector<double>& mu_excesses) {
  // Even the stiffest matter has d ln e/dh near 2 in a relativistic star, which is no sign of a softening.
  const double enthalpy_step = (upper.mu_excess - lower.mu_excess) / (1 + lower.mu_excess);
  const bool steep =
      upper.energy_density() > (1 + 1.5 * log_step + 2 * enthalpy_step) * lower.energy_density();
  if (steep && upper.mu_excess - lower.mu_excess > 1e-4 * upper.mu_excess &&
      lower.mu_excess > first_mu_excess / 4) {
    const CurvePoint middle = curve.at((lower.mu_excess + upper.mu_excess) / 2);
    subdivide(curve, lower, middle, mu_excesses);
    subdivide(curve, middle, upper, mu_excesses);
  } else {
    mu_excesses.push_back(upper.mu_excess);
  }
}

/// In Msun, by the Newtonian polytrope of Gamma = 2, whose mass is sqrt(2 pi p^3)/e^2 with G = c = 1.
double rough_mass(const CurvePoint& centre) {
  const double energy = centre.energy_density();
  const double ratio = centre.pressure / energy;
  return std::numbers::pi * ratio * std::sqrt(8 * ratio / (constants::four_pi_geometric * energy));
}

}  // namespace

double usual_first_centre(const Curve& curve) { return std::min(first_mu_excess, curve.end() / 4) / 2; }

FirstCentre first_centre_for(const Curve& curve, double mass) {
  const double usual = usual_first_centre(curve);
  const double factor = std::exp(log_step);
  CurvePoint first = curve.at(usual / (factor * factor * factor));
  if (rough_mass(first) > light_mass) return {usual, false};
  const double highest =
      std::min({highest_first_centre, curve.end() / 4, SmoothRange(curve, first.mu_excess).highest});
  while (first.mu_excess * factor < highest) {
    const CurvePoint next = curve.at(first.mu_excess * factor);
    const double next_mass = rough_mass(next);
    if (next_mass > mass) return {first.mu_excess, rough_mass(first) > light_mass};
    // Dense matter at so low an x has softened, and may hide a light branch.
    const bool is_crust = next.mu_excess < usual && next_mass < light_mass &&
                          next.energy_density() < collapsed_energy_density / 2;
    // A turn of the mass needs Gamma near 4/3, at which the rough mass stands still.
    if (!is_crust && !(next_mass > factor * rough_mass(first))) break;
    first = next;
  }
  return rough_mass(first) > light_mass ? FirstCentre{first.mu_excess, true} : FirstCentre{usual, false};
}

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

std::vector<double> first_centres(const Curve& curve, double from) {
  return coarse_centres(curve, from, std::min(curve.end(), usual_top));
}

}  // namespace eostar
