#include "export/hot/hdf5_fields.hpp"

namespace eostar {

void write_described(Hdf5File& file, const ExportField& field, std::span<const double> values) {
  file.dataset(field.name, values);
  file.attribute(field.name, "desc", field.description);
}

void write_fields(Hdf5File& file, const Table& table, const ExportGrid& grid, const AxisOrder& order,
                  const FieldSet& fields, const TableExportOptions& options,
                  std::vector<Diagnostic>& diagnostics) {
  for (const ExportField& field : fields.fields()) {
    if (field.is_placeholder) continue;
    file.allocate(field.name, Hdf5File::Type::real, array_shape(grid, order));
    file.attribute(field.name, "desc", field.description);
  }
  tabulate_fields(
      table, grid, order, fields, options,
      [&](std::size_t field, std::size_t first, std::span<const double> values) {
        if (!fields.fields()[field].is_placeholder) file.fill(fields.fields()[field].name, first, values);
      },
      diagnostics);
}

}  // namespace eostar
