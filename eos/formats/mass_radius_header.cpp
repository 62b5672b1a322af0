#include "formats/mass_radius_header.hpp"

#include <eostar/constants.hpp>
#include "base/strings.hpp"
#include "base/units.hpp"
#include "io/cells.hpp"

#include <algorithm>
#include <array>

namespace eostar {
namespace {

constexpr std::string_view solar_mass_names =
    "msun msol msolar modot mo ms sun solar solarmass solarmasses msuns";

CurveQuantity curve_quantity_named(std::string_view name) {
  using enum CurveQuantity;
  constexpr auto names = std::to_array<std::pair<CurveQuantity, std::string_view>>(
      {{radius,
        "r rad radius radii req rstar rns rcirc stellarradius starradius circumferentialradius "
        "equatorialradius arealradius"},
       {mass,
        "m mass masses mg mgrav mstar mns madm gravmass gravitationalmass stellarmass starmass admmass"},
       {lambda,
        "lambda lambda2 lam lambdatidal tidallambda deformability tidaldeformability "
        "tidaldeformabilitylambda dimensionlesstidaldeformability tidalpolarizability tidalpolarisability"},
       {central_density,
        "nc nbc ncb nb ncentral nbcentral centralnb centraldensity centralbaryondensity centralnumberdensity "
        "centralbaryonnumberdensity centralbaryonicdensity"},
       {central_other,
        "pc ec rhoc epsc epsilonc centralpressure centralenergydensity centralmassdensity centralenthalpy"},
       {other,
        "k2 love lovenumber lovenumberk2 tidallovenumber tidallovenumberk2 k3 lambda3 lambda4 mb m0 mbar "
        "mbaryon baryonmass baryonicmass restmass i ibar inertia momentofinertia c compactness z redshift "
        "rinf rinfty rinfinity radiationradius apparentradius riso isotropicradius"}});
  for (const auto& [quantity, words] : names) {
    if (is_named(name, words)) return quantity;
  }
  return unknown;
}

std::optional<double> kilometres_in(std::string_view unit) {
  if (is_named(unit, "km kilometres kilometers")) return 1;
  if (is_named(unit, "m metres meters")) return 1e-3;
  if (is_named(unit, "cm")) return 1e-5;
  if (is_named(unit, solar_mass_names) || is_named(unit, "geometric")) return constants::geometric_length_km;
  return std::nullopt;
}

std::optional<double> solar_masses_in(std::string_view unit) {
  // A lone M is what an encoding leaves of the symbol with the Sun's sign.
  if (is_named(unit, solar_mass_names) || (unit.starts_with('M') && is_named(unit, "m"))) return 1;
  if (is_named(unit, "kg")) return 1 / constants::solar_mass_kg;
  if (is_named(unit, "g")) return 1e-3 / constants::solar_mass_kg;
  const auto length = kilometres_in(unit);
  return length ? std::optional(*length / constants::geometric_length_km) : std::nullopt;
}

bool is_curve_unit(std::string_view text) { return solar_masses_in(text) || parse_unit(text); }

constexpr Vocabulary curve_vocabulary{
    [](std::string_view text) { return curve_quantity_named(text) != CurveQuantity::unknown; },
    is_curve_unit};

CurveColumn curve_column(const Heading& heading) {
  CurveColumn column{curve_quantity_named(heading.name), heading};
  const std::string& unit = heading.unit;
  if (unit.empty()) return column;
  if (column.quantity == CurveQuantity::radius) column.factor = kilometres_in(unit);
  if (column.quantity == CurveQuantity::mass) column.factor = solar_masses_in(unit);
  const bool is_pure = name_letters(unit).empty() || is_named(unit, "1 dimensionless unitless none lambda");
  if (column.quantity == CurveQuantity::lambda && !is_pure) column.quantity = CurveQuantity::other;
  if (column.quantity == CurveQuantity::central_density) {
    const auto density = parse_unit(unit);
    if (density && density->counts) {
      column.factor = density->factor;
    } else {
      column.quantity = CurveQuantity::central_other;
    }
  }
  return column;
}

/// With another count than the rows', only the known names at the start have a sure place.
std::vector<Heading> placed_headings(const HeaderLine& line, std::size_t width) {
  std::vector<Heading> headings = split_headings(line.text, curve_vocabulary, width).columns;
  if (headings.size() != width) {
    const auto is_known = [](const Heading& heading) { return curve_vocabulary.is_name(heading.name); };
    headings.erase(std::find_if_not(headings.begin(), headings.end(), is_known), headings.end());
  }
  headings.resize(width);
  return headings;
}

/// Takes the units from a line such as "# km Msun -" under the names.
void add_unit_line(std::vector<Heading>& headings, std::string_view line) {
  line.remove_prefix(std::min(line.find_first_not_of("#!% "), line.size()));
  const Cells units = split_cells(line, separator_of(line));
  if (std::count_if(units.begin(), units.end(), is_curve_unit) < 2) return;
  // In a short line, a column without a unit leaves no gap, and the later units have no sure place.
  for (std::size_t column = 0; column < std::min(units.size(), headings.size()); ++column) {
    const CurveQuantity quantity = curve_quantity_named(headings[column].name);
    const bool has_unit = quantity == CurveQuantity::radius || quantity == CurveQuantity::mass;
    if (units.size() != headings.size() && !has_unit) return;
    if (headings[column].unit.empty() && units[column] != "-") headings[column].unit = units[column];
  }
}

}  // namespace

CurveHeader read_curve_header(const Sheet& sheet) {
  std::vector<Heading> best(sheet.width);
  std::ptrdiff_t most_known = 1;
  CurveHeader header;
  for (const HeaderLine& line : with_numbered_names(sheet.header)) {
    std::vector<Heading> headings = placed_headings(line, sheet.width);
    const auto known = std::count_if(headings.begin(), headings.end(), [](const Heading& heading) {
      return curve_vocabulary.is_name(heading.name);
    });
    if (known >= most_known) {
      most_known = known;
      best = std::move(headings);
      header.line = line.line;
    } else if (header.line > 0 && line.line == header.line + 1) {
      add_unit_line(best, line.text);
    }
  }
  for (const Heading& heading : best) header.columns.push_back(curve_column(heading));
  return header;
}

}  // namespace eostar
