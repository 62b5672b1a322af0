// Any number of polytropes. The first is p = K0 rho^gamma0, and gamma_i holds above rho_i. p and e are
// continuous, and e = rho at the surface.
#include "base/numbers.hpp"
#include "models/parametric/model_curve.hpp"
#include "models/registry.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace eostar {
namespace {

/// In MeV/fm^3: the density at which the first polytrope would have p = rho.
double first_polytrope_scale(const WrittenValue& constant, double gamma) {
  require_positive(constant.number, "K0");
  const auto density = polytrope_scale(constant.number, constant.unit, gamma, "K0");
  if (!density) {
    throw InputError({},
                     fmt::format("K0 = {} gives no sensible densities; it is taken with G = c = Msun = 1 "
                                 "unless its units follow it, as in \"K0={} cgs\"",
                                 constant.number, constant.number),
                     {kind::out_of_range});
  }
  return *density;
}

/// In MeV/fm^3.
std::vector<double> dividing_densities(const Parameters& given, std::size_t count) {
  std::vector<double> densities(count);
  for (std::size_t index = 0; index < count; ++index) {
    const std::string name = fmt::format("rho{}", index + 1);
    densities[index] = geometric_parameter(given, name, Dimension::mass_density);
    if (index > 0 && densities[index] <= densities[index - 1])
      throw InputError({}, fmt::format("{} must lie above rho{}", name, index), {kind::parameter});
  }
  return densities;
}

BarotropeData polytropes_barotrope(const Parameters& given, double mass_per_baryon) {
  const double first_gamma = given.get("gamma0");
  require_within(first_gamma, 1.05, 50, "gamma0");
  const double scale = first_polytrope_scale(given.written("K0"), first_gamma);
  const std::vector<double> gammas = given.nodes("gamma#");
  for (const double gamma : gammas) require_within(gamma, 1e-4, 50, "each gamma after the first");
  const std::vector<double> starts = dividing_densities(given, gammas.size());
  BarotropeData data = rest_mass_model({}, mass_per_baryon);
  data.curve.reserve(gammas.size() + 1);
  const Piece outermost = vacuum_polytrope(scale, scale, first_gamma);
  const double first_end =
      starts.empty() ? infinity : outermost.length * std::pow(starts[0] / scale, first_gamma - 1);
  if (!(first_end > 1e-30))
    throw InputError({}, "K0 and gamma0 give next to no pressure at rho1", {kind::out_of_range});
  data.curve.append(outermost, std::min(first_end, highest_model_mu_excess), Joint::smooth);
  if (first_end >= highest_model_mu_excess) return data;
  for (std::size_t index = 0; index + 1 < gammas.size(); ++index) {
    if (append_polytrope(data.curve, gammas[index], std::log(starts[index + 1] / starts[index]))) continue;
    warn_of_early_end(data);
    return data;
  }
  append_last_polytrope(data.curve, gammas.back());
  return data;
}

}  // namespace

FamilyEntry polytropes_family() {
  return {{"polytropes",
           "K0=0.0894,gamma0=1.35692,rho1=2.368e-4,gamma1=3.005,rho2=1.619e-3,gamma2=2.5",
           "any number of polytropes, with G = c = Msun = 1",
           "",
           {{{"K0", measure::pure, "The constant of the first piece, with G = c = Msun = 1"},
             {"gamma0", measure::pure, "The adiabatic index of the first piece", true},
             {"rho#", measure::pure, "The rest-mass density at which a piece begins, in the same units", true,
              std::nullopt, true},
             {"gamma#", measure::pure, "The adiabatic index of that piece", true, std::nullopt, true}}}},
          polytropes_barotrope};
}

}  // namespace eostar
