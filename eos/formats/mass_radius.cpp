#include "formats/mass_radius.hpp"

#include <eostar/constants.hpp>
#include "base/strings.hpp"
#include "formats/mass_radius_header.hpp"
#include "io/table_markup.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace eostar {
namespace {

/// Larger stars are the white dwarfs and unstable giants at the low end of some files.
constexpr double largest_neutron_star_km = 50;

/// The columns of an eos.mr, by its header where it has one, and else by their place and their values.
class CurveReader {
 public:
  explicit CurveReader(const Sheet& sheet) : sheet_(sheet), header_(read_curve_header(sheet)) {
    if (header_is_title()) header_ = {std::vector<CurveColumn>(sheet.width)};
    radius_ = required_column(CurveQuantity::radius, 0, "radius");
    mass_ = required_column(CurveQuantity::mass, 1, "gravitational mass");
    sheet.require_numbers(radius_);
    sheet.require_numbers(mass_);
  }

  [[nodiscard]] std::vector<MassRadiusRow> stars() const {
    for (std::size_t row = 0; row < sheet_.rows(); ++row) require_star(row);
    const auto lambda = lambda_column();
    const auto density = density_column();
    if (lambda) sheet_.require_numbers(*lambda);
    if (density) sheet_.require_numbers(*density);
    std::vector<MassRadiusRow> rows;
    for (const std::size_t row : rows_by_density()) {
      rows.push_back({value(row, radius_), value(row, mass_)});
      if (lambda) rows.back().lambda = value(row, *lambda);
      if (density) rows.back().central_density_fm3 = value(row, *density);
    }
    return rows;
  }

 private:
  [[nodiscard]] Location header_location() const { return {sheet_.file, header_.line}; }
  [[nodiscard]] std::string name(std::size_t column) const {
    return excerpt(header_.columns[column].heading.name);
  }
  [[nodiscard]] double value(std::size_t row, std::size_t column) const {
    return sheet_.at(row, column) * header_.columns[column].factor.value_or(1);
  }
  [[nodiscard]] double compactness(std::size_t row) const {
    return constants::geometric_length_km * value(row, mass_) / value(row, radius_);
  }

  /// "Mass radius relation" may stand above radii and masses.
  [[nodiscard]] bool header_is_title() const {
    const CurveColumn& first = header_.columns[0];
    const CurveColumn& second = header_.columns[1];
    return first.quantity == CurveQuantity::mass && second.quantity == CurveQuantity::radius &&
           first.heading.unit.empty() && second.heading.unit.empty() && sheet_.at(0, 0) > sheet_.at(0, 1) &&
           (sheet_.width == 2 || header_.columns[2].quantity == CurveQuantity::unknown);
  }

  [[nodiscard]] std::vector<std::size_t> columns_of(CurveQuantity quantity) const {
    std::vector<std::size_t> columns;
    for (std::size_t column = 0; column < sheet_.width; ++column) {
      if (header_.columns[column].quantity == quantity) columns.push_back(column);
    }
    return columns;
  }

  [[nodiscard]] std::optional<std::size_t> only_column(CurveQuantity quantity) const {
    const auto columns = columns_of(quantity);
    if (columns.size() > 1) {
      throw InputError(header_location(),
                       fmt::format("the columns {} and {} name the same quantity; rename one of them",
                                   name(columns[0]), name(columns[1])));
    }
    return columns.empty() ? std::nullopt : std::optional(columns[0]);
  }

  [[nodiscard]] std::size_t required_column(CurveQuantity quantity, std::size_t usual,
                                            std::string_view description) const {
    const std::size_t place = only_column(quantity).value_or(usual);
    const CurveColumn& column = header_.columns[place];
    if (column.quantity != quantity && column.quantity != CurveQuantity::unknown) {
      throw InputError(header_location(), fmt::format("the header names no {}; call the columns R [km] and "
                                                      "M [Msun]",
                                                      description));
    }
    if (column.factor) return place;
    throw InputError(
        header_location(),
        fmt::format("the unit {} of the column {} is not known; give radii in km and masses in Msun",
                    excerpt(column.heading.unit), name(place)));
  }

  void require_star(std::size_t row) const {
    const double radius = value(row, radius_);
    const double mass = value(row, mass_);
    if (mass >= 0 && radius >= 2 * mass && std::isfinite(radius)) return;
    if (header_.line == 0) {
      throw InputError(sheet_.location(row),
                       "the first two columns must be the radius in km and the mass in Msun, unless a header "
                       "such as '# M [Msun]  R [km]' names them");
    }
    throw InputError(
        sheet_.location(row),
        fmt::format("by the header in line {}, this star has {:.4g} Msun and {:.4g} km, which is "
                    "impossible",
                    header_.line, mass, radius));
  }

  /// k2 / (1 - 2C)^2 if the column were Lambda = (2/3) k2 / C^5, for the neutron stars by rising C.
  [[nodiscard]] std::vector<double> scaled_love_numbers(std::size_t column) const {
    std::vector<std::pair<double, double>> stars;
    for (std::size_t row = 0; row < sheet_.rows(); ++row) {
      const double ratio = compactness(row);
      if (!(ratio > 0.05 && ratio < 0.4 && value(row, column) > 0)) continue;
      stars.emplace_back(ratio, 1.5 * value(row, column) * std::pow(ratio, 5) / std::pow(1 - 2 * ratio, 2));
    }
    std::sort(stars.begin(), stars.end());
    std::vector<double> numbers;
    numbers.reserve(stars.size());
    for (const auto& star : stars) numbers.push_back(star.second);
    return numbers;
  }

  /// It is about 0.2 for hadronic stars, and 0.75 for an incompressible one.
  static bool is_scaled_love_number(double number) { return number > 0.02 && number < 1.5; }

  /// Lambda falls as stars grow more compact. So may k2 and I/M^3, but they are far smaller.
  [[nodiscard]] bool behaves_as_lambda(std::size_t column) const {
    std::size_t loosest = 0;
    std::size_t tightest = 0;
    for (std::size_t row = 0; row < sheet_.rows(); ++row) {
      if (compactness(row) < compactness(loosest)) loosest = row;
      if (compactness(row) > compactness(tightest)) tightest = row;
    }
    if (!(value(tightest, column) > 0 && value(loosest, column) > 2 * value(tightest, column))) return false;
    const std::vector<double> numbers = scaled_love_numbers(column);
    const auto possible = std::count_if(numbers.begin(), numbers.end(), is_scaled_love_number);
    return !numbers.empty() && is_scaled_love_number(numbers[0]) && 2 * possible >= std::ssize(numbers) &&
           *std::max_element(numbers.begin(), numbers.end()) < 1.5;
  }

  [[nodiscard]] std::optional<std::size_t> lambda_column() const {
    if (const auto named = only_column(CurveQuantity::lambda)) {
      const std::vector<double> numbers = scaled_love_numbers(*named);
      if (numbers.empty() || is_scaled_love_number(*std::max_element(numbers.begin(), numbers.end())))
        return named;
      throw InputError(header_location(),
                       fmt::format("the column {} cannot be the dimensionless tidal deformability of these "
                                   "stars; state its unit, or name it otherwise, such as k2",
                                   name(*named)));
    }
    for (const std::size_t column : columns_of(CurveQuantity::unknown)) {
      const bool may_be = header_.line > 0 ? column != radius_ && column != mass_ : column == 2;
      if (may_be && behaves_as_lambda(column)) return column;
    }
    return std::nullopt;
  }

  /// Without a unit it is in fm^-3, as CompOSE has it, unless it is too large for that.
  [[nodiscard]] std::optional<std::size_t> density_column() const {
    constexpr double highest_density_fm3 = 20;
    for (const std::size_t column : columns_of(CurveQuantity::central_density)) {
      if (value(0, column) < highest_density_fm3) return column;
    }
    return std::nullopt;
  }

  [[nodiscard]] std::vector<std::size_t> rows_by_density() const {
    std::vector<std::size_t> rows(sheet_.rows());
    std::iota(rows.begin(), rows.end(), 0);
    std::erase_if(rows, [this](std::size_t row) { return value(row, mass_) == 0; });
    if (rows.empty()) throw InputError({sheet_.file}, "holds no star");
    if (compactness(rows.front()) > compactness(rows.back())) std::reverse(rows.begin(), rows.end());
    auto central = columns_of(CurveQuantity::central_density);
    if (central.empty()) central = columns_of(CurveQuantity::central_other);
    const auto is_given = [&](std::size_t row) { return value(row, central[0]) > 0; };
    if (central.empty() || !std::all_of(rows.begin(), rows.end(), is_given)) return rows;
    std::stable_sort(rows.begin(), rows.end(), [&](std::size_t first, std::size_t second) {
      return value(first, central[0]) < value(second, central[0]);
    });
    return rows;
  }

  const Sheet& sheet_;
  CurveHeader header_;
  std::size_t radius_ = 0;
  std::size_t mass_ = 1;
};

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
                     canonical_mass};
  if (rows[upper].lambda) {
    star.lambda =
        std::exp(at_canonical_mass(rows, first, last, [](const auto& row) { return std::log(*row.lambda); }));
  }
  return star;
}

}  // namespace

std::vector<MassRadiusRow> read_mass_radius(const InputFile& file) {
  const Sheet sheet = parse_sheet(read_table_text(file), file.display());
  return CurveReader(sheet).stars();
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
