// The spectral form of SpECTRE, in which the adiabatic index is a polynomial in t = ln(rho/rho0):
//
//   dln(p)/dt = Gamma = gamma0 + gamma1 t + gamma2 t^2 + ...,   p(0) = p0
//
// Below rho0 and above rho_u, Gamma keeps the value that it has there.
#include "base/numbers.hpp"
#include "models/parametric/model_curve.hpp"
#include "models/parametric/smooth_law.hpp"
#include "models/registry.hpp"

#include <cmath>

namespace eostar {
namespace {

/// gamma0 and those after it, lowest power first.
std::vector<double> spectre_coefficients(const Parameters& given) {
  std::vector<double> gammas = given.nodes("gamma#");
  for (const double gamma : gammas) require_within(gamma, -1000, 1000, "each coefficient of Gamma");
  gammas.insert(gammas.begin(), given.get("gamma0"));
  require_within(gammas[0], 1.05, 50, "gamma0");
  return gammas;
}

Jet spectre_index(const std::vector<double>& gammas, double argument) {
  Jet sum;
  for (std::size_t power = gammas.size(); power-- > 0;) {
    sum = {sum.value * argument + gammas[power], sum.first * argument + sum.value,
           sum.second * argument + 2 * sum.first};
  }
  return sum;
}

BarotropeData spectre_barotrope(const Parameters& given, double mass_per_baryon) {
  constexpr std::size_t usual_pieces = 100;
  const double density = geometric_parameter(given, "rho0", Dimension::mass_density);
  const double pressure = geometric_parameter(given, "p0", Dimension::pressure);
  const double upper_density = geometric_parameter(given, "rho_u", Dimension::mass_density);
  require_within(upper_density / density, 1, 1e30, "rho_u/rho0");
  require_within(pressure / density, 1e-20, 10, "p0/rho0");
  const std::vector<double> gammas = spectre_coefficients(given);
  BarotropeData data = rest_mass_model({}, mass_per_baryon);
  data.curve.reserve(usual_pieces);
  const Piece outermost = vacuum_polytrope(density, pressure, gammas[0]);
  data.curve.append(outermost, outermost.length, Joint::smooth);
  const double span = std::log(upper_density / density);
  const auto law = [&gammas](double argument) { return GrowthRates{spectre_index(gammas, argument), {1}}; };
  if (append_smooth_law(data.curve, law, span, Joint::kink)) {
    append_last_polytrope(data.curve, spectre_index(gammas, span).value);
  } else {
    warn_of_early_end(data);
  }
  return data;
}

}  // namespace

FamilyEntry spectre_family() {
  return {{"spectre",
           "rho0=1.0118e-4,p0=3.3625e-7,rho_u=5e-3,gamma0=2,gamma1=0,gamma2=0.4029,gamma3=-0.1008",
           "Gamma polynomial in ln rho, as in SpECTRE",
           "",
           {{{"rho0", measure::pure, "The reference rest-mass density, with G = c = Msun = 1", true},
             {"p0", measure::pure, "The pressure there, in the same units", true},
             {"rho_u", measure::pure, "The rest-mass density above which Gamma is constant", true},
             {"gamma0", measure::pure, "The adiabatic index Gamma up to rho0", true},
             {"gamma#", measure::pure, "The coefficient of that power of ln(rho/rho0) in Gamma", true,
              std::nullopt, true}}}},
          spectre_barotrope};
}

}  // namespace eostar
