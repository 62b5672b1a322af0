// What eval writes.
#pragma once

#include "common/quantities.hpp"
#include "eval/sweep.hpp"

namespace eostar::app {

/// Runs the sweep into a table, CSV or JSON.
void write_points_as_text(Sweep& sweep, const CommonOptions& common, Result& result);
void write_points_as_hdf5(Sweep& sweep, const std::string& path, Result& result);

void write_quantity_list(const Table& table, const OutputUnits& units, const Result& result);
/// The ranges, the nuclear-matter parameters and the consistency measures.
void write_properties(const Table& table, Result& result);

}  // namespace eostar::app
