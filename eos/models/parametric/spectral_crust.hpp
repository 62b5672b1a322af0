// The crust under LALSimulation's parametrised cores, and the range of those cores.
#pragma once

#include "cold/barotrope_data.hpp"

namespace eostar::spectral_core {

/// The first point, in MeV/fm^3. LALSimulation states it in m^-2.
inline constexpr double first_pressure = 4.43784199e-13 / constants::mev_fm3_per_m2;
inline constexpr double first_energy_density = 9.54629006e-11 / constants::mev_fm3_per_m2;
/// LALSimulation's tables divide this range of ln p evenly, and end one row short of it.
inline constexpr double log_pressure_range = 12.3081;

/// A model that so far is its crust, which ends on the first point. Its mu0 is iron's by definition.
BarotropeData start_on_crust(std::size_t core_pieces);

}  // namespace eostar::spectral_core
