// The caller's units.
#pragma once

#include "options.hpp"

#include <eostar/constants.hpp>

namespace eostar::c {

/// Each scale is what one of the library's units, given beside it, comes to in the caller's.
struct Units {
  double pressure = 1;        ///< MeV/fm^3
  double energy_density = 1;  ///< MeV/fm^3
  double mass_density = 1;    ///< MeV/fm^3/c^2
  double number_density = 1;  ///< fm^-3
  double length = 1;          ///< km
  double mass = 1;            ///< Msun
  double inertia = 1;         ///< 1e45 g cm^2
  double mass_per_baryon_mev = constants::atomic_mass_unit_mev;

  /// The scale of a variable. That of the rest-mass density takes n_b in fm^-3 to the caller's rho.
  [[nodiscard]] double of(eostar_variable variable) const {
    switch (variable) {
      case EOSTAR_PRESSURE: return pressure;
      case EOSTAR_ENERGY_DENSITY: return energy_density;
      case EOSTAR_NUMBER_DENSITY: return number_density;
      case EOSTAR_REST_MASS_DENSITY: return mass_density * mass_per_baryon_mev;
      case EOSTAR_MASS:
      case EOSTAR_BARYON_MASS: return mass;
      case EOSTAR_AREAL_RADIUS:
      case EOSTAR_ISOTROPIC_RADIUS: return length;
      default: return 1;
    }
  }

  /// The same, but it refuses all except the number and the rest-mass density.
  [[nodiscard]] double of_density(eostar_variable kind) const;
};

Units read_units(OptionReader& options);

}  // namespace eostar::c
