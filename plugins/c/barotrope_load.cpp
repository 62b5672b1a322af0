// Making a barotrope.
#include "barotrope.hpp"

#include <eostar/options.hpp>

#include <fmt/format.h>

namespace eostar::c {
namespace {

/// The transition as three numbers.
std::optional<Transition> read_transition(OptionReader& options) {
  const auto pressure = options.number("transition_pressure_mev_fm3");
  const auto jump = options.number("transition_jump_mev_fm3");
  const auto sound = options.number("transition_sound_speed_squared");
  if (!pressure && !jump && !sound) return std::nullopt;
  if (options.text("transition"))
    throw InputError("give the transition as one text or as numbers, and not both");
  if (pressure && jump) return Transition{*pressure, *jump, sound.value_or(Transition().sound_speed_squared)};
  throw InputError("a transition needs the options transition_pressure_mev_fm3 and transition_jump_mev_fm3");
}

struct BarotropeRequest {
  Units units;
  LoadOptions load;
};

BarotropeRequest read_request(const eostar_options* given) {
  OptionReader options(given);
  const Units units = read_units(options);
  LoadOptions load{.transition = read_transition(options)};
  for (const EosOption& option : eos_options()) {
    const std::string name = option_name(option.name);
    if (option.type == OptionType::flag) {
      if (options.flag(name).value_or(false)) option.read(load, "true");
    } else if (option.type == OptionType::number) {
      if (const auto number = options.number(name)) option.read(load, fmt::format("{}", *number));
    } else if (const auto text = options.text(name)) {
      option.read(load, *text);
    }
  }
  options.finish("a barotrope");
  return {units, std::move(load)};
}

eostar_barotrope make_barotrope(const Barotrope& eos, const Units& units) {
  const StateConverter convert(eos, units);
  eostar_barotrope handle{eos, convert, convert(eos.surface()), convert(eos.highest())};
  for (const Jump& jump : eos.jumps()) handle.jumps.push_back({convert(jump.below), convert(jump.above)});
  const auto acausal = eos.acausal_from();
  handle.properties.numbers = {
      {"mass_per_baryon_mev", eos.mass_per_baryon()},
      {"surface_chemical_potential_mev", eos.surface_chemical_potential().value_or(not_a_number)},
      {"acausal_enthalpy", acausal ? acausal->enthalpy : not_a_number},
      {"self_bound", eos.self_bound()}};
  handle.properties.add(eos.provenance());
  return handle;
}

std::vector<double> nuclear_column(const double* values, std::size_t count, double scale,
                                   std::string_view name) {
  require_array(values, count, 1, name);
  std::vector<double> column(values, values + count);
  for (double& value : column) value /= scale;
  return column;
}

}  // namespace
}  // namespace eostar::c

using namespace eostar::c;

eostar_status eostar_barotrope_load(const char* source, const eostar_options* options,
                                    eostar_barotrope** barotrope) {
  return create(barotrope, [&] {
    const auto [units, load] = read_request(options);
    return make_barotrope(eostar::load_barotrope(required(source, "the source"), load), units);
  });
}

eostar_status eostar_barotrope_from_arrays(size_t count, const double* pressure, const double* energy_density,
                                           const double* density, eostar_variable density_kind,
                                           const eostar_options* options, eostar_barotrope** barotrope) {
  return create(barotrope, [&] {
    const auto [units, load] = read_request(options);
    if (!load.units.empty())
      throw eostar::InputError("arrays are in the option \"units\", and not in \"file_units\"");
    const auto pressures = nuclear_column(pressure, count, units.pressure, "the array of pressures");
    const auto energies =
        nuclear_column(energy_density, count, units.energy_density, "the array of energy densities");
    std::vector<double> densities;
    if (density != nullptr)
      densities = nuclear_column(density, count, units.of_density(density_kind), "the array of densities");
    return make_barotrope(eostar::barotrope_from_arrays({pressures, energies, densities}, load), units);
  });
}

void eostar_barotrope_free(eostar_barotrope* barotrope) { delete barotrope; }
