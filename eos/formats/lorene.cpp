#include "formats/lorene.hpp"

#include "formats/single_file.hpp"

namespace eostar {

Layout lorene_layout(std::string format) {
  return {std::move(format), column_in(3, ColumnRole::pressure, "dyn/cm^2"),
          column_in(2, ColumnRole::energy_density, "g/cm^3"),
          column_in(1, ColumnRole::number_density, "fm^-3")};
}

bool has_lorene_columns(const Sheet& sheet) {
  if (sheet.width < 4 || !sheet.holds_integers(0)) return false;
  const std::size_t row = sheet.rows() / 2;
  const double per_baryon = sheet.at(row, 2) / constants::mev_fm3_g_cm3 / sheet.at(row, 1);
  return per_baryon > 500 && per_baryon < 5000;
}

std::optional<Layout> recognise_lorene(const Sheet& sheet) {
  if (!sheet.stated_rows || !has_lorene_columns(sheet)) return std::nullopt;
  return lorene_layout("lorene");
}

}  // namespace eostar
