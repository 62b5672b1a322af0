// Composition and microphysics under PyCompOSE's names and eostar's own.
#pragma once

#include "formats/simulation/grid_reader.hpp"

namespace eostar {

/// The index that CompOSE's tables mostly give to their heavy nuclei.
inline constexpr int heavy_nuclei_set = 999;

/// Takes Y[He4] as a particle, Y[N] with A[N] and Z[N] as a set of nuclei, and phase, U_n and the like.
void read_named_fields(GridReader& reader);

}  // namespace eostar
