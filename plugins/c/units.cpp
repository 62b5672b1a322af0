#include "units.hpp"

#include "base/numbers.hpp"
#include "base/strings.hpp"

namespace eostar::c {
namespace {

Units coherent_units(double length_m, double time_s, double mass_kg) {
  const double volume_m3 = length_m * length_m * length_m;
  const double pressure = constants::mev_fm3_pascal * length_m * square(time_s) / mass_kg;
  return {
      .pressure = pressure,
      .energy_density = pressure,
      .mass_density = constants::mev_fm3_pascal / constants::speed_of_light_squared_si * volume_m3 / mass_kg,
      .number_density = 1e45 * volume_m3,
      .length = 1e3 / length_m,
      .mass = constants::solar_mass_kg / mass_kg,
      .inertia = 1e38 / (mass_kg * square(length_m))};
}

/// The words mean what they mean for a plain table (docs/formats.md), so two systems are not coherent.
Units named_units(const std::string& name) {
  if (name == "nuclear") return {};
  if (name == "si") return coherent_units(1, 1, 1);
  if (name == "cgs") {
    Units units = coherent_units(1e-2, 1, 1e-3);
    units.energy_density = units.mass_density;
    return units;
  }
  if (name == "geometric") {
    Units units =
        coherent_units(constants::geometric_length_m, constants::geometric_time_s, constants::solar_mass_kg);
    units.pressure = units.energy_density = units.mass_density = constants::mev_fm3_geometric;
    units.number_density = 1;
    return units;
  }
  throw InputError("the option units must be nuclear, cgs, si or geometric, not " + excerpt(name));
}

Units read_scales(OptionReader& options) {
  const auto name = options.text("units");
  const auto length = options.number("length_unit_m");
  const auto time = options.number("time_unit_s");
  const auto mass = options.number("mass_unit_kg");
  if (!length && !time && !mass) return named_units(lower_case(name.value_or("nuclear")));
  if (name || !length || !time || !mass)
    throw InputError("give either the option units, or all of length_unit_m, time_unit_s and mass_unit_kg");
  // Within these bounds no scale overflows.
  require_within(*length, 1e-40, 1e40, "the option length_unit_m");
  require_within(*time, 1e-45, 1e40, "the option time_unit_s");
  require_within(*mass, 1e-40, 1e50, "the option mass_unit_kg");
  return coherent_units(*length, *time, *mass);
}

}  // namespace

double Units::of_density(eostar_variable kind) const {
  if (kind == EOSTAR_NUMBER_DENSITY || kind == EOSTAR_REST_MASS_DENSITY) return of(kind);
  refuse_variable(kind, "the kind of density", {EOSTAR_NUMBER_DENSITY, EOSTAR_REST_MASS_DENSITY});
}

Units read_units(OptionReader& options) {
  Units units = read_scales(options);
  units.mass_per_baryon_mev = options.number("mass_per_baryon_mev").value_or(units.mass_per_baryon_mev);
  require_within(units.mass_per_baryon_mev, 800, 1100, "the mass per baryon in MeV");
  return units;
}

}  // namespace eostar::c
