// Making barotropes, and their matter.
#include <eostar/models.hpp>
#include <eostar/sound_speed.hpp>
#include "base/numbers.hpp"
#include "bindings.hpp"
#include "matter_class.hpp"
#include "results/star_records.hpp"

#include <cmath>

namespace eostar::python {
namespace {

enum class StateVariable { enthalpy, pressure, energy_density, density };

State state_at(const Barotrope& eos, StateVariable variable, double value) {
  if (variable == StateVariable::pressure) return eos.at_pressure(value);
  if (variable == StateVariable::energy_density) return eos.at_energy_density(value);
  if (variable == StateVariable::density) return eos.at_density(value);
  if (value != 0) require_positive(value, "the enthalpy");
  return eos.at_enthalpy(value);
}

nb::tuple states_reply(const Barotrope& eos, std::span<const State> states) {
  const std::vector<MatterValues> beside = without_gil([&] { return eos.columns(states); });
  return reply({"states", states.size(), state_columns(states, beside)});
}

nb::tuple states_at(const Barotrope& eos, StateVariable variable, const Numbers& values) {
  std::vector<State> states;
  without_gil([&] {
    for (const double value : values_of(values)) states.push_back(state_at(eos, variable, value));
  });
  return states_reply(eos, states);
}

Barotrope load(const Path& source, const nb::dict& given) {
  const LoadOptions options = load_options(given);
  return without_gil([&] { return load_barotrope(source, options); });
}

Barotrope model(const std::string& source, const nb::dict& given) {
  const LoadOptions options = load_options(given);
  return without_gil([&] { return load_model(source, options); });
}

/// The short way of a likelihood, which spares Python the writing of numbers. None unless all are plain ones.
nb::object plain_model(const std::string& family, const nb::dict& given) {
  std::vector<NamedValue> parameters;
  parameters.reserve(given.size());
  for (const auto [name, value] : given) {
    double number = 0;
    const bool is_plain = nb::isinstance<nb::float_>(value) || nb::isinstance<nb::int_>(value);
    if (!is_plain || !nb::try_cast(value, number) || !std::isfinite(number)) return nb::none();
    parameters.push_back({nb::cast<std::string>(name), number});
  }
  return nb::cast(without_gil([&] { return load_model(model_source(family, parameters), {}); }));
}

Barotrope transform(const Barotrope& eos, const nb::dict& given) {
  const Transformation steps(given);
  return without_gil([&] { return steps(eos); });
}

Barotrope from_arrays(const Numbers& pressure, const Numbers& energy_density,
                      const std::optional<Numbers>& density,
                      const std::vector<std::pair<std::string, Numbers>>& columns, const nb::dict& given) {
  const LoadOptions options = load_options(given);
  TableArrays arrays{values_of(pressure), values_of(energy_density)};
  if (density) arrays.density = values_of(*density);
  for (const auto& [name, values] : columns) arrays.columns.push_back({name, values_of(values)});
  return without_gil([&] { return barotrope_from_arrays(arrays, options); });
}

Barotrope from_sound_speed(const Barotrope& base, ProfileVariable variable, const Numbers& nodes,
                           const Numbers& sound_speed_squared) {
  const SoundSpeedProfile profile{variable, values_of(nodes), values_of(sound_speed_squared)};
  return without_gil([&] { return barotrope_from_sound_speed(base, profile); });
}

}  // namespace

void bind_barotrope(nb::module_& module) {
  nb::enum_<StateVariable>(module, "StateVariable")
      .value("enthalpy", StateVariable::enthalpy)
      .value("pressure", StateVariable::pressure)
      .value("energy_density", StateVariable::energy_density)
      .value("density", StateVariable::density);
  nb::enum_<ProfileVariable>(module, "ProfileVariable")
      .value("density", ProfileVariable::density)
      .value("energy_density", ProfileVariable::energy_density)
      .value("chemical_potential", ProfileVariable::chemical_potential);
  matter_class(module, "Barotrope", unpickle_barotrope)
      .def("mass_per_baryon", &Barotrope::mass_per_baryon)
      .def("at", states_at)
      .def("ends", [](const Barotrope& eos) {
        return states_reply(eos, std::array{eos.surface(), eos.highest()});
      });
  module.def("load", load).def("model", model).def("plain_model", plain_model).def("transform", transform);
  module.def("from_arrays", from_arrays, nb::arg(), nb::arg(), nb::arg().none(), nb::arg(), nb::arg());
  module.def("from_sound_speed", from_sound_speed);
}

}  // namespace eostar::python
