// The piecewise polytropes of Read, Lackey, Owen and Friedman (2009), on their crust.
#pragma once

#include "cold/barotrope_data.hpp"

#include <array>

namespace eostar {

/// log10 of the rest-mass densities in g/cm^3 that divide their three pieces.
inline constexpr std::array usual_log_divides{14.7, 15.0};

/// The pressure is that at the first divide; see data/read_cores.txt.
BarotropeData piecewise_barotrope(double log_pressure, const std::array<double, 3>& gammas,
                                  const std::array<double, 2>& log_divides, double mass_per_baryon);

}  // namespace eostar
