#include "formats/arrays.hpp"

#include "base/diagnostic_kinds.hpp"
#include "formats/plain/header.hpp"

namespace eostar {
namespace {

ColdRows rows_in_units(const TableArrays& arrays, const LoadOptions& options) {
  Sheet sheet{.file = "", .width = arrays.density.empty() ? 2U : 3U};
  for (std::size_t row = 0; row < arrays.pressure.size(); ++row) {
    sheet.lines.push_back(row + 1);
    sheet.values.insert(sheet.values.end(), {arrays.pressure[row], arrays.energy_density[row]});
    if (sheet.width == 3) sheet.values.push_back(arrays.density[row]);
  }
  const std::string columns = sheet.width == 3 ? "p,e,nb" : "p,e";
  Labels labels =
      with_plain_options(Labels(sheet.width), sheet, {.columns = columns, .units = options.units});
  if (const auto unit = parse_unit(labels.back().unit); sheet.width == 3 && unit && !unit->counts)
    labels.back().role = ColumnRole::rest_mass_density;
  StatedLayout stated = stated_layout(labels, sheet, options.mass_per_baryon);
  if (!stated.layout) throw InputError({}, stated.cause, {kind::option, "units"});
  stated.layout->format = "arrays";
  return apply_layout(sheet, *stated.layout);
}

}  // namespace

ColdRows rows_of_arrays(const TableArrays& arrays, const LoadOptions& options) {
  if (!options.units.empty()) return rows_in_units(arrays, options);
  ColdRows table{.format = "arrays", .has_density = !arrays.density.empty()};
  table.rows.reserve(arrays.pressure.size());
  for (std::size_t row = 0; row < arrays.pressure.size(); ++row) {
    table.add(arrays.pressure[row], arrays.energy_density[row], table.has_density ? arrays.density[row] : 0,
              row + 1);
  }
  return table;
}

}  // namespace eostar
