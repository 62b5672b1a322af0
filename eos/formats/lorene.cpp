#include "formats/lorene.hpp"

#include "formats/single_file.hpp"

namespace eostar {

Layout lorene_layout(std::string format) {
  return {
      std::move(format), {3, 1 / constants::mev_fm3_dyn_cm2}, {2, 1 / constants::mev_fm3_g_cm3}, {{1, 1}}};
}

bool has_lorene_columns(const Sheet& sheet) {
  if (sheet.width < 4 || !sheet.holds_integers(0)) return false;
  const std::size_t row = sheet.rows() / 2;
  const double per_baryon = sheet.at(row, 2) / constants::mev_fm3_g_cm3 / sheet.at(row, 1);
  return per_baryon > 500 && per_baryon < 5000;
}

std::optional<ColdRows> read_lorene(const Sheet& sheet) {
  if (!sheet.stated_rows || !has_lorene_columns(sheet)) return std::nullopt;
  return apply_layout(sheet, lorene_layout("lorene"));
}

}  // namespace eostar
