#include "table/output_units.hpp"

#include <eostar/constants.hpp>
#include "base/option_errors.hpp"
#include "base/strings.hpp"
#include "table/quantity_entries.hpp"

#include <fmt/format.h>

#include <cmath>
#include <stdexcept>

namespace eostar {
namespace {

struct UnitPowers {
  int energy = 0, length = 0, temperature = 0;
};

/// With k_B = 1 a unit does not tell a temperature from an energy, so the quantity's entry does.
UnitPowers unit_powers(Quantity quantity) {
  // clang-format off
  constexpr auto known = std::to_array<std::pair<std::string_view, UnitPowers>>({
      {"", {}}, {"c^2", {}}, {"MeV", {1, 0}}, {"1/MeV", {-1, 0}}, {"fm^3", {0, 3}}, {"fm^-3", {0, -3}},
      {"MeV/fm^3", {1, -3}}, {"fm^3/MeV", {-1, 3}}, {"MeV fm^3", {1, 3}}, {"MeV fm^6", {1, 6}}});
  // clang-format on
  const std::string unit = label(quantity).unit;
  const auto entries = entries_of(quantity.group);
  const int derivatives =
      entries.empty() ? 0 : entries[static_cast<std::size_t>(quantity.index - 1)].temperature_derivatives;
  for (const auto& [name, powers] : known) {
    if (name == unit) return {powers.energy + derivatives, powers.length, -derivatives};
  }
  throw std::logic_error("there is no conversion for the unit " + unit);
}

ConvertedUnit product_of_powers(const OutputUnits& units, const UnitPowers& powers) {
  std::vector<std::string> names;
  double factor = 1;
  const auto multiply = [&](const ConvertedUnit& unit, int power) {
    if (power != 0) names.push_back(power == 1 ? unit.name : fmt::format("{}^{}", unit.name, power));
    factor *= std::pow(unit.factor, power);
  };
  multiply(units.cgs ? ConvertedUnit{"erg", constants::mev_joule * 1e7} : ConvertedUnit{"MeV"},
           powers.energy);
  multiply(units.cgs ? ConvertedUnit{"cm", 1e-13} : ConvertedUnit{"fm"}, powers.length);
  multiply(units.of_coordinate(temperature_axis), powers.temperature);
  return {join(names, " "), factor};
}

}  // namespace

ConvertedUnit OutputUnits::of(Quantity quantity) const {
  const std::string own = label(quantity).unit;
  const UnitPowers powers = unit_powers(quantity);
  if (!cgs && (!kelvin || powers.temperature == 0)) return {own};
  if (quantity == parse_quantity("e")) return {"g/cm^3", constants::mev_fm3_g_cm3};
  if (own == "MeV/fm^3") return {"dyn/cm^2", constants::mev_fm3_dyn_cm2};
  if (own == "c^2") return {"cm^2/s^2", constants::speed_of_light_squared_si * 1e4};
  return product_of_powers(*this, powers);
}

ConvertedUnit OutputUnits::of_coordinate(std::size_t axis, Thermal thermal) const {
  if (axis == charge_axis) return {""};
  if (axis == density_axis) return cgs ? ConvertedUnit{"cm^-3", 1e39} : ConvertedUnit{"fm^-3"};
  switch (thermal) {
    case Thermal::entropy:
    case Thermal::scaled_energy: return {""};
    case Thermal::energy_density: return of(parse_quantity("e"));
    case Thermal::pressure: return of(parse_quantity("p"));
    default: return kelvin ? ConvertedUnit{"K", constants::mev_kelvin} : ConvertedUnit{"MeV"};
  }
}

OutputUnits parse_output_units(std::string_view text) {
  OutputUnits units;
  const std::string plain = lower_case(text);
  if (plain == "nuclear") return units;
  for (const std::string_view word : split(plain, ',')) {
    if (word != "cgs" && word != "kelvin")
      throw option_error("output_units", " must be nuclear, cgs, kelvin or cgs,kelvin, not " + excerpt(text));
    (word == "cgs" ? units.cgs : units.kelvin) = true;
  }
  return units;
}

}  // namespace eostar
