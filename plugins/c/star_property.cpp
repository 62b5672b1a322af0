#include "star_property.hpp"

#include "properties.hpp"

#include <eostar/observables.hpp>
#include "base/numbers.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace eostar::c {
namespace {

struct ScaledProperty {
  std::string_view name;
  double (*value)(const Star& star, const Units& units);
};

template <double Star::*Member, eostar_variable Variable>
double scaled_member(const Star& star, const Units& units) {
  return star.*Member * units.of(Variable);
}

double scaled_isotropic_radius(const Star& star, const Units& units) {
  return star.radius_km * (1 - star.compactness + std::sqrt(1 - 2 * star.compactness)) / 2 * units.length;
}

double scaled_inertia(const Star& star, const Units& units) {
  return star.inertia_1e45_g_cm2 * units.inertia;
}

/// Those with no unit have the keys of the observables.
constexpr std::array<ScaledProperty, 9> scaled_properties{{
    {"mass", scaled_member<&Star::mass_msun, EOSTAR_MASS>},
    {"baryon_mass", scaled_member<&Star::baryon_mass_msun, EOSTAR_BARYON_MASS>},
    {"areal_radius", scaled_member<&Star::radius_km, EOSTAR_AREAL_RADIUS>},
    {"isotropic_radius", scaled_isotropic_radius},
    {"inertia", scaled_inertia},
    {"central_pressure", scaled_member<&Star::central_pressure_mev_fm3, EOSTAR_PRESSURE>},
    {"central_energy_density", scaled_member<&Star::central_energy_density_mev_fm3, EOSTAR_ENERGY_DENSITY>},
    {"central_number_density", scaled_member<&Star::central_density_fm3, EOSTAR_NUMBER_DENSITY>},
    {"central_rest_mass_density", scaled_member<&Star::central_density_fm3, EOSTAR_REST_MASS_DENSITY>},
}};

const Observable& observable_named(std::string_view name) {
  for (const Observable& observable : observables()) {
    if (name.starts_with(observable.name) && observable.key() == name) return observable;
  }
  std::vector<std::string> known;
  known.reserve(scaled_properties.size() + observables().size());
  for (const ScaledProperty& property : scaled_properties) known.emplace_back(property.name);
  for (const Observable& observable : observables()) known.push_back(observable.key());
  throw unknown_property(name, known);
}

double observed_value(const Family& family, const Observable& observable, const Star& star) {
  if (!observable.is_optional()) return observable.stored(star);
  return observe_stars(family.eos(), {&star, 1}, {&observable}, {family.tolerance(), 1}).values[0];
}

}  // namespace

void fill_property(const Family& family, const Units& units, std::string_view name,
                   std::span<const Star> stars, double* values) {
  const auto* const scaled = std::ranges::find(scaled_properties, name, &ScaledProperty::name);
  const Observable* const observable = scaled == scaled_properties.end() ? &observable_named(name) : nullptr;
  std::ranges::transform(stars, values, [&](const Star& star) {
    if (std::isnan(star.mass_msun)) return not_a_number;
    return observable != nullptr ? observed_value(family, *observable, star) : scaled->value(star, units);
  });
}

}  // namespace eostar::c
