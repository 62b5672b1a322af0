#include "models/parametric/piecewise.hpp"

#include "base/numbers.hpp"
#include "models/model_data.hpp"
#include "models/parametric/model_curve.hpp"
#include "models/registry.hpp"

#include <fmt/format.h>

#include <cmath>

namespace eostar {
namespace {

/// The crust without its last piece, whose end depends on the core.
struct ReadCrust {
  Curve curve{};
  double density = 0;   ///< At its end, in g/cm^3.
  double pressure = 0;  ///< There, in dyn/cm^2.
  double last_gamma = 0;
};

ReadCrust make_read_crust() {
  const auto records = data_records("read_crust");
  const std::vector<double>& gammas = records[1].values;
  const std::vector<double>& ends = records[2].values;
  ReadCrust crust{.density = ends.back(),
                  .pressure = records[0].values[0] * std::pow(ends[0], gammas[0]),
                  .last_gamma = gammas.back()};
  const Piece outermost = vacuum_polytrope(ends[0] / constants::mev_fm3_g_cm3,
                                           crust.pressure / constants::mev_fm3_dyn_cm2, gammas[0]);
  crust.curve.append(outermost, outermost.length, Joint::smooth);
  for (std::size_t index = 1; index < ends.size(); ++index) {
    append_polytrope(crust.curve, gammas[index], std::log(ends[index] / ends[index - 1]));
    crust.pressure *= std::pow(ends[index] / ends[index - 1], gammas[index]);
  }
  crust.curve.check_causality();
  return crust;
}

/// The density in g/cm^3 at which the first piece of the core meets the crust.
double crust_crossing(const ReadCrust& crust, double log_pressure, double gamma, double divide) {
  const double crust_pressure = crust.pressure * std::pow(divide / crust.density, crust.last_gamma);
  const double crossing =
      divide * std::pow(crust_pressure / std::pow(10, log_pressure), 1 / (gamma - crust.last_gamma));
  if (crossing > crust.density && crossing <= divide) return crossing;
  throw InputError(
      fmt::format("with log_p1 = {} and gamma1 = {} the core does not meet the crust between "
                  "{:.3g} and {:.3g} g/cm^3",
                  log_pressure, gamma, crust.density, divide));
}

BarotropeData piecewise_member(const Parameters& given, double mass_per_baryon) {
  const double log_pressure = given.get("log_p1");
  return piecewise_barotrope(log_pressure, {given.get("gamma1"), given.get("gamma2"), given.get("gamma3")},
                             {given.get("log_rho1"), given.get("log_rho2")}, mass_per_baryon);
}

}  // namespace

BarotropeData piecewise_barotrope(double log_pressure, const std::array<double, 3>& gammas,
                                  const std::array<double, 2>& log_divides, double mass_per_baryon) {
  require_within(log_pressure, 30, 38, "log_p1, with p1 in dyn/cm^2,");
  for (const double gamma : gammas) require_within(gamma, 0.1, 50, "each gamma");
  require_within(log_divides[0], 13, 17, "log_rho1, with rho1 in g/cm^3,");
  require_within(log_divides[1], log_divides[0], 17, "log_rho2, with rho2 in g/cm^3,");
  static const ReadCrust crust = make_read_crust();
  const double divide = std::pow(10, log_divides[0]);
  const double crossing = crust_crossing(crust, log_pressure, gammas[0], divide);
  BarotropeData data = rest_mass_model({}, mass_per_baryon);
  Curve& curve = data.curve;
  curve.reserve(crust.curve.size() + 1 + gammas.size());
  curve = crust.curve;
  if (append_polytrope(curve, crust.last_gamma, std::log(crossing / crust.density)) &&
      append_polytrope(curve, gammas[0], std::log(divide / crossing)) &&
      append_polytrope(curve, gammas[1], std::log(std::pow(10, log_divides[1]) / divide))) {
    append_last_polytrope(curve, gammas[2]);
  } else {
    warn_of_early_end(data);
  }
  return data;
}

FamilyEntry piecewise_family() {
  return {
      {"piecewise",
       "log_p1=34.384,gamma1=3.005,gamma2=2.988,gamma3=2.851",
       "three polytropes on the SLy crust, p1 in dyn/cm^2",
       "Read et al. 2009",
       {{{"log_p1", measure::pure, "log10 of the pressure in dyn/cm^2 at rho1", true},
         {"gamma1", measure::pure, "The adiabatic index up to rho1", true},
         {"gamma2", measure::pure, "The adiabatic index from there to rho2", true},
         {"gamma3", measure::pure, "The adiabatic index above that", true},
         {"log_rho1", measure::pure, "log10 of rho1 in g/cm^3, 14.7 by default", true, usual_log_divides[0]},
         {"log_rho2", measure::pure, "log10 of rho2 in g/cm^3, 15 by default", true, usual_log_divides[1]}}}},
      piecewise_member};
}

}  // namespace eostar
