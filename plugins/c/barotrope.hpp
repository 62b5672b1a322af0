// A barotrope in the caller's units.
#pragma once

#include "properties.hpp"
#include "units.hpp"

#include <eostar/barotrope.hpp>
#include "base/numbers.hpp"

#include <vector>

namespace eostar::c {

inline constexpr eostar_state failed_state{not_a_number, not_a_number, not_a_number, not_a_number,
                                           not_a_number, not_a_number, not_a_number, not_a_number};

/// Takes the states of one barotrope to the caller's units.
class StateConverter {
 public:
  StateConverter(const Barotrope& eos, const Units& units)
      : units_(units),
        surface_enthalpy_(eos.surface_chemical_potential().value_or(not_a_number) / eos.mass_per_baryon()) {}

  [[nodiscard]] const Units& units() const { return units_; }

  eostar_state operator()(const State& state) const {
    const double rest_energy = state.density * units_.mass_per_baryon_mev;
    // Where the density falls to zero, so does p/rho.
    const double empty_enthalpy = state.enthalpy < 0 ? 1 : surface_enthalpy_;
    const bool is_empty = rest_energy == 0;
    return {state.enthalpy,
            state.pressure * units_.pressure,
            state.energy_density * units_.energy_density,
            state.density * units_.number_density,
            rest_energy * units_.mass_density,
            is_empty ? empty_enthalpy - 1 : (state.energy_density - rest_energy) / rest_energy,
            is_empty ? empty_enthalpy : (state.energy_density + state.pressure) / rest_energy,
            state.sound_speed_squared};
  }

 private:
  Units units_;
  double surface_enthalpy_;  ///< mu0/m_b
};

}  // namespace eostar::c

struct eostar_barotrope {
  eostar::Barotrope eos;
  eostar::c::StateConverter convert;
  eostar_state surface, highest;
  std::vector<eostar_jump> jumps{};
  eostar::c::Properties properties{};
};
