#include "io/sheet.hpp"

#include "base/strings.hpp"
#include "io/row_lines.hpp"
#include "io/uneven_rows.hpp"

#include <algorithm>
#include <cmath>
#include <span>

namespace eostar {
namespace {

/// A whole number that starts a line, and that no other follows.
void take_row_count(Sheet& sheet, const ScannedLine& line, std::span<const double> values) {
  const double count = line.cells() > 0 ? values[line.first_value] : 0;
  if (!(count >= 1 && count < 1e18 && count == std::floor(count))) return;
  if (line.cells() > 1 && !std::isnan(values[line.first_value + 1])) return;
  sheet.stated_rows = static_cast<std::size_t>(count);
  sheet.stated_rows_line = line.number;
}

void take_header(Sheet& sheet, const ScannedText& scanned, std::size_t first_row) {
  for (const ScannedLine& line : std::span(scanned.lines).first(first_row)) {
    take_row_count(sheet, line, scanned.values);
    sheet.header.push_back({std::string(trim(line.text)), line.number});
  }
}

}  // namespace

bool Sheet::holds_integers(std::size_t column) const {
  for (std::size_t row = 0; row < rows(); ++row) {
    if (at(row, column) != std::floor(at(row, column)) || std::abs(at(row, column)) > 1e9) return false;
  }
  return true;
}

void Sheet::require_numbers(std::size_t column) const {
  const auto fault = std::ranges::find(faults, column, &ColumnFault::column);
  if (fault != faults.end()) throw InputError({file, fault->line}, fault->cause);
}

Sheet parse_sheet(std::string_view text, const std::string& file) {
  Sheet sheet{.file = file};
  const ScannedText scanned = scan_lines(text, file);
  const RowLines rows = find_row_lines(scanned, file, sheet.diagnostics);
  take_header(sheet, scanned, static_cast<std::size_t>(rows.front() - scanned.lines.data()));
  sheet.lines.reserve(rows.size());
  for (const ScannedLine* row : rows) sheet.lines.push_back(row->number);
  sheet.width = rows.front()->numbers;
  const auto is_full = [&sheet](const ScannedLine* row) {
    return row->numbers == sheet.width && row->words == 0 && !row->has_empty_cell;
  };
  if (!std::ranges::all_of(rows, is_full)) {
    place_uneven_rows(rows, sheet);
    return sheet;
  }
  sheet.values.reserve(rows.size() * sheet.width);
  for (const ScannedLine* row : rows) {
    const auto values = std::span(scanned.values).subspan(row->first_value, sheet.width);
    sheet.values.insert(sheet.values.end(), values.begin(), values.end());
  }
  return sheet;
}

}  // namespace eostar
