// The dilute rows of a table in n_b alone that is cut at a small temperature above 0.
#pragma once

#include "table/table_data.hpp"

namespace eostar {

/// Leaves out the first rows for as long as (e + p)/n_b falls, as a slice does, and says so. Their radiation
/// would raise the chemical potential at the surface by several MeV, and lower all baryon masses to match.
/// A hot table keeps them, with a warning, and one at T = 0 is left as it is.
void drop_warm_atmosphere(TableData& table);

}  // namespace eostar
