// A text file as a rectangle of numbers between some lines of text.
#pragma once

#include <eostar/error.hpp>

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace eostar {

struct HeaderLine {
  std::string text;
  std::size_t line = 0;
};

/// Why a column is not all numbers: its first cell of text, or the first row that is too short for it.
struct ColumnFault {
  std::size_t column = 0;
  std::size_t line = 0;
  std::string cause{};
};

struct Sheet {
  std::string file;
  std::vector<HeaderLine> header{};          ///< The titles and comments above the first row.
  std::optional<std::size_t> stated_rows{};  ///< A count on a line of its own, as in LORENE and RNS.
  std::size_t stated_rows_line = 0;
  std::size_t width = 0;
  std::vector<double> values{};      ///< Row after row. A cell that is empty or holds text is NaN.
  std::vector<std::size_t> lines{};  ///< The line of each row.
  std::vector<ColumnFault> faults{};
  /// The places in the file of the columns that are empty throughout. The sheet leaves them out.
  std::vector<std::size_t> empty_columns{};
  std::vector<Diagnostic> diagnostics{};  ///< Of lines that are skipped, but might have been rows.

  [[nodiscard]] std::size_t rows() const { return lines.size(); }
  [[nodiscard]] double at(std::size_t row, std::size_t column) const { return values[row * width + column]; }
  [[nodiscard]] Location location(std::size_t row) const { return {file, lines[row]}; }
  [[nodiscard]] bool holds_integers(std::size_t column) const;
  /// Throws the column's fault, if it has one, as an InputError.
  void require_numbers(std::size_t column) const;

  /// Brings a list with an entry for each column of the file to the sheet's columns, if it has more.
  template <class Entry>
  void drop_empty_columns(std::vector<Entry>& entries) const {
    for (std::size_t index = empty_columns.size(); entries.size() > width && index-- > 0;) {
      if (empty_columns[index] < entries.size())
        entries.erase(entries.begin() + static_cast<std::ptrdiff_t>(empty_columns[index]));
    }
  }
};

/// Throws InputError if there are no rows, or if the place of a row's numbers is in doubt.
Sheet parse_sheet(std::string_view text, const std::string& file);

}  // namespace eostar
