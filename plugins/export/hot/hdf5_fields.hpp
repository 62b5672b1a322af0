// Fields as datasets of an HDF5 file.
#pragma once

#include "export/hot/fields.hpp"
#include "io/hdf5_file.hpp"

namespace eostar {

/// A dataset at the root, with its description in the attribute "desc".
void write_described(Hdf5File& file, const ExportField& field, std::span<const double> values);

/// The same for each field of a set.
void write_fields(Hdf5File& file, const Table& table, const ExportGrid& grid, const AxisOrder& order,
                  const FieldSet& fields, const TableExportOptions& options,
                  std::vector<Diagnostic>& diagnostics);

}  // namespace eostar
