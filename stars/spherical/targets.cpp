#include "spherical/targets.hpp"

#include "base/numbers.hpp"
#include "cold/range_warnings.hpp"
#include "numerics/parallel.hpp"
#include "spherical/target_units.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace eostar {
namespace {

CurvePoint central_point(const Barotrope& eos, StarQuantity quantity, double value) {
  const Curve& curve = eos.data().curve;
  // The barotrope's own calls are made only to throw their messages about the range.
  if (quantity == StarQuantity::central_pressure) {
    if (value < curve.knot_pressures().front() || value > curve.knot_pressures().back())
      std::ignore = eos.at_pressure(value);
    return curve.at_pressure(value);
  }
  if (quantity == StarQuantity::central_energy_density) {
    std::ignore = eos.at_energy_density(value);
    return curve.at_energy_density(value);
  }
  if (quantity == StarQuantity::central_density) {
    std::ignore = eos.at_density(value);
    return curve.at_density(value * *eos.surface_chemical_potential());
  }
  const double mu_excess = std::expm1(value);
  if (mu_excess > curve.end()) std::ignore = eos.at_enthalpy(value);
  const std::size_t piece = curve.locate(mu_excess * (1 - 1e-15));
  return curve.piece(piece).at(std::min(mu_excess, curve.knots()[piece + 1]));
}

CurvePoint central_point_or_hint(const Barotrope& eos, StarQuantity quantity, double value) {
  try {
    return central_point(eos, quantity, value);
  } catch (const NoSolution& error) {
    const auto hint = unit_hint(eos, {quantity, value});
    if (!hint) throw;
    throw NoSolution(fmt::format("{}; {}", error.what(), *hint), error.details());
  }
}

}  // namespace

NoSolution no_such_mass(const Survey& survey, double Star::*quantity, double value) {
  const char* const name = quantity == &Star::mass_msun ? "mass" : "baryon mass";
  const Stretch* heaviest = nullptr;
  double lightest = infinity;
  for (const Stretch& stretch : survey.stretches()) {
    if (!stretch.stable) continue;
    if (heaviest == nullptr || stretch.last.star.*quantity > heaviest->last.star.*quantity)
      heaviest = &stretch;
    lightest = std::min(lightest, stretch.first.star.*quantity);
  }
  const auto request =
      fmt::format("no star of {}{} Msun", quantity == &Star::mass_msun ? "" : "baryon mass ", value);
  const auto details = [quantity](const char* end, double limit) {
    const auto key = fmt::format("{}_{}mass_msun", end, quantity == &Star::mass_msun ? "" : "baryon_");
    return Details{kind::no_star, "", {{key, limit}}};
  };
  if (heaviest == nullptr) return NoSolution{request + ": this EoS has no stable star", {kind::no_stars}};
  if (value < lightest) {
    return NoSolution{fmt::format("{}: the lightest stable star found for this EoS has a {} of {} Msun",
                                  request, name, limit_text(lightest, value)),
                      details("min", lightest)};
  }
  const double limit = heaviest->last.star.*quantity;
  if (value < limit) return NoSolution{request + ": it falls between two stable branches", {kind::no_star}};
  const bool cut = heaviest->last.mu_excess == survey.solver().eos().data().curve.end();
  return NoSolution{fmt::format("{}: the maximum {} of this EoS is {} Msun{}", request, name,
                                limit_text(limit, value), cut ? ", where the table ends" : ""),
                    details("max", limit)};
}

std::string limit_text(double limit, double request) {
  int digits = 4;
  while (digits < 15 && std::abs(limit - request) < limit * std::pow(10, 1 - digits)) ++digits;
  return fmt::format("{:.{}g}", limit, digits);
}

bool is_white_dwarf(const Star& star) {
  return star.stable && star.radius_km > 500 && star.mass_msun < 10 &&
         star.central_energy_density_mev_fm3 < drip_energy_density;
}

bool is_a_mass(StarQuantity quantity) {
  return quantity == StarQuantity::mass || quantity == StarQuantity::baryon_mass;
}

double central_mu_excess(const Barotrope& eos, StarQuantity quantity, double value) {
  if (is_a_mass(quantity)) throw InputError("a mass does not fix one star; use find_stars");
  require_positive(value, "the central value");
  const CurvePoint point = central_point_or_hint(eos, quantity, value);
  const BarotropeData& data = eos.data();
  if (std::isinf(point.slope)) {
    const std::size_t below = data.curve.locate(point.mu_excess);
    throw NoSolution(fmt::format("no star has this centre: it lies inside the density jump from {} to {}",
                                 data.describe(data.curve.piece_end(below)),
                                 data.describe(data.curve.piece_start(below + 1))),
                     {kind::no_star});
  }
  if (!(point.mu_excess > 1e-30 && point.pressure > data.curve.knot_pressures().front() * (1 + 1e-6))) {
    throw NoSolution("no star has this centre: it is the surface of the EoS", {kind::no_star});
  }
  return std::min(point.mu_excess, data.curve.end());
}

void require_mass(const Barotrope& eos, StarTarget target) {
  require_positive(target.value, target.quantity == StarQuantity::mass ? "the mass" : "the baryon mass");
  if (target.quantity == StarQuantity::baryon_mass && !eos.surface_chemical_potential())
    throw InputError("this EoS has no baryon mass: it is self-bound, and its source gives no density");
}

std::vector<Star> stars_of_mass(const Survey& survey, StarQuantity quantity, double value) {
  const Barotrope& eos = survey.solver().eos();
  const auto member = quantity == StarQuantity::mass ? &Star::mass_msun : &Star::baryon_mass_msun;
  require_mass(eos, {quantity, value});
  std::optional<Survey> deeper;
  const Star& lightest = survey.samples().front().star;
  const double mass = value * lightest.mass_msun / lightest.*member;
  if (mass < std::max(lightest.mass_msun, starting_mass(survey.samples())))
    deeper.emplace(eos, survey.solver().options(), ScanReach{.lowest_mass = 0.7 * mass});
  const Survey& used = deeper ? *deeper : survey;
  std::vector<Star> stars;
  for (const Sample& sample : used.stable_with(member, value)) stars.push_back(used.label(sample));
  if (stars.empty()) throw no_such_mass(used, member, value);
  return stars;
}

std::vector<Star> find_stars(const Barotrope& eos, StarTarget target, const SolverOptions& options) {
  if (is_a_mass(target.quantity)) return stars_of_mass(Survey(eos, options), target.quantity, target.value);
  return solve_stars(eos, target.quantity, {&target.value, 1}, options);
}

std::vector<Star> solve_stars(const Barotrope& eos, StarQuantity central_quantity,
                              std::span<const double> values, const SolverOptions& options) {
  check_options(options);
  if (values.empty()) return {};
  std::vector<double> mu_excesses(values.size());
  parallel_blocks(values.size(), 1024, options.threads, [&](std::size_t first, std::size_t end) {
    for (std::size_t index = first; index < end; ++index)
      mu_excesses[index] = central_mu_excess(eos, central_quantity, values[index]);
  });
  const auto [lowest, highest] = std::ranges::minmax(mu_excesses);
  const Survey survey(eos, options, {.highest_mu_excess = highest});
  const double first = survey.samples().front().mu_excess;
  std::optional<Survey> deeper;
  if (lowest < first) deeper.emplace(eos, options, ScanReach{.lowest_mu_excess = lowest});
  std::vector<Star> stars;
  stars.reserve(mu_excesses.size());
  for (const Sample& sample : survey.solver().solve(mu_excesses))
    stars.push_back((sample.mu_excess < first ? *deeper : survey).label(sample));
  return stars;
}

}  // namespace eostar
