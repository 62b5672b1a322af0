// Changes that a user can ask for at the two ends of a barotrope. Each leaves a note in the provenance.
#pragma once

#include <eostar/load.hpp>
#include "cold/barotrope_data.hpp"

namespace eostar {

/// Continues the barotrope down to zero pressure: as a polytrope with the adiabatic index of the old surface
/// (kept within 4/3 and 3), or, if it is self-bound, with its sound speed. mu and n above do not change.
void add_envelope(BarotropeData& data);

/// Above the transition, e = e_t + jump + (p - p_t)/cs^2, with a continuous chemical potential.
void add_transition(BarotropeData& data, const Transition& transition);

}  // namespace eostar
