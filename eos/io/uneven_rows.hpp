// Rows with text, empty cells or fewer values than others: the column to which each number belongs.
#pragma once

#include "io/row_lines.hpp"
#include "io/sheet.hpp"

namespace eostar {

/// Sets the sheet's width, values, faults and empty columns. Throws InputError for a row that has no sure
/// reading.
void place_uneven_rows(const RowLines& rows, Sheet& sheet);

}  // namespace eostar
