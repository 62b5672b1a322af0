// Crust matching on a barotrope that is not sealed yet.
#pragma once

#include <eostar/crust.hpp>
#include "cold/barotrope_data.hpp"

namespace eostar {

/// Turns the core into the joined matter, and notes the joint in its provenance.
CrustJoint add_crust(BarotropeData& core, const BarotropeData& crust, const JoinOptions& options);

}  // namespace eostar
