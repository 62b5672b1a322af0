// The single polytrope and the bag model.
#include "base/numbers.hpp"
#include "base/strings.hpp"
#include "cold/plausibility.hpp"
#include "models/parametric/model_curve.hpp"
#include "models/registry.hpp"

#include <fmt/format.h>

#include <cmath>
#include <numbers>

namespace eostar {
namespace {

/// Nothing if its densities are far beyond any matter's.
std::optional<Curve> polytrope_curve(double constant, std::string_view system, double gamma) {
  const auto density = polytrope_scale(constant, system, gamma, "the polytrope's K");
  if (!density) return std::nullopt;
  Curve curve;
  curve.append(vacuum_polytrope(*density, *density, gamma), highest_model_mu_excess, Joint::smooth);
  return curve;
}

std::string polytrope_units_hint(double constant, std::string_view system, double gamma) {
  std::vector<std::string> fitting;
  for (const char* const other : {"geometric", "cgs", "si", "km", "m", "cm", "nuclear"}) {
    const auto curve = polytrope_curve(constant, other, gamma);
    if (curve && unlike_neutron_stars(*curve, false).empty())
      fitting.push_back(fmt::format("\"K={:g} {}\"", constant, other));
  }
  const auto units = system == "geometric" ? "K is taken with G = c = Msun = 1 unless its units follow it"
                                           : fmt::format("K is taken in the units {}", system);
  return fitting.empty() ? units
                         : fmt::format("{}; {} would give neutron stars", units, join(fitting, " or "));
}

/// p = K rho^gamma and e = rho + p/(gamma - 1), with K in G = c = Msun = 1 or in the system that it names.
BarotropeData polytrope_barotrope(const Parameters& given, double mass_per_baryon) {
  const WrittenValue& constant = given.written("K");
  const double gamma = given.get("gamma");
  require_within(gamma, 1.05, 50, "the polytrope's gamma");
  require_positive(constant.number, "the polytrope's K");
  const std::string system = constant.unit.empty() ? "geometric" : constant.unit;
  const auto hint = [&] { return polytrope_units_hint(constant.number, system, gamma); };
  auto curve = polytrope_curve(constant.number, system, gamma);
  if (!curve)
    throw InputError(fmt::format("K = {} gives no sensible densities; {}", constant.number, hint()));
  BarotropeData data = rest_mass_model(std::move(*curve), mass_per_baryon);
  if (const std::string symptom = unlike_neutron_stars(data.curve, false); !symptom.empty())
    warn_implausible(data, {}, symptom, hint());
  return data;
}

/// Three massless flavours of quark: p = (e - 4B)/3.
BarotropeData bag_barotrope(const Parameters& given, double /*mass_per_baryon*/) {
  const double bag_constant = given.get("B");
  require_within(bag_constant, 1e-6, 1e9, "the bag constant B in MeV/fm^3");
  Curve curve;
  curve.append(constant_sound_speed_piece({0, 0, 4 * bag_constant}, 1.0 / 3), highest_model_mu_excess,
               Joint::smooth);
  // p = mu^4/(108 pi^2 (hbar c)^3) - B
  const double potential =
      std::pow(108 * square(std::numbers::pi) * bag_constant * std::pow(constants::hbar_c_mev_fm, 3), 0.25);
  BarotropeData data = model_data(std::move(curve), potential);
  data.self_bound = true;
  return data;
}

}  // namespace

FamilyEntry polytrope_family() {
  return {
      {"polytrope",
       "K=100,gamma=2",
       "p = K rho^gamma, with G = c = Msun = 1",
       "",
       {{{"K", measure::pure, "The constant, with G = c = Msun = 1 unless a system such as cgs follows it"},
         {"gamma", measure::pure, "The adiabatic index", true}}}},
      polytrope_barotrope};
}

FamilyEntry bag_family() {
  return {{"bag",
           "B=60",
           "self-bound quark matter, p = (e - 4B)/3, B in MeV/fm^3",
           "",
           {{{"B", measure::energy_density, "The bag constant"}}}},
          bag_barotrope};
}

}  // namespace eostar
