// A cold table that a program hands over as arrays.
#pragma once

#include <eostar/load.hpp>
#include "cold/rows.hpp"

namespace eostar {

/// The arrays have one length. The option `units` serves them as it does the columns p, e and a density of a
/// plain table; a density in a unit of mass is the rest-mass density.
ColdRows rows_of_arrays(const TableArrays& arrays, const LoadOptions& options);

}  // namespace eostar
