// LALSimulation's check of a "viable family", which it applies to all its parametrised cores.
#pragma once

#include "cold/barotrope_data.hpp"

namespace eostar::spectral_core {

/// Warns unless the mass rises over LALSimulation's first four stars, whose central pressures are 3.8 to 5.2
/// MeV/fm^3. Trial stars judge it, and can err for a core so soft that its stars swell into giants there.
void warn_unless_viable(BarotropeData& data);

}  // namespace eostar::spectral_core
