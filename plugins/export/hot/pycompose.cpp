// The HDF5 layout of PyCompOSE, on the table's own grid.
#include "base/diagnostic_kinds.hpp"
#include "export/hot/compose_fields.hpp"
#include "export/hot/hdf5_fields.hpp"
#include "export/hot/writers.hpp"
#include "export/origin.hpp"

namespace eostar {

void write_pycompose(const Table& table, const std::filesystem::path& target,
                     const TableExportOptions& options, ExportReport& report) {
  const ExportGrid grid = own_grid(table);
  if (std::vector<Diagnostic> changes; even_grid(table, changes) != grid) {
    report.diagnostics.push_back({Severity::warning,
                                  {target.string()},
                                  "the table's own grid is kept; a reader that assumes T > 0 and even steps "
                                  "in ln T, ln n_b and Y_q will misread it",
                                  kind::resolution});
  }
  const ComposeFields fields(table, options.mass_per_baryon, false);
  Hdf5File file(target);
  file.attribute("/", "version", "eostar " EOSTAR_VERSION);
  file.attribute("/", "git_hash", "none");
  file.attribute("/", "origin", origin_line(table.provenance()));
  write_described(file, {"nb", "baryon number density [fm^-3]"}, grid[density_axis]);
  write_described(file, {"t", "temperature [MeV]"}, grid[temperature_axis]);
  write_described(file, {"yq", "charge fraction"}, grid[charge_axis]);
  const auto scalar = [&file](const ExportField& field, double value) {
    file.allocate(field.name, Hdf5File::Type::real, {});
    file.fill(field.name, 0, std::span(&value, 1));
    file.attribute(field.name, "desc", field.description);
  };
  scalar({"mn", "mass per baryon, and the scale of Q3 to Q7 [MeV]"}, fields.mass_per_baryon());
  scalar({"mp", "proton mass [MeV]"}, table.proton_mass());
  write_fields(file, table, grid, compose_field_order, fields, options, report.diagnostics);
  file.commit();
  fields.describe(target, grid, report);
}

}  // namespace eostar
