#include "formats/mass_radius.hpp"

#include "base/sheet.hpp"
#include "base/text.hpp"

#include <algorithm>
#include <cmath>

namespace eostar {
namespace {

/// Larger stars are the white dwarfs and unstable giants at the low end of some files.
constexpr double largest_neutron_star_km = 50;

/// Lambda falls as stars grow more compact; a central density rises.
bool third_column_is_lambda(const Sheet& sheet) {
  if (sheet.width < 3) return false;
  std::size_t loosest = 0;
  std::size_t tightest = 0;
  const auto compactness = [&sheet](std::size_t row) { return sheet.at(row, 1) / sheet.at(row, 0); };
  for (std::size_t row = 0; row < sheet.rows(); ++row) {
    if (compactness(row) < compactness(loosest)) loosest = row;
    if (compactness(row) > compactness(tightest)) tightest = row;
  }
  return sheet.at(tightest, 2) > 0 && sheet.at(loosest, 2) > 2 * sheet.at(tightest, 2);
}

/// Lagrange's polynomial in the mass, through the rows first ... last.
template <class Quantity>
double at_canonical_mass(const std::vector<MassRadiusRow>& rows, std::size_t first, std::size_t last,
                         Quantity quantity) {
  double sum = 0;
  for (std::size_t row = first; row <= last; ++row) {
    double weight = 1;
    for (std::size_t other = first; other <= last; ++other) {
      if (other != row)
        weight *= (canonical_mass - rows[other].mass_msun) / (rows[row].mass_msun - rows[other].mass_msun);
    }
    sum += weight * quantity(rows[row]);
  }
  return sum;
}

MassRadiusRow interpolate_canonical(const std::vector<MassRadiusRow>& rows, std::size_t upper) {
  // A neighbour joins the polynomial only if its step in mass is like the bracket's.
  const auto step = [&rows](std::size_t row) { return rows[row].mass_msun - rows[row - 1].mass_msun; };
  const std::size_t first = upper > 1 && step(upper - 1) > step(upper) / 3 ? upper - 2 : upper - 1;
  const std::size_t last = upper + 1 < rows.size() && step(upper + 1) > step(upper) / 3 ? upper + 1 : upper;
  MassRadiusRow star{at_canonical_mass(rows, first, last, [](const auto& row) { return row.radius_km; }),
                     canonical_mass,
                     {}};
  if (rows[upper].lambda) {
    star.lambda =
        std::exp(at_canonical_mass(rows, first, last, [](const auto& row) { return std::log(*row.lambda); }));
  }
  return star;
}

}  // namespace

std::vector<MassRadiusRow> read_mass_radius(const InputFile& file) {
  const Sheet sheet = parse_sheet(read_text(file), file.display());
  const bool has_lambda = third_column_is_lambda(sheet);
  std::vector<MassRadiusRow> rows;
  for (std::size_t row = 0; row < sheet.rows(); ++row) {
    const double radius = sheet.at(row, 0);
    const double mass = sheet.at(row, 1);
    if (!(mass >= 0 && radius >= 2 * mass && std::isfinite(radius))) {
      throw InputError(sheet.location(row),
                       "the first two columns must be the radius in km and the mass in Msun");
    }
    if (mass > 0) rows.push_back({radius, mass, has_lambda ? std::optional(sheet.at(row, 2)) : std::nullopt});
  }
  if (rows.empty()) throw InputError({sheet.file}, "holds no star");
  if (rows.front().mass_msun / rows.front().radius_km > rows.back().mass_msun / rows.back().radius_km) {
    std::reverse(rows.begin(), rows.end());
  }
  return rows;
}

MassRadiusSummary summarise(const std::vector<MassRadiusRow>& rows) {
  MassRadiusSummary summary{0, std::nullopt};
  for (std::size_t row = 0; row < rows.size(); ++row) {
    if (rows[row].radius_km > largest_neutron_star_km) continue;
    summary.max_mass_msun = std::max(summary.max_mass_msun, rows[row].mass_msun);
    const bool crosses =
        row > 0 && rows[row - 1].mass_msun < canonical_mass && rows[row].mass_msun >= canonical_mass;
    if (crosses && !summary.canonical) summary.canonical = interpolate_canonical(rows, row);
  }
  return summary;
}

}  // namespace eostar
