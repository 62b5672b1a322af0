#include "io/uneven_rows.hpp"

#include "base/limits.hpp"
#include "base/numbers.hpp"
#include "base/strings.hpp"
#include "io/cells.hpp"
#include "io/fields.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace eostar {
namespace {

/// So many rows of one length in a row are the table's design, and no accident.
constexpr std::size_t least_alike_rows = 3;

std::optional<double> number_in_cell(std::string_view cell) {
  const auto value = parse_number(cell);
  return value || !contains(cell, ",") ? value : parse_number(replace_all(cell, ",", "."));
}

/// A cell such as "5 2" shows that the separator is not the true one.
bool holds_several_numbers(std::string_view cell) {
  const std::size_t gap = cell.find_first_of(" \t");
  return gap != std::string_view::npos && number_in_cell(cell.substr(0, gap)) &&
         number_in_cell(cell.substr(cell.find_last_of(" \t") + 1));
}

std::size_t filled_length(const Cells& cells) {
  std::size_t length = cells.size();
  while (length > 0 && cells[length - 1].empty()) --length;
  return length;
}

class CellPlacer {
 public:
  CellPlacer(const RowLines& rows, Sheet& sheet) : sheet_(sheet) {
    texts_.reserve(rows.size());
    for (const ScannedLine* row : rows) {
      std::string text = with_plain_signs(without_remark(row->text));
      std::ranges::replace_if(
          text, [](char letter) { return letter == '{' || letter == '}'; }, ' ');
      texts_.push_back(std::move(text));
    }
  }

  void place() {
    for (const char separator : {';', '|', ',', '\t', ' '}) {
      if (split_at(separator)) break;
    }
    for (std::size_t row = 0; row < cells_.size(); ++row) cut_remark(row);
    const std::size_t width = full_width();
    if (width > limits::table_columns || width * cells_.size() > limits::grid_points / 2)
      throw InputError(sheet_.location(0), fmt::format("rows of {} uneven cells are too wide", width));
    std::vector<std::size_t> lengths;
    lengths.reserve(cells_.size());
    for (const Cells& cells : cells_) lengths.push_back(cells.size());
    for (std::size_t row = 0; row < cells_.size(); ++row) {
      if (lengths[row] < width) widen(row, width, is_among_alike(row, lengths));
    }
    fill_sheet(width);
  }

 private:
  /// Tabs may also just align, and then their number differs from row to row.
  bool split_at(char separator) {
    separator_ = separator;
    cells_.clear();
    for (const std::string& text : texts_) {
      cells_.push_back(split_cells(text, separator));
      if (separator == ' ') continue;
      const auto is_several = [&text](std::string_view cell) {
        return holds_several_numbers(cell) && !(cell.data() > text.data() && cell.data()[-1] == '"');
      };
      if (std::ranges::any_of(cells_.back(), is_several)) return false;
      if (separator == '\t' && cells_.back().size() != cells_[0].size()) return false;
    }
    return 2 * std::ranges::count_if(cells_, [](const Cells& cells) { return cells.size() > 1; }) >
           std::ssize(cells_);
  }

  /// Words after as many numbers as a row nearby has in all.
  void cut_remark(std::size_t row) {
    Cells& cells = cells_[row];
    const auto is_text = [](std::string_view cell) { return !cell.empty() && !number_in_cell(cell); };
    for (std::size_t other = row - std::min<std::size_t>(row, 3); other < std::min(row + 4, cells_.size());
         ++other) {
      const std::size_t length = cells_[other].size();
      if (length > 0 && length < cells.size() && is_text(cells[length]) && !is_text(cells[length - 1]) &&
          std::ranges::none_of(cells_[other], is_text))
        cells.resize(length);
    }
  }

  static bool is_among_alike(std::size_t row, const std::vector<std::size_t>& lengths) {
    std::size_t first = row;
    std::size_t end = row + 1;
    while (first > 0 && row - first < least_alike_rows && lengths[first - 1] == lengths[row]) --first;
    while (end < lengths.size() && end - row < least_alike_rows && lengths[end] == lengths[row]) ++end;
    return end - first >= least_alike_rows;
  }

  /// The length of the longest rows, unless one of them alone is longer than the rest.
  std::size_t full_width() {
    std::size_t width = 0;
    for (const Cells& cells : cells_) width = std::max(width, filled_length(cells));
    for (Cells& cells : cells_) cells.resize(std::min(cells.size(), width));
    const auto is_full = [width](const Cells& cells) { return cells.size() == width; };
    const auto longest = std::ranges::find_if(cells_, is_full);
    if (std::ranges::count_if(cells_, is_full) > 1 || cells_.size() < 3) {
      full_row_ = static_cast<std::size_t>(longest - cells_.begin());
      return width;
    }
    const auto row = static_cast<std::size_t>(longest - cells_.begin());
    const std::size_t usual = cells_[row == 0 ? 1 : row - 1].size();
    throw InputError(sheet_.location(row), wrong_length(width, usual));
  }

  static std::string wrong_length(std::size_t length, std::size_t width) {
    return fmt::format("the row has {} values where {} are expected", length, width);
  }

  /// Where each cell stands under just one of a full row's, as in a table of fixed width. Otherwise nothing.
  [[nodiscard]] Cells aligned_cells(std::size_t row, std::size_t width) const {
    const auto span_of = [this](std::size_t own_row, std::string_view cell) {
      const auto start = static_cast<std::size_t>(cell.data() - texts_[own_row].data());
      return std::pair(start, start + cell.size());
    };
    Cells placed(width);
    std::size_t column = 0;
    for (const std::string_view cell : cells_[row]) {
      const auto [start, end] = span_of(row, cell);
      while (column < width && span_of(full_row_, cells_[full_row_][column]).second <= start) ++column;
      if (column == width) return {};
      const auto [full_start, full_end] = span_of(full_row_, cells_[full_row_][column]);
      const bool reaches_next =
          column + 1 < width && span_of(full_row_, cells_[full_row_][column + 1]).first < end;
      if ((start != full_start && end != full_end) || reaches_next) return {};
      placed[column++] = cell;
    }
    return placed;
  }

  void widen(std::size_t row, std::size_t width, bool is_by_design) {
    const std::size_t length = cells_[row].size();
    Cells placed = separator_ == ' ' ? aligned_cells(row, width) : Cells();
    const auto lacks_only_text = [&] {
      return std::none_of(cells_[full_row_].begin() + static_cast<std::ptrdiff_t>(length),
                          cells_[full_row_].end(), number_in_cell);
    };
    // A short last row is more likely cut off.
    const bool is_last = row + 1 == cells_.size();
    if (!is_by_design && (placed.empty() || is_last) && !lacks_only_text())
      throw InputError(sheet_.location(row), wrong_length(length, width));
    if (!placed.empty()) cells_[row] = std::move(placed);
    cells_[row].resize(width);
    short_rows_.emplace_back(row, length);
  }

  void fill_sheet(std::size_t width) {
    std::vector<std::size_t> columns;
    for (std::size_t column = 0; column < width; ++column) {
      const auto is_empty = [column](const Cells& cells) { return cells[column].empty(); };
      (std::ranges::all_of(cells_, is_empty) ? sheet_.empty_columns : columns).push_back(column);
    }
    sheet_.width = columns.size();
    sheet_.values.assign(cells_.size() * sheet_.width, not_a_number);
    for (std::size_t index = 0; index < columns.size(); ++index) fill_column(index, columns[index]);
  }

  void fill_column(std::size_t index, std::size_t column) {
    std::optional<ColumnFault> fault;
    for (std::size_t row = 0; row < cells_.size(); ++row) {
      const std::string_view cell = cells_[row][column];
      const auto value = number_in_cell(cell);
      if (value) sheet_.values[row * sheet_.width + index] = *value;
      if (!value && !cell.empty() && !fault)
        fault = {index, sheet_.lines[row], not_a_number_error({}, cell).cause()};
    }
    for (const auto& [row, length] : short_rows_) {
      if (!fault && cells_[row][column].empty())
        fault = {index, sheet_.lines[row], wrong_length(length, sheet_.width)};
    }
    if (fault) sheet_.faults.push_back(std::move(*fault));
  }

  Sheet& sheet_;
  std::vector<std::string> texts_;
  std::vector<Cells> cells_;
  char separator_ = ' ';
  std::size_t full_row_ = 0;
  std::vector<std::pair<std::size_t, std::size_t>> short_rows_;  ///< Each with its length.
};

}  // namespace

void place_uneven_rows(const RowLines& rows, Sheet& sheet) { CellPlacer(rows, sheet).place(); }

}  // namespace eostar
