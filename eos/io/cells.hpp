// Lines as cells, for lists in which a cell may be empty or hold text, and only some columns are numbers.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace eostar {

using Cells = std::vector<std::string_view>;

/// The cells without their blanks and quotes, empty ones included. A blank as the separator stands for any
/// run of blanks and tabs.
Cells split_cells(std::string_view line, char separator);

/// What a row alone suggests: a semicolon, a comma, a tab or a blank.
char separator_of(std::string_view row);

/// Brings a row to `width` cells by dropping the empty ones that only pad it, and says whether that worked.
bool fit_cells(Cells& cells, char separator, std::size_t width);

/// The first two neighbours that may be one number cut at its thousands, as "1,200"; empty if there are none.
std::string cut_number(const Cells& cells, char separator);

/// The row up to a remark at its end.
std::string_view without_remark(std::string_view row);

/// With ASCII for the blanks and the minus sign of word processors.
std::string with_plain_signs(std::string_view text);

/// Whether a cell is meant for a number, even a damaged or a missing one.
bool looks_numeric(std::string_view cell);

/// A number with a decimal point or comma. Throws an InputError, without a place, that names the column.
double cell_number(std::string_view cell, std::string_view column);

/// Whether a cell is like "1,200" or "1.200", whose mark may also set off thousands.
bool may_group_thousands(std::string_view cell);

/// The decimal marks that a file's other numbers show, which may settle what "1,200" means.
class DecimalMarks {
 public:
  /// `is_small` says that the quantity cannot reach 1000, so that its mark is a decimal one in any case.
  void note(std::string_view cell, bool is_small = false);

  /// Throws an InputError, without a place, if the cell has two readings.
  void require_one_reading(std::string_view cell, std::string_view column) const;

  [[nodiscard]] bool has_comma() const { return has_comma_; }
  [[nodiscard]] bool has_point() const { return has_point_; }

  template <class Archive>
  void visit(Archive& archive) {
    archive(has_comma_, has_point_);
  }

 private:
  bool has_comma_ = false;
  bool has_point_ = false;
};

}  // namespace eostar
