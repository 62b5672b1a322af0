// The layouts of simulation tables. Each is defined in the file of its name, and throws InputError.
// docs/reference/simulation-tables.md gives their conventions.
#pragma once

#include "formats/simulation/grid_reader.hpp"
#include "io/files.hpp"

namespace eostar {

bool is_stellarcollapse_group(const ArrayGroup& group);
void read_stellarcollapse(GridReader& reader);

/// Also for AthenaK's tables, which have the same arrays.
bool is_pycompose_group(const ArrayGroup& group);
void read_pycompose(GridReader& reader);

bool is_spectre_group(const ArrayGroup& group);
void read_spectre(GridReader& reader);

/// The scalars, axes and fields of AthenaK's file.
ArrayGroup read_athtab_arrays(const InputFile& file);

}  // namespace eostar
