// LALSimulation's two cores of three pieces between free pressures, after Lindblom (2018), Phys. Rev. D 97,
// 123019. In one, each piece is a polytrope. In the other, de/dp = 1 + Y with Y proportional to p^v, so that
// the sound speed is continuous and below c.
#include "base/numbers.hpp"
#include "models/parametric/model_curve.hpp"
#include "models/parametric/smooth_law.hpp"
#include "models/parametric/spectral_crust.hpp"
#include "models/parametric/viability.hpp"
#include "models/registry.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>

namespace eostar {
namespace {

/// The last of LALSimulation's 100 rows, in ln(p/p0).
constexpr double dynamic_core_span = 0.99 * spectral_core::log_pressure_range;
/// de/dp over the last interval of LALSimulation's crust.
constexpr double first_core_softness = 130.94875;

/// The range of ln p in each of the three pieces.
std::array<double, 3> dynamic_spans(const Parameters& given) {
  const double first = std::log10(spectral_core::first_pressure * constants::mev_fm3_dyn_cm2);
  const double last = first + spectral_core::log_pressure_range / std::numbers::ln10;
  const double lower = given.get("log_p1");
  const double upper = given.get("log_p2");
  require_within(lower, first, last, "log_p1, with p1 in dyn/cm^2,");
  require_within(upper, first, last, "log_p2, with p2 in dyn/cm^2,");
  if (lower >= upper) {
    throw InputError({}, fmt::format("log_p2 = {} must lie above log_p1 = {}", upper, lower),
                     {kind::parameter});
  }
  const auto place = [first](double logarithm) {
    return std::min((logarithm - first) * std::numbers::ln10, dynamic_core_span);
  };
  return {place(lower), place(upper) - place(lower), dynamic_core_span - place(upper)};
}

BarotropeData dynamic_polytrope_barotrope(const Parameters& given, double /*mass_per_baryon*/) {
  const std::array gammas{given.get("gamma0"), given.get("gamma1"), given.get("gamma2")};
  for (const double gamma : gammas) require_within(gamma, 0.1, 50, "each gamma");
  const std::array spans = dynamic_spans(given);
  BarotropeData data = spectral_core::start_on_crust(gammas.size());
  for (std::size_t index = 0; index < gammas.size(); ++index) {
    if (append_polytrope(data.curve, gammas[index], spans[index] / gammas[index])) continue;
    warn_of_early_end(data);
    break;
  }
  spectral_core::warn_unless_viable(data);
  return data;
}

/// One piece of the causal form, by its first point.
struct CausalPiece {
  double pressure, energy_density;
  double softness;  ///< Y
  double exponent;  ///< v

  /// The same piece from t = ln(p/pressure) on. e grows by the integral of (1 + Y) p dt.
  [[nodiscard]] CausalPiece from(double argument) const {
    const double power = 1 + exponent;
    const double growth = std::exp(argument);
    const double integral = power == 0 ? argument : std::expm1(power * argument) / power;
    return {pressure * growth, energy_density + pressure * (growth - 1 + softness * integral),
            softness * std::exp(exponent * argument), exponent};
  }

  /// b = dln(nu)/dt = (1 + Y) p/(e + p), and its logarithmic derivative is 1 + v Y/(1 + Y) - b - p/(e + p).
  [[nodiscard]] GrowthRates rates() const {
    const double ratio = pressure / (energy_density + pressure);
    const double share = softness / (1 + softness);
    const double rate = (1 + softness) * ratio;
    const double slope = 1 + exponent * share - rate - ratio;
    const double bend = square(exponent) * share * (1 - share) - rate * slope - ratio * (1 - rate - ratio);
    return {{1}, {rate, rate * slope, rate * (square(slope) + bend)}};
  }
};

BarotropeData causal_analytic_barotrope(const Parameters& given, double /*mass_per_baryon*/) {
  constexpr std::size_t usual_pieces = 120;
  const std::array exponents{given.get("v1"), given.get("v2"), given.get("v3")};
  for (const double exponent : exponents) require_within(exponent, -50, 50, "each exponent v");
  const std::array spans = dynamic_spans(given);
  BarotropeData data = spectral_core::start_on_crust(usual_pieces);
  CausalPiece piece{spectral_core::first_pressure, spectral_core::first_energy_density,
                    first_core_softness - 1, 0};
  const auto law = [&piece](double argument) { return piece.from(argument).rates(); };
  for (std::size_t index = 0; index < exponents.size(); ++index) {
    piece.exponent = exponents[index];
    if (!append_smooth_law(data.curve, law, spans[index], Joint::kink)) {
      warn_of_early_end(data);
      break;
    }
    piece = piece.from(spans[index]);
  }
  spectral_core::warn_unless_viable(data);
  return data;
}

constexpr Parameter first_divide_parameter{
    "log_p1", measure::pure, "log10 of the pressure in dyn/cm^2 at which the second piece begins", true};
constexpr Parameter second_divide_parameter{"log_p2", measure::pure, "The same for the third", true};

}  // namespace

FamilyEntry dynamic_polytrope_family() {
  return {{"dynamic-polytrope",
           "gamma0=2.6,log_p1=34.3,gamma1=3,log_p2=35.3,gamma2=2.3",
           "three polytropes between free pressures, as in LALSimulation",
           "Lindblom 2018",
           {{{"gamma0", measure::pure, "The adiabatic index from the crust up to p1", true},
             first_divide_parameter,
             {"gamma1", measure::pure, "The adiabatic index from p1 to p2", true},
             second_divide_parameter,
             {"gamma2", measure::pure, "The adiabatic index above p2", true}}}},
          dynamic_polytrope_barotrope};
}

FamilyEntry causal_analytic_family() {
  return {{"causal-analytic",
           "v1=-0.9,log_p1=34.3,v2=-0.7,log_p2=35.3,v3=-0.8",
           "1/cs^2 - 1 as three powers of p, as in LALSimulation",
           "Lindblom 2018",
           {{{"v1", measure::pure, "The power of p in 1/cs^2 - 1, from the crust up to p1", true},
             first_divide_parameter,
             {"v2", measure::pure, "That power from p1 to p2", true},
             second_divide_parameter,
             {"v3", measure::pure, "That power above p2", true}}}},
          causal_analytic_barotrope};
}

}  // namespace eostar
