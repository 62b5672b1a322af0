#include <eostar/spelling.hpp>
#include "base/diagnostic_kinds.hpp"
#include "formats/single_file.hpp"

#include <fmt/format.h>

#include <cmath>

namespace eostar {
namespace {

/// Whether most steps obey d eps = p d rho/rho^2, which no other meaning of three columns does.
bool obeys_specific_first_law(const Sheet& sheet) {
  std::size_t obeying = 0;
  for (std::size_t row = 1; row < sheet.rows(); ++row) {
    const double work = std::sqrt(sheet.at(row, 2) * sheet.at(row - 1, 2)) *
                        (1 / sheet.at(row - 1, 0) - 1 / sheet.at(row, 0));
    const double change = sheet.at(row, 1) - sheet.at(row - 1, 1);
    if (std::abs(change - work) < 0.2 * std::abs(work)) ++obeying;
  }
  return 2 * obeying >= sheet.rows();
}

}  // namespace

std::optional<Layout> recognise_sgrid(const Sheet& sheet) {
  if (sheet.width != 3 || !obeys_specific_first_law(sheet)) return std::nullopt;
  const double top = sheet.at(sheet.rows() - 1, 0) / constants::mev_fm3_geometric;
  if (!(top > 75 && top < 1.5e5)) return std::nullopt;
  return Layout{"sgrid", column_in(2, ColumnRole::pressure, "Msun^-2"),
                column_in(1, ColumnRole::specific_energy, "1"),
                column_in(0, ColumnRole::rest_mass_density, "Msun^-2")};
}

Diagnostic sgrid_note(const std::string& file, double mass_per_baryon) {
  return {Severity::note,
          {file},
          fmt::format("read as SGRID's rho_0, eps and p with G = c = Msun = 1; n_b is rho_0 over {} MeV "
                      "({} changes that)",
                      mass_per_baryon, spell_option("mass_per_baryon")),
          kind::assumption,
          "mass_per_baryon"};
}

}  // namespace eostar
