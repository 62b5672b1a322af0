// Lines as numbers: the one place that deals with separators, decimal marks, exponents and comments.
#pragma once

#include <eostar/error.hpp>

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace eostar {

/// A number as C, Fortran ("1.0D-03", "1.0-100") or Mathematica ("1.0*^-3") writes it, or nothing.
std::optional<double> parse_number(std::string_view text);

/// The same for an argument: a finite number, or an InputError that names the argument.
double number_argument(std::string_view text, std::string_view name);

/// Whether a line holds nothing, or only a comment (#, ! or %), or only separators.
bool is_blank_or_comment(std::string_view line);

/// Throws InputError if the line starts with a spreadsheet error such as "#N/A", which looks like a comment.
void refuse_failed_cell(std::string_view line, const std::string& file, std::size_t number);

/// Splits lines into fields. Blanks, tabs, commas, semicolons and bars separate, quotes are dropped, and a
/// comment ends the line. A comma is a decimal mark where it cannot be the separator.
class Fields {
 public:
  /// With `single_value`, a line holds one number, so "0,5" is a half.
  explicit Fields(bool single_value = false) : single_value_(single_value) {}

  /// The line must outlive the calls that follow.
  void start(std::string_view line) {
    rest_ = line;
    is_raw_ = true;
  }

  /// The next field, which is empty at the end of the line.
  std::string_view next();

  /// Appends numbers up to the end of the line or the first other field, which it returns.
  std::string_view append_numbers(std::vector<double>& numbers);

 private:
  void make_plain();

  std::string_view rest_;
  bool is_raw_ = false;
  std::string scratch_;
  bool single_value_;
};

/// The error for a field that should have been a number.
InputError not_a_number_error(const Location& location, std::string_view field);

}  // namespace eostar
