// LORENE's table of a cold EoS.
#pragma once

#include "formats/layout.hpp"

namespace eostar {

/// Its columns, with which LALSimulation's long format begins too.
Layout lorene_layout(std::string format);

/// Whether the sheet has an index, then n_b and e in LORENE's units: e/n_b is about a nucleon's mass.
bool has_lorene_columns(const Sheet& sheet);

}  // namespace eostar
