#include "formats/lorene.hpp"
#include "formats/single_file.hpp"

namespace eostar {

std::optional<Layout> recognise_lal(const Sheet& sheet) {
  if (sheet.width == 9 && has_lorene_columns(sheet)) return lorene_layout("lal");
  if (sheet.width != 2) return std::nullopt;
  // A core ends between 75 and 150,000 MeV/fm^3. In the other units in use, that range is 1e4 or more away.
  const std::size_t last = sheet.rows() - 1;
  const double top = sheet.at(last, 1) / constants::mev_fm3_per_m2;
  const std::size_t low = std::min<std::size_t>(1, last);
  if (!(top > 75 && top < 1.5e5 && sheet.at(last, 0) > 1e-3 * sheet.at(last, 1) &&
        sheet.at(low, 0) < 0.5 * sheet.at(low, 1))) {
    return std::nullopt;
  }
  return Layout{"lal", column_in(0, ColumnRole::pressure, "m^-2"),
                column_in(1, ColumnRole::energy_density, "m^-2")};
}

}  // namespace eostar
