// AthenaK's table: a text header, then the axes and the fields as doubles. Its reader takes the logarithms of
// p and e, and assumes an even grid.
#include "export/hot/compose_fields.hpp"
#include "export/hot/electron_fraction.hpp"
#include "export/hot/resampling.hpp"
#include "export/hot/writers.hpp"
#include "export/origin.hpp"
#include "io/output.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>

namespace eostar {
namespace {

std::string athtab_header(const Table& table, const ExportGrid& grid, const ComposeFields& fields) {
  std::string names;
  for (const ExportField& field : fields.fields()) names += field.name + '\n';
  return fmt::format(
      "<metadatabegin>\nversion=1.0\nendianness={}\nprecision=double\norigin={}\n"
      "units=MeV and fm, and mn is the mass per baryon\n<metadataend>\n"
      "<scalarsbegin>\nmn={}\nmp={}\n<scalarsend>\n"
      "<pointsbegin>\nnb={}\nyq={}\nt={}\n<pointsend>\n"
      "<fieldsbegin>\n{}<fieldsend>\n",
      std::endian::native == std::endian::little ? "little" : "big", origin_line(table.provenance()),
      fields.mass_per_baryon(), table.proton_mass(), grid[density_axis].size(), grid[charge_axis].size(),
      grid[temperature_axis].size(), names);
}

/// Its evolution reads two points of every axis, and its TOV star reads along n_b alone.
std::string_view athtab_use(const Table& table) {
  const std::size_t axes = varying_axes(table);
  if (axes == 3) return "set in AthenaK's <mhd> block:\ndyn_eos = compose";
  if (axes == 1 && table.varies(density_axis))
    return "set in the <problem> block of AthenaK's TOV star; it cannot evolve with this table:";
  throw InputError(
      {table.provenance().source},
      "AthenaK needs a table in which T above 0, n_b and Y_q all vary, or n_b alone for its TOV star");
}

void write_doubles(OutputFile& file, std::span<const double> values) {
  file.write({static_cast<const char*>(static_cast<const void*>(values.data())), values.size_bytes()});
}

}  // namespace

void write_athtab(const Table& table, const std::filesystem::path& target, const TableExportOptions& options,
                  ExportReport& report) {
  const std::string_view use = athtab_use(table);
  require_positive_pressures(table);
  const ExportGrid grid = checked_even_grid(table, options, report.diagnostics);
  const ComposeFields fields(table, options.mass_per_baryon, true);
  OutputFile file(target);
  std::vector<double> arrays(fields.fields().size() * point_count(grid));
  tabulate_fields(
      table, grid, compose_field_order, fields, options,
      [&](std::size_t field, std::size_t first, std::span<const double> values) {
        std::copy(values.begin(), values.end(), &arrays[field * point_count(grid) + first]);
      },
      report.diagnostics);
  file.write(athtab_header(table, grid, fields));
  for (const std::size_t axis : compose_field_order) write_doubles(file, grid[axis]);
  write_doubles(file, arrays);
  file.commit();
  fields.describe(target, grid, report);
  if (table.dimensions() == 1) report_electron_fraction(table, report.diagnostics);
  report.usage =
      fmt::format("{}\ntable = {}", use, std::filesystem::absolute(target).lexically_normal().string());
}

}  // namespace eostar
