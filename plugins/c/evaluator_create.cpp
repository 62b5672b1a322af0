// Making an evaluator.
#include "evaluator.hpp"
#include "table.hpp"

#include "base/numbers.hpp"
#include "base/strings.hpp"
#include "numerics/parallel.hpp"

#include <stdexcept>

namespace eostar::c {
namespace {

/// Energies per baryon and temperatures stay in MeV, so only pressures and volumes have a scale.
double quantity_scale(Quantity quantity, const Units& units) {
  if (quantity == parse_quantity("e")) return units.energy_density;
  const std::string unit = label(quantity).unit;
  if (unit == "MeV/fm^3") return units.pressure;
  if (unit == "fm^3/MeV") return 1 / units.pressure;
  if (unit == "fm^-3") return units.number_density;
  if (unit == "fm^3" || unit == "MeV fm^3") return 1 / units.number_density;
  if (unit == "MeV fm^6") return 1 / square(units.number_density);
  if (contains(unit, "fm")) throw std::logic_error("there is no conversion for the unit " + unit);
  return 1;
}

/// From E/from - 1 to E/to - 1, without adding the 1 that would cost a cold table its digits.
Conversion change_of_mass(double from, double to) { return {from / to, (from - to) / to}; }

std::pair<Quantity, Output> parse_output(std::string_view name, const eostar_table& table) {
  const std::string plain = lower_case(name);
  // A coordinate holds its place among the values with a quantity that costs little.
  const Quantity energy = parse_quantity("e_scaled");
  if (plain == "t" || plain == "temperature") return {energy, {.coordinate = &PointOutcome::temperature}};
  if (plain == "yq" || plain == "charge_fraction")
    return {energy, {.coordinate = &PointOutcome::charge_fraction}};
  if (plain == "specific_energy")
    return {energy, {change_of_mass(table.table.neutron_mass(), table.units.mass_per_baryon_mev)}};
  const Quantity quantity = parse_quantity(name);
  return {quantity, {{quantity_scale(quantity, table.units)}}};
}

std::pair<Thermal, Conversion> parse_thermal(eostar_variable thermal, const eostar_table& table) {
  const Conversion to_nuclear{1 / table.units.of(thermal)};
  switch (thermal) {
    case EOSTAR_TEMPERATURE: return {Thermal::temperature, to_nuclear};
    case EOSTAR_ENTROPY: return {Thermal::entropy, to_nuclear};
    case EOSTAR_ENERGY_DENSITY: return {Thermal::energy_density, to_nuclear};
    case EOSTAR_PRESSURE: return {Thermal::pressure, to_nuclear};
    case EOSTAR_SPECIFIC_ENERGY:
      return {Thermal::scaled_energy,
              change_of_mass(table.units.mass_per_baryon_mev, table.table.neutron_mass())};
    default:
      refuse_variable(thermal, "the thermal coordinate",
                      {EOSTAR_TEMPERATURE, EOSTAR_ENTROPY, EOSTAR_ENERGY_DENSITY, EOSTAR_SPECIFIC_ENERGY,
                       EOSTAR_PRESSURE});
  }
}

std::array<int, 3> read_orders(OptionReader& options) {
  const int order = options.integer("order").value_or(3);
  return {options.integer("order_t").value_or(order), options.integer("order_nb").value_or(order),
          options.integer("order_yq").value_or(order)};
}

eostar_evaluator make_evaluator(const eostar_table& handle, std::string_view names, eostar_variable thermal,
                                eostar_variable density_kind, const eostar_options* options) {
  const auto [thermal_kind, thermal_conversion] = parse_thermal(thermal, handle);
  const Conversion density_conversion{1 / handle.units.of_density(density_kind)};
  OptionReader reader(options);
  const EvaluatorOptions rule{.order = read_orders(reader),
                              .thermal = thermal_kind,
                              .beta_equilibrium = reader.flag("beta_equilibrium").value_or(false),
                              .scheme = parse_scheme(reader.text("scheme").value_or("manual"))};
  const int threads = reader.integer("threads").value_or(1);
  reader.finish("an evaluator");
  static_cast<void>(thread_count(threads));  // refuses a bad number

  std::vector<Quantity> quantities;
  std::vector<Output> outputs;
  for (const std::string_view name : split(names, ',')) {
    const auto [quantity, output] = parse_output(name, handle);
    quantities.push_back(quantity);
    outputs.push_back(output);
  }
  const Table& table = handle.table;
  const std::array reads{table.temperatures().size() > 1, table.densities().size() > 1,
                         table.charge_fractions().size() > 1 && !rule.beta_equilibrium};
  return {Evaluator(table, std::move(quantities), rule),
          std::move(outputs),
          thermal_conversion,
          density_conversion,
          reads,
          threads};
}

}  // namespace
}  // namespace eostar::c

using namespace eostar::c;

eostar_status eostar_evaluator_create(const eostar_table* table, const char* quantities,
                                      eostar_variable thermal, eostar_variable density_kind,
                                      const eostar_options* options, eostar_evaluator** evaluator) {
  return create(evaluator, [&] {
    return make_evaluator(*required(table, "the table"), required(quantities, "the quantities"), thermal,
                          density_kind, options);
  });
}

void eostar_evaluator_free(eostar_evaluator* evaluator) { delete evaluator; }
