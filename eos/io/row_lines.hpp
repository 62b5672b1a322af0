// Which lines of a text are the rows of its table, and which are titles, counts and closing notes.
#pragma once

#include <eostar/error.hpp>

#include <string>
#include <string_view>
#include <vector>

namespace eostar {

/// A line that is not blank. A comment has no cells.
struct ScannedLine {
  std::string_view text;
  std::size_t number = 0;
  std::size_t first_value = 0;
  std::size_t numbers = 0;
  std::size_t words = 0;  ///< Fields that are not numbers.
  bool has_empty_cell = false;

  [[nodiscard]] std::size_t cells() const { return numbers + words; }
};

struct ScannedText {
  std::vector<ScannedLine> lines{};
  std::vector<double> values{};  ///< The cells of all lines, with NaN for a word.
};

using RowLines = std::vector<const ScannedLine*>;

/// The text must outlive the result.
ScannedText scan_lines(std::string_view text, const std::string& file);

/// Whether a line that is not all numbers is a damaged row rather than a title: most fields are numbers.
bool is_mostly_numbers(std::string_view line, std::size_t narrowest);

/// At least one row, or else an InputError. Lines that are left out but hold numbers get a diagnostic.
RowLines find_row_lines(const ScannedText& text, const std::string& file,
                        std::vector<Diagnostic>& diagnostics);

}  // namespace eostar
