// What CompOSE stores and a simulation table may not, from thermodynamic identities.
#pragma once

#include "formats/simulation/grid_reader.hpp"

namespace eostar {

/// Given p and E, fills those of Q1 ... Q7 that are not stored, finds whether there are leptons, and reports
/// all that is more than an identity.
void complete_thermodynamics(GridReader& reader);

}  // namespace eostar
