#include "formats/layout.hpp"
#include "formats/single_file.hpp"

namespace eostar {

std::optional<ColdRows> read_rns(const Sheet& sheet) {
  if (!sheet.stated_rows || sheet.width < 4) return std::nullopt;
  const std::size_t row = sheet.rows() / 2;
  const double grams_per_baryon = sheet.at(row, 0) / sheet.at(row, 3);
  if (!(grams_per_baryon > 1e-24 && grams_per_baryon < 1e-23)) return std::nullopt;
  return apply_layout(
      sheet, {"rns", {1, 1 / constants::mev_fm3_dyn_cm2}, {0, 1 / constants::mev_fm3_g_cm3}, {{3, 1e-39}}});
}

}  // namespace eostar
