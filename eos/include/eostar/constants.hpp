// Physical constants (CODATA 2018, as in the CompOSE manual; IAU 2015 for G Msun) and unit factors.
#pragma once

#include <numbers>

namespace eostar::constants {

inline constexpr double speed_of_light_m_s = 299792458.0;
inline constexpr double gravitational_constant_si = 6.67430e-11;
inline constexpr double solar_mass_parameter_m3_s2 = 1.3271244e20;
inline constexpr double mev_joule = 1.602176634e-13;
inline constexpr double boltzmann_constant_si = 1.380649e-23;
inline constexpr double hbar_c_mev_fm = 197.3269804;
inline constexpr double atomic_mass_unit_mev = 931.49410242;
inline constexpr double neutron_mass_mev = 939.56542052;
inline constexpr double proton_mass_mev = 938.27208816;
inline constexpr double electron_mass_mev = 0.51099895;
inline constexpr double muon_mass_mev = 105.6583745;
/// Energy per baryon of iron-56, the ground state of matter at zero pressure.
inline constexpr double iron_chemical_potential_mev = 930.41;

inline constexpr double speed_of_light_squared_si = speed_of_light_m_s * speed_of_light_m_s;
inline constexpr double solar_mass_kg = solar_mass_parameter_m3_s2 / gravitational_constant_si;

/// The unit of length when G = c = Msun = 1, which "geometric" means throughout.
inline constexpr double geometric_length_m = solar_mass_parameter_m3_s2 / speed_of_light_squared_si;
inline constexpr double geometric_length_km = geometric_length_m / 1e3;
inline constexpr double geometric_time_s = geometric_length_m / speed_of_light_m_s;
inline constexpr double geometric_inertia_1e45_g_cm2 =
    solar_mass_kg * geometric_length_m * geometric_length_m * 1e7 / 1e45;

/// One MeV as a temperature.
inline constexpr double mev_kelvin = mev_joule / boltzmann_constant_si;

/// One MeV/fm^3 in other units.
inline constexpr double mev_fm3_pascal = mev_joule * 1e45;
inline constexpr double mev_fm3_dyn_cm2 = mev_fm3_pascal * 10;
inline constexpr double mev_fm3_g_cm3 = mev_fm3_pascal / speed_of_light_squared_si / 1e3;
inline constexpr double mev_fm3_per_m2 =
    mev_fm3_pascal * gravitational_constant_si / (speed_of_light_squared_si * speed_of_light_squared_si);
inline constexpr double mev_fm3_geometric = mev_fm3_per_m2 * geometric_length_m * geometric_length_m;
/// The factor of a pressure or an energy density in MeV/fm^3 in Einstein's equations.
inline constexpr double four_pi_geometric = 4 * std::numbers::pi * mev_fm3_geometric;

}  // namespace eostar::constants
