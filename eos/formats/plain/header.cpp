#include "formats/plain/header.hpp"

#include "base/strings.hpp"
#include "io/headings.hpp"

#include <algorithm>

namespace eostar {
namespace {

/// Bounds the work on a file that has pages of text above its rows.
constexpr std::size_t most_header_lines = 200;

bool names_matter(const Labels& labels) {
  const auto is_named = [](const ColumnLabel& label) { return label.role != ColumnRole::other; };
  return std::ranges::count(labels, ColumnRole::pressure, &ColumnLabel::role) > 0 &&
         std::ranges::count_if(labels, is_named) > 1;
}

/// The labels of a line, without those of empty columns. A first column of indices needs no name.
Labels placed_labels(std::string_view line, const Sheet& sheet) {
  Labels labels = parse_labels(line, sheet.width + sheet.empty_columns.size());
  sheet.drop_empty_columns(labels);
  if (labels.size() + 1 == sheet.width && sheet.holds_integers(0)) labels.emplace(labels.begin());
  return labels;
}

/// A line of units alone, above or below the names. If it is short, it serves the first columns.
void take_unit_line(Labels& labels, std::string_view line, const Sheet& sheet) {
  constexpr Vocabulary no_names{[](std::string_view) { return false; },
                                [](std::string_view) { return false; }};
  std::vector<Heading> units =
      split_headings(line, no_names, sheet.width + sheet.empty_columns.size()).columns;
  sheet.drop_empty_columns(units);
  const auto is_unit = [](const Heading& cell) {
    return is_column_unit(cell.name) && !is_unit_system(cell.name);
  };
  if (units.size() + 1 == sheet.width && labels[0].name.empty()) units.emplace(units.begin());
  const auto known = static_cast<std::size_t>(std::ranges::count_if(units, is_unit));
  if (known == 0 || units.size() > labels.size()) return;
  for (std::size_t index = 0; index < units.size() && units.size() < labels.size(); ++index) {
    // A column without a unit may have left no gap.
    const bool has_place =
        units[index].name.empty() || (known > 1 && labels[index].role > ColumnRole::unrelated);
    if (!has_place) units.resize(index);
  }
  for (std::size_t index = 0; index < units.size(); ++index) {
    std::string_view unit = units[index].name;
    if (unit.starts_with('[') || unit.starts_with('(')) unit = unit.substr(1, unit.size() - 2);
    if (labels[index].unit.empty() && (is_unit(units[index]) || known > 1)) labels[index].unit = unit;
  }
}

/// A baryon density in g/cm^3 is a rest-mass density. Of two columns of one name, a known unit picks one.
void correct_by_units(Labels& labels) {
  const bool has_density = std::ranges::count_if(labels, is_density, &ColumnLabel::role) > 1;
  for (ColumnLabel& label : labels) {
    if (label.role == ColumnRole::some_density && squeeze(label.name) == "rhob" && !has_density &&
        !label.unit.empty())
      label.role = ColumnRole::number_density;
    if (label.role <= ColumnRole::unrelated || label.unit.empty() || is_unit_system(label.unit)) continue;
    if (role_unit(label.unit, label.role)) continue;
    const auto is_rival = [&label](const ColumnLabel& other) {
      return other.role == label.role && role_unit(other.unit, other.role);
    };
    if (std::ranges::any_of(labels, is_rival)) label.role = ColumnRole::other;
    if (label.role == ColumnRole::number_density && parse_unit(label.unit))
      label.role = ColumnRole::rest_mass_density;
  }
}

}  // namespace

/// The last line above the rows that names a pressure and a second quantity counts.
PlainHeader read_plain_header(const Sheet& sheet) {
  PlainHeader header;
  const auto skipped =
      static_cast<std::ptrdiff_t>(sheet.header.size() - std::min(sheet.header.size(), most_header_lines));
  const std::vector<HeaderLine> lines =
      with_numbered_names({sheet.header.begin() + skipped, sheet.header.end()});
  for (auto line = lines.rbegin(); line != lines.rend() && header.labels.empty(); ++line) {
    Labels labels = placed_labels(line->text, sheet);
    const bool fits = labels.size() == sheet.width;
    const bool has_unit = fits && std::ranges::any_of(labels, [](const ColumnLabel& label) {
                            return label.role == ColumnRole::pressure && !label.unit.empty();
                          });
    if (!(names_matter(labels) || has_unit) || (!fits && header.line > 0)) continue;
    header = {{}, line->line, fits ? 0 : labels.size()};
    if (fits) header.labels = std::move(labels);
  }
  header.labels.resize(sheet.width);
  const auto lacks_unit = [](const ColumnLabel& label) { return label.unit.empty(); };
  for (const HeaderLine& line : lines) {
    if (line.line != header.line && std::ranges::any_of(header.labels, lacks_unit))
      take_unit_line(header.labels, line.text, sheet);
  }
  for (const HeaderLine& line : lines) {
    for (const std::string system : {"nuclear", "cgs"}) {
      if (!contains(lower_case(line.text), "in " + system + " units")) continue;
      for (ColumnLabel& label : header.labels) {
        if (label.unit.empty() || contains(lower_case(label.unit), system)) label.unit = system;
      }
    }
  }
  correct_by_units(header.labels);
  return header;
}

std::vector<std::string> units_in_header(const Sheet& sheet) {
  std::vector<std::string> units;
  for (const HeaderLine& line : sheet.header) {
    for (std::string& unit : mentioned_units(line.text)) units.push_back(std::move(unit));
  }
  return units;
}

}  // namespace eostar
