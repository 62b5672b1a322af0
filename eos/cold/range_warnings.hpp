// What a barotrope lacks at its two ends.
#pragma once

#include "cold/barotrope_data.hpp"

namespace eostar {

/// In MeV/fm^3: neutron drip, where the outer crust ends.
inline constexpr double drip_energy_density = 0.25;

/// Whether it starts below neutron drip, and whether below the lowest edge that a core can have.
bool has_outer_crust(const BarotropeData& data);
bool has_crust(const BarotropeData& data);

/// Warns of a missing crust or core.
void warn_about_range(BarotropeData& data);

}  // namespace eostar
