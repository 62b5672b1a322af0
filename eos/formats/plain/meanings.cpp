#include "formats/plain/meanings.hpp"

#include <algorithm>
#include <cmath>

namespace eostar {
namespace {

UnitsInUse with_factors(UnitsInUse units, ColumnRole role) {
  for (UnitInUse& unit : units) {
    if (unit.of_pressure.empty()) unit.of_pressure = unit.of_energy;
    unit.factor = role_unit(unit.of_energy, role).value().factor;
  }
  return units;
}

}  // namespace

const UnitsInUse& units_in_use(ColumnRole role) {
  using enum ColumnRole;
  static const UnitsInUse densities = with_factors({{"MeV/fm^3", ""},
                                                    {"GeV/fm^3", ""},
                                                    {"fm^-4", ""},
                                                    {"MeV^4", ""},
                                                    {"g/cm^3", ""},
                                                    {"kg/m^3", ""},
                                                    {"erg/cm^3", "dyn/cm^2"},
                                                    {"J/m^3", "Pa"},
                                                    {"Msun^-2", "", Usage::geometric},
                                                    {"km^-2", "", Usage::geometric},
                                                    {"m^-2", "", Usage::geometric},
                                                    {"cm^-2", "", Usage::geometric},
                                                    {"Msun/km^3", "", Usage::rare},
                                                    {"GeV^4", "", Usage::rare},
                                                    {"1e14_g/cm^3", "", Usage::rare},
                                                    {"1e15_g/cm^3", "", Usage::rare}},
                                                   energy_density);
  static const UnitsInUse numbers =
      with_factors({{"fm^-3", ""}, {"cm^-3", ""}, {"m^-3", ""}, {"n0", ""}}, number_density);
  static const UnitsInUse ratios = with_factors({{"1", ""}, {"erg/g", ""}, {"J/kg", ""}}, specific_energy);
  static const UnitsInUse energies =
      with_factors({{"MeV", ""}, {"GeV", ""}, {"fm^-1", ""}}, energy_per_baryon);
  if (role == number_density) return numbers;
  if (role == specific_energy) return ratios;
  return role > specific_energy && role <= chemical_potential ? energies : densities;
}

int trend_of(const std::vector<double>& values) {
  std::size_t rises = 0;
  std::size_t falls = 0;
  for (std::size_t row = 1; row < values.size(); ++row) {
    if (values[row] > values[row - 1] && values[row] > 0) ++rises;
    if (values[row] < values[row - 1] && values[row - 1] > 0) ++falls;
  }
  if (4 * std::max(rises, falls) < values.size()) return 0;
  return rises > 4 * falls ? 1 : (falls > 4 * rises ? -1 : 0);
}

bool name_allows(const ColumnLabel& label, ColumnRole role) {
  using enum ColumnRole;
  if (label.role == some_density) return role == energy_density || is_density(role);
  if (label.role == role || label.is_role_given) return label.role == role;
  if (label.role == energy_density) return is_energy(role) && role != chemical_potential;
  if (label.role == energy_per_baryon) return role == internal_energy_per_baryon;
  return is_density(label.role) && is_density(role);
}

std::optional<bool> usual_pair(const Meaning& energy, const Meaning& pressure) {
  if (energy.is_stated && pressure.is_stated) return true;
  const double ratio = energy.unit.factor / pressure.unit.factor;
  const auto is_ratio = [ratio](double expected) { return std::abs(ratio / expected - 1) < 1e-9; };
  if (is_ratio(1)) return energy.is_stated || pressure.is_stated || energy.unit.usage != Usage::rare;
  if (energy.unit.usage != Usage::usual || pressure.unit.usage != Usage::usual) return std::nullopt;
  const bool is_cgs = is_ratio(1e4 * constants::speed_of_light_squared_si) && pressure.unit.factor < 1e-33;
  return is_cgs || (is_ratio(constants::speed_of_light_squared_si) && pressure.unit.factor > 1e-33);
}

}  // namespace eostar
