#include "eval/points_file.hpp"

#include "base/strings.hpp"
#include "eval/points_opening.hpp"
#include "io/fields.hpp"
#include "io/table_markup.hpp"
#include "io/text.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace eostar::app {
namespace {

std::vector<Heading> headings_in_option(const std::string& columns) {
  std::vector<Heading> headings = split_headings(columns, point_vocabulary).columns;
  for (const Heading& heading : headings) {
    if (heading.name == "-" || point_name(heading).certainty >= Certainty::vague) continue;
    throw InputError(
        fmt::format("--columns takes t, s, e, e_scaled, p, nb, yq and -, not {}", excerpt(heading.name)));
  }
  return headings;
}

AxisNeeds axis_needs(const Table& table, const PointSet& points) {
  AxisNeeds needs{};
  for (std::size_t axis = 0; axis < 3; ++axis) {
    if (table.axis(axis).size() == 1) needs[axis] = AxisNeed::constant;
    if (!points.values[axis].empty()) needs[axis] = AxisNeed::given;
  }
  if (points.beta_equilibrium) needs[2] = AxisNeed::solved;
  return needs;
}

/// Adds the file and line to an InputError that has none.
template <class Action>
auto at_location(const std::string& path, std::size_t line, Action action) {
  try {
    return action();
  } catch (const InputError& error) {
    throw InputError({path, line}, error.cause(), error.details());
  }
}

class PointsReader {
 public:
  PointsReader(const std::string& path, const std::string& columns, const Table& table, PointSet& points,
               Result& result)
      : path_(path),
        given_(headings_in_option(columns)),
        needs_(axis_needs(table, points)),
        points_(points),
        result_(result),
        opening_(path, given_.size()) {}

  void read() {
    TextReader reader({path_}, limits::table_file_bytes);
    TableMarkup markup;
    for (TextBlock block; reader.read(block);) {
      markup.strip(block.text);
      if (block.first_line == 1) count_line_ = find_count_line(block.text);
      for (Lines lines(block.text, block.first_line); lines.next();) {
        refuse_failed_cell(lines.text(), path_, lines.number());
        const std::string line = with_plain_signs(lines.text());
        if (line.find_first_not_of(" \t\r,;\"") == std::string::npos || lines.number() == count_line_.line)
          continue;
        if (width_ > 0) {
          take_line(line, lines.number());
        } else if (opening_.add(line, lines.number())) {
          start_rows();
        }
      }
    }
    if (width_ == 0) start_rows();
    check_count();
    if (closing_note_)
      result_.report({Severity::warning, closing_note_->location(),
                      "the text from here on is skipped as a closing note"});
    for (const auto& cell : doubtful_) {
      if (cell) at_location(path_, cell->line, [&] { marks_.require_one_reading(cell->text, cell->column); });
    }
    points_.is_list = true;
  }

 private:
  struct DoubtfulCell {
    std::string text;
    std::string column;
    std::size_t line;
  };

  void start_rows() {
    opening_.settle();
    const ColumnChoice choice = choose_columns();
    sources_ = choice.sources;
    for (const PointSource& source : sources_) claim_axis(*source.coordinate);
    for (const std::string& note : choice.notes) result_.report({Severity::note, {path_}, note});
    for (const HeaderLine& line : opening_.titles()) {
      if (is_blank_or_comment(line.text)) warn_of_hidden_row(line.text, line.line);
      warn_of_units_in_prose(line);
    }
    for (const HeaderLine& line : opening_.rows()) take_line(line.text, line.line);
  }

  void warn_of_units_in_prose(const HeaderLine& line) {
    const auto& header = opening_.header();
    const auto is_converted = [](const PointSource& source) { return source.factor != 1; };
    if ((header && line.line >= header->line) || std::ranges::any_of(sources_, is_converted)) return;
    for (const std::string& word : name_words(replace_all(line.text, "/cm", " cm"))) {
      if (!is_named(word, "kelvin gk kev gev cgs cm3 n0 nsat") && word != "K") continue;
      return result_.report({Severity::warning,
                             {path_, line.line},
                             fmt::format("this mentions {}, but the points are read in MeV and fm^-3; a unit "
                                         "counts only after its column's name",
                                         excerpt(word))});
    }
  }

  ColumnChoice choose_columns() {
    const auto& header = opening_.header();
    if (header) separator_ = header->headings.separator;
    if (!given_.empty()) {
      width_ = given_.size();
      ColumnChoice choice = choose_by_option(given_, needs_);
      if (header && header->headings.columns.size() == width_) warn_of_contradictions(choice, *header);
      return choice;
    }
    if (!header) return choose_by_place(opening_.rows().front());
    width_ = header->headings.columns.size();
    return at_location(path_, header->line,
                       [&] { return choose_by_header(header->headings.columns, needs_, header->is_result); });
  }

  void warn_of_contradictions(const ColumnChoice& choice, const PointsHeader& header) {
    for (const PointSource& source : choice.sources) {
      const Heading& heading = header.headings.columns[source.column];
      const PointName name = point_name(heading);
      const bool is_other = name.certainty >= Certainty::usual && name.coordinate != source.coordinate;
      if (!is_other &&
          (heading.unit.empty() || unit_factor(heading.unit, *source.coordinate) == source.factor))
        continue;
      const std::string written = heading.name + (heading.unit.empty() ? "" : " [" + heading.unit + "]");
      result_.report(
          {Severity::warning,
           {path_, header.line},
           fmt::format("the header calls column {} {}, but it is read as --columns says, as the {}",
                       source.column + 1, excerpt(written), source.coordinate->description)});
    }
  }

  ColumnChoice choose_by_place(const HeaderLine& first) {
    const PointsRow row = split_points_row(first.text, ' ', 0);
    width_ = row.cells.size();
    separator_ = row.separator;
    // A spreadsheet may have empty columns on the left.
    const std::size_t margin =
        width_ > 3 && row.cells[width_ - 4].empty() && row.cells[0].empty() ? width_ - 3 : 0;
    ColumnChoice choice;
    std::vector<std::string> names;
    for (std::size_t axis = 0; axis < 3; ++axis) {
      if (width_ - margin != 3 && needs_[axis] != AxisNeed::needed) continue;
      const Coordinate& coordinate = coordinate_of(axis);
      const bool is_solved = needs_[axis] == AxisNeed::solved;
      if (!is_solved)
        choice.sources.push_back({margin + names.size(), &coordinate, std::string(coordinate.key)});
      names.emplace_back(is_solved ? "-" : coordinate.key);
    }
    opening_.refuse_other_order(choice.sources, width_);
    if (names.empty() || margin + names.size() != width_) {
      throw InputError({path_, first.line},
                       fmt::format("the row has {} values where {} are expected ({}); name the "
                                   "columns in a header or with --columns{}",
                                   width_, names.size(), join(names), cut_number_advice(row)));
    }
    choice.notes.push_back("no header names the columns, so they are read as " + join(names, ","));
    return choice;
  }

  void claim_axis(const Coordinate& coordinate) {
    if (needs_[coordinate.axis] == AxisNeed::given) {
      throw InputError({path_}, fmt::format("has a column for the {}, and {} is given too; leave out the "
                                            "option, or skip the column with --columns",
                                            coordinate.description,
                                            coordinate_of(coordinate.axis, points_.thermal).option));
    }
    if (coordinate.axis == 0) points_.thermal = coordinate.thermal;
  }

  static std::string cut_number_advice(const PointsRow& row) {
    const std::string cut = cut_number(row.cells, row.separator);
    return cut.empty() ? ""
                       : fmt::format("; if {} is one number, write it without a separator", excerpt(cut));
  }

  void check_count() const {
    if (count_line_.line == 0 || std::ranges::count(count_line_.counts, static_cast<double>(rows_)) > 0)
      return;
    throw InputError({path_, count_line_.line},
                     fmt::format("the line is neither a row of {} values nor the number of rows, which is {}",
                                 width_, rows_));
  }

  /// A line without a number starts a closing note, unless a row follows it.
  void take_row_or_note(std::string_view line, std::size_t number) {
    if (closing_note_) {
      const Cells cells = split_points_row(line, separator_, width_).cells;
      const bool is_row =
          cells.size() == width_ && std::ranges::all_of(sources_, [&](const PointSource& source) {
            return looks_numeric(cells[source.column]);
          });
      if (is_row) throw InputError(*closing_note_);
      return;
    }
    try {
      at_location(path_, number, [&] { take_row(line, number); });
      ++rows_;
    } catch (const InputError& error) {
      const Cells cells = split_points_row(line, separator_, width_).cells;
      const bool has_row_shape =
          split_cells(line, separator_).size() == width_ && (separator_ != ' ' || width_ == 1);
      if (rows_ == 0 || has_row_shape || std::ranges::any_of(cells, looks_numeric)) throw;
      closing_note_ = error;
    }
  }

  void take_line(std::string_view line, std::size_t number) {
    if (!is_blank_or_comment(line)) return take_row_or_note(line, number);
    warn_of_hidden_row(line, number);
    if (given_.empty() && names_other_columns(line, sources_, width_)) {
      throw InputError(
          {path_, number},
          "this names other columns than the rows above it have; split the file here, or name the "
          "columns of all rows with --columns");
    }
  }

  void warn_of_hidden_row(std::string_view comment, std::size_t number) {
    comment = trim(comment);
    if (has_warned_ || comment.size() < 2 || !is_digit(comment[1])) return;
    const Cells cells = split_points_row(comment.substr(1), separator_, width_).cells;
    const auto is_given = [&cells](const PointSource& source) {
      return source.column > 0 && looks_numeric(cells[source.column]);
    };
    if (cells.size() != width_ || !std::all_of(sources_.begin(), sources_.end(), is_given)) return;
    has_warned_ = true;
    result_.report(
        {Severity::warning,
         {path_, number},
         "this line and any like it are skipped as comments; if it is a row, remove its first character"});
  }

  /// An unquoted "1,200" before an empty last cell looks like a good row with a comma at its end.
  [[nodiscard]] bool hides_cut_number(const PointsRow& row) const {
    if (row.written <= width_ || row.separator != ',') return false;
    const auto& header = opening_.header();
    const auto is_last = [this](const PointSource& source) { return source.column + 1 == width_; };
    return !(header && header->ends_in_comma) && std::none_of(sources_.begin(), sources_.end(), is_last) &&
           looks_numeric(row.cells.back()) && !cut_number(row.cells, ',').empty();
  }

  void take_row(std::string_view line, std::size_t number) {
    const PointsRow row = split_points_row(line, separator_, width_);
    const bool may_be_shifted = hides_cut_number(row);
    if (row.cells.size() != width_ || may_be_shifted) {
      throw InputError(fmt::format("the row has {} values{} {}{}{}",
                                   may_be_shifted ? row.written : row.cells.size(),
                                   given_.empty() ? " where" : ", but --columns names", width_,
                                   given_.empty() ? " are expected" : "", cut_number_advice(row)));
    }
    for (const PointSource& source : sources_) {
      const std::string_view cell = row.cells[source.column];
      if (cell.empty()) {
        const auto empty = static_cast<std::size_t>(std::count(row.cells.begin(), row.cells.end(), cell));
        throw InputError(
            fmt::format("the row has {} values, and none for {}", width_ - empty, excerpt(source.name)));
      }
      points_.values[source.coordinate->axis].push_back(cell_number(cell, source.name) * source.factor);
      marks_.note(cell);
      auto& doubtful = doubtful_[contains(cell, ",") ? 0 : 1];
      if (!doubtful && may_group_thousands(cell)) doubtful = {std::string(cell), source.name, number};
    }
  }

  const std::string& path_;
  std::vector<Heading> given_;
  AxisNeeds needs_;
  PointSet& points_;
  Result& result_;
  PointsOpening opening_;
  std::vector<PointSource> sources_;
  char separator_ = ' ';
  std::size_t width_ = 0;  ///< 0 until the first row.
  std::size_t rows_ = 0;
  CountLine count_line_;
  std::optional<InputError> closing_note_;  ///< The error that its first line is if a row follows.
  bool has_warned_ = false;
  DecimalMarks marks_;
  /// The first cell like "1,200" and the first like "1.200", whose meaning the other rows must show.
  std::array<std::optional<DoubtfulCell>, 2> doubtful_;
};

}  // namespace

void read_points(const std::string& path, const std::string& columns, const Table& table, PointSet& points,
                 Result& result) {
  PointsReader(path, columns, table, points, result).read();
}

}  // namespace eostar::app
