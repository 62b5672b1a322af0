// Whether a table is fine enough to be interpolated to another grid.
#pragma once

#include <eostar/export.hpp>
#include "export/hot/grid.hpp"

namespace eostar {

/// The even grid of a table with positive pressures. Cubics ring on a coarse table, so this warns if their
/// pressure is far from the linear one, and throws InputError if it is not positive.
ExportGrid checked_even_grid(const Table& table, const TableExportOptions& options,
                             std::vector<Diagnostic>& diagnostics);

/// In logarithms, the thermal part of degenerate matter needs fine steps in T. This warns if they are not.
void warn_of_sparse_temperatures(const Table& table, std::vector<Diagnostic>& diagnostics);

}  // namespace eostar
