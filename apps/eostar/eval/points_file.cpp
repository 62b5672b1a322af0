#include "eval/points_file.hpp"

#include "base/fields.hpp"
#include "base/sheet.hpp"
#include "base/strings.hpp"
#include "base/text.hpp"
#include "formats/column_names.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace eostar::app {
namespace {

/// Nothing for a column that is no coordinate.
const Coordinate* coordinate_named(const ColumnLabel& label) {
  // In the order of `coordinates`, in lower case and without underscores.
  constexpr std::array<std::string_view, coordinates.size()> spellings{
      "t temp temperature tmev temperaturemev",
      "s entropy givens",
      "e energydensity givene",
      "escaled scaledenergy givenescaled",
      "p pressure givenp",
      "n nb density baryondensity numberdensity densityfm3",
      "y yq ye chargefraction"};
  std::string name = lower_case(label.name);
  std::erase_if(name, [](char letter) { return contains("_- '", {&letter, 1}); });
  for (std::size_t index = 0; index < spellings.size(); ++index) {
    const auto known = split(spellings[index], ' ');
    if (std::find(known.begin(), known.end(), name) != known.end()) return &coordinates[index];
  }
  return nullptr;
}

/// The same for names that only resemble one, such as "1:s", "entropy_kB" and "rho".
const Coordinate* coordinate_hinted(const ColumnLabel& label) {
  if (const Coordinate* const coordinate = coordinate_named(label)) return coordinate;
  const std::string name = lower_case(label.name.substr(label.name.find(':') + 1));
  const std::string stem = name.substr(0, name.find('_'));
  return coordinate_named({.name = stem == "rho" ? "nb" : stem});
}

/// To the coordinate's own unit.
double unit_factor(const ColumnLabel& label, const Coordinate& coordinate, const Location& location) {
  const std::string written = lower_case(label.unit);
  if (written.empty() || written == lower_case(coordinate.unit)) return 1;
  if (coordinate.unit.empty()) {
    const bool is_pure = written == "-" || written == "1" || written == "dimensionless";
    if (is_pure || (coordinate.thermal == Thermal::entropy && written.starts_with('k'))) return 1;
  } else if (const auto unit = parse_unit(written); unit && coordinate.key != "t") {
    if (unit->counts == (coordinate.key == "nb")) return unit->factor;
  }
  throw InputError(location,
                   fmt::format("the column {} is in {}; give the {} {}{}", excerpt(label.name),
                               excerpt(label.unit), coordinate.description,
                               coordinate.unit.empty() ? "as a pure number" : "in ", coordinate.unit));
}

class PointsReader {
 public:
  PointsReader(const std::string& path, const Table& table, PointSet& points, Result& result)
      : path_(path), table_(table), points_(points), result_(result) {}

  void read(const std::string& columns) {
    TextReader reader({path_}, limits::table_file_bytes);
    for (TextBlock block; reader.read(block);) {
      for (Lines lines(block.text, block.first_line); lines.next();) {
        refuse_failed_cell(lines.text(), path_, lines.number());
        const bool is_empty = split_fields(lines.text());
        if (width_ == 0 && (is_empty || is_title(lines.text()))) {
          header_.push_back({std::string(trim(lines.text())), lines.number()});
        } else if (!is_empty) {
          if (width_ == 0) choose_columns(columns, lines.number());
          take_row(lines.number());
        }
      }
    }
    if (width_ == 0) throw InputError({path_}, "holds no rows of numbers");
    points_.is_list = true;
  }

 private:
  struct Source {
    std::size_t column;
    const Coordinate* coordinate;
    double factor = 1;
  };

  /// Returns whether there are none.
  bool split_fields(std::string_view line) {
    row_.clear();
    fields_.start(line);
    for (auto field = fields_.next(); !field.empty(); field = fields_.next()) row_.push_back(field);
    return row_.empty();
  }

  [[nodiscard]] bool is_title(std::string_view line) const {
    return !is_mostly_numbers(line, 1) && !is_digit(row_[0].front());
  }

  void choose_columns(const std::string& columns, std::size_t line) {
    width_ = row_.size();
    if (!columns.empty()) {
      take_labels(given_labels(columns, line), {});
    } else if (!take_header()) {
      refuse_unknown_header();
      take_by_place(line);
    }
    for (const Source& source : sources_) {
      const Coordinate& coordinate = *source.coordinate;
      if (!points_.values[coordinate.axis].empty()) {
        throw InputError({path_}, fmt::format("has a column for the {}, and {} is given too; leave out the "
                                              "option, or skip the column with --columns",
                                              coordinate.description,
                                              coordinate_of(coordinate.axis, points_.thermal).option));
      }
      if (coordinate.axis == 0) points_.thermal = coordinate.thermal;
    }
  }

  [[nodiscard]] std::vector<ColumnLabel> given_labels(const std::string& columns, std::size_t line) const {
    std::vector<ColumnLabel> labels = parse_labels(columns);
    for (const ColumnLabel& label : labels) {
      if (label.name == "-" || coordinate_named(label) != nullptr) continue;
      throw InputError(
          fmt::format("--columns takes t, s, e, e_scaled, p, nb, yq and -, not {}", excerpt(label.name)));
    }
    if (labels.size() == width_) return labels;
    throw InputError({path_, line},
                     fmt::format("the row has {} values, but --columns names {}", width_, labels.size()));
  }

  /// The last line above the rows that names a coordinate and has a label for each column.
  bool take_header() {
    for (auto header = header_.end(); header != header_.begin();) {
      --header;
      std::vector<ColumnLabel> labels = parse_labels(header->text);
      // pandas leaves its index without a name.
      if (header->text.starts_with(',') && labels.size() + 1 == width_) labels.emplace(labels.begin());
      const auto known = std::count_if(labels.begin(), labels.end(), coordinate_named);
      if (known > 0 && labels.size() == width_) {
        take_labels(labels, {path_, header->line});
        return true;
      }
      if (known < 2 || is_blank_or_comment(header->text)) continue;
      throw InputError(
          {path_, header->line},
          fmt::format("the header has {} names, but the first row has {} values", labels.size(), width_));
    }
    return false;
  }

  /// A line that seems to name columns must not be taken for a title, since it may give another order.
  void refuse_unknown_header() const {
    for (const HeaderLine& header : header_) {
      const std::vector<ColumnLabel> labels = parse_labels(header.text);
      std::vector<const Coordinate*> hinted;
      for (const ColumnLabel& label : labels) {
        if (const Coordinate* const coordinate = coordinate_hinted(label)) hinted.push_back(coordinate);
      }
      const auto is_by_place = [&](std::size_t axis) { return hinted[axis] == &coordinate_of(axis); };
      if (hinted.size() == 3 && labels.size() > width_ && is_by_place(0) && is_by_place(1) && is_by_place(2))
        continue;
      if (hinted.size() < (labels.size() == width_ ? 1U : std::max<std::size_t>(width_, 2))) continue;
      throw InputError(
          {path_, header.line},
          "this seems to name the columns, but is not understood; name them with --columns, such as t,nb,yq");
    }
  }

  void take_labels(const std::vector<ColumnLabel>& labels, const Location& location) {
    // In a result of eval, what was given counts before the temperature, and that before other quantities.
    const auto rank = [](const ColumnLabel& label) {
      if (label.name.starts_with("given_")) return 3;
      const Coordinate& coordinate = *coordinate_named(label);
      if (label.name == coordinate.key) return 2;
      return coordinate.thermal == Thermal::temperature ? 1 : 0;
    };
    std::vector<std::string> unused;
    for (std::size_t axis = 0; axis < 3; ++axis) {
      std::vector<std::size_t> found;
      for (std::size_t column = 0; column < labels.size(); ++column) {
        const Coordinate* const coordinate = coordinate_named(labels[column]);
        if (coordinate != nullptr && coordinate->axis == axis) found.push_back(column);
      }
      std::stable_sort(found.begin(), found.end(), [&](std::size_t first, std::size_t second) {
        return rank(labels[first]) > rank(labels[second]);
      });
      const bool is_wanted = !found.empty() && !(axis == 2 && points_.beta_equilibrium);
      for (std::size_t index = is_wanted ? 1 : 0; index < found.size(); ++index)
        unused.push_back(labels[found[index]].name);
      if (!is_wanted) continue;
      const ColumnLabel& label = labels[found[0]];
      if (found.size() > 1 && rank(label) == rank(labels[found[1]])) {
        throw InputError(location,
                         fmt::format("the columns {} and {} would fix the same coordinate; choose one "
                                     "with --columns",
                                     excerpt(label.name), excerpt(labels[found[1]].name)));
      }
      const Coordinate* const coordinate = coordinate_named(label);
      sources_.push_back({found[0], coordinate, unit_factor(label, *coordinate, location)});
    }
    require_needed_axes(location);
    if (!unused.empty())
      result_.report({Severity::note, {path_}, "these columns are not used: " + join(unused)});
  }

  void require_needed_axes(const Location& location) const {
    for (const std::size_t axis : needed_axes()) {
      const auto fills = [axis](const Source& source) { return source.coordinate->axis == axis; };
      if (std::any_of(sources_.begin(), sources_.end(), fills)) continue;
      const Coordinate& missing = coordinate_of(axis);
      throw InputError(location,
                       fmt::format("no column is named {} and {} is not given, but the table needs a {}",
                                   missing.key, missing.option, missing.description));
    }
    if (sources_.empty()) throw InputError(location, "no column gives a coordinate of the points");
  }

  [[nodiscard]] std::vector<std::size_t> needed_axes() const {
    std::vector<std::size_t> axes;
    for (std::size_t axis = 0; axis < 3; ++axis) {
      if (axis_of(table_, axis).size() > 1 && points_.values[axis].empty() && !points_.is_solved(axis))
        axes.push_back(axis);
    }
    return axes;
  }

  void take_by_place(std::size_t line) {
    const std::vector<std::size_t> axes = width_ == 3 ? std::vector<std::size_t>{0, 1, 2} : needed_axes();
    std::vector<std::string> names;
    for (const std::size_t axis : axes) {
      const bool is_solved = axis == 2 && points_.beta_equilibrium;
      if (!is_solved) sources_.push_back({names.size(), &coordinate_of(axis)});
      names.emplace_back(is_solved ? "-" : coordinate_of(axis).key);
    }
    if (axes.size() != width_) {
      throw InputError({path_, line},
                       fmt::format("the row has {} values where {} are expected ({}); name the "
                                   "columns in a header or with --columns",
                                   width_, axes.size(), join(names)));
    }
    result_.report(
        {Severity::note, {path_}, "no header names the columns, so they are read as " + join(names, ",")});
  }

  void take_row(std::size_t line) {
    if (row_.size() != width_) {
      throw InputError({path_, line},
                       fmt::format("the row has {} values where {} are expected", row_.size(), width_));
    }
    for (const Source& source : sources_) {
      const auto value = parse_number(row_[source.column]);
      if (!value) throw not_a_number_error({path_, line}, row_[source.column]);
      points_.values[source.coordinate->axis].push_back(*value * source.factor);
    }
  }

  const std::string& path_;
  const Table& table_;
  PointSet& points_;
  Result& result_;
  Fields fields_;
  std::vector<std::string_view> row_;
  std::vector<HeaderLine> header_;
  std::vector<Source> sources_;
  std::size_t width_ = 0;  ///< 0 until the first row.
};

}  // namespace

void read_points(const std::string& path, const std::string& columns, const Table& table, PointSet& points,
                 Result& result) {
  PointsReader(path, table, points, result).read(columns);
}

}  // namespace eostar::app
