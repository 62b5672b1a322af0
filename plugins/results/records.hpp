// A list of records as a table, CSV or JSON. Cells are read when they are written, so a long list takes no
// memory beyond its own.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace eostar {

/// A value that does not exist is std::monostate, or a number that is not finite.
using Cell =
    std::variant<std::monostate, double, std::int64_t, bool, std::string_view, std::span<const std::size_t>>;

struct RecordColumn {
  std::string key;  ///< For CSV and JSON; it includes the unit.
  std::function<Cell(std::size_t row)> cell;
  std::string symbol{};  ///< The heading in write_table, which leaves out a column that has none.
  std::string unit{};
  std::string label{};  ///< The name in write_listing.
};

struct Records {
  std::string key;  ///< Of the list in a JSON document.
  std::size_t count = 0;
  std::vector<RecordColumn> columns;
};

/// The cells of one member of each record. The records must outlive the result.
template <class Record, class Member>
std::function<Cell(std::size_t)> cells_of(std::span<const Record> records, Member Record::*member) {
  return [records, member](std::size_t row) { return Cell(records[row].*member); };
}

using Sink = std::function<void(std::string_view)>;

/// For people: a line for each record, under a line of symbols and a line of units.
void write_table(const Records& records, const Sink& sink);
/// For people, and a few records: a line for each quantity, with more digits.
void write_listing(const Records& records, const Sink& sink);

/// These three keep every digit.
void write_csv(const Records& records, const Sink& sink);
/// An array of objects, one to a line, indented as a member of the top-level object.
void write_json(const Records& records, const Sink& sink);
/// Numbers between blanks, under one "#" line of labels and units.
void write_plain(const Records& records, const Sink& sink);

/// For a list that is made part by part: the lines of write_csv below its header, and what write_json puts
/// between its brackets.
void write_csv_rows(const Records& part, const Sink& sink);
void write_json_rows(const Records& part, bool is_first, const Sink& sink);

/// One cell as write_csv writes it.
void append_csv_cell(std::string& line, const Cell& cell);

/// A number as tables show it: `digits` digits and a point, or an exponent if it is very small or large.
std::string rounded_text(double value, int digits = 5);

}  // namespace eostar
