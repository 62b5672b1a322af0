#include "export/hot/hdf5_fields.hpp"

namespace eostar {

void write_described(Hdf5File& file, const ExportField& field, std::span<const double> values) {
  file.dataset(field.name, values);
  file.attribute(field.name, "desc", field.description);
}

void write_fields(Hdf5File& file, const Table& table, const ExportGrid& grid, const AxisOrder& order,
                  const FieldSet& fields, const TableExportOptions& options) {
  for (const ExportField& field : fields.fields()) {
    file.allocate(field.name, Hdf5File::Type::real, array_shape(grid, order));
    file.attribute(field.name, "desc", field.description);
  }
  tabulate_fields(table, grid, order, fields, options,
                  [&](std::size_t field, std::size_t first, std::span<const double> values) {
                    file.fill(fields.fields()[field].name, first, values);
                  });
}

}  // namespace eostar
