#include "formats/single_file.hpp"

namespace eostar {

std::optional<Layout> recognise_rns(const Sheet& sheet) {
  if (!sheet.stated_rows || sheet.width < 4) return std::nullopt;
  const std::size_t row = sheet.rows() / 2;
  const double grams_per_baryon = sheet.at(row, 0) / sheet.at(row, 3);
  if (!(grams_per_baryon > 1e-24 && grams_per_baryon < 1e-23)) return std::nullopt;
  return Layout{"rns", column_in(1, ColumnRole::pressure, "dyn/cm^2"),
                column_in(0, ColumnRole::energy_density, "g/cm^3"),
                column_in(3, ColumnRole::number_density, "cm^-3")};
}

}  // namespace eostar
