// The formats that programs read.
#include "base/strings.hpp"
#include "results/json.hpp"
#include "results/records.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

namespace eostar {
namespace {

/// How a format spells what is not a number.
struct Dialect {
  std::string_view missing;
  std::string (*quote)(std::string_view text);
  bool has_lists = false;
};

/// An apostrophe keeps a spreadsheet from running a name from a file as a formula.
std::string csv_quoted(std::string_view text) {
  const bool is_formula = trim(text).find_first_of("=+-@") == 0;
  std::string cell = (is_formula ? "'" : "") + std::string(text);
  if (cell.find_first_of(",\"\r\n") == std::string::npos) return cell;
  return '"' + replace_all(cell, "\"", "\"\"") + '"';
}

/// The shortest text that reads back as the same number. Whole numbers get ".0", so a column has one type.
void append_exact_number(std::string& line, double value) {
  std::array<char, 32> buffer{};
  char* const end = std::to_chars(buffer.data(), buffer.data() + buffer.size(), value).ptr;
  line.append(buffer.data(), end);
  if (std::none_of(buffer.data(), end, [](char letter) { return letter == '.' || letter == 'e'; }))
    line += ".0";
}

void append_exact_cell(std::string& line, const Cell& cell, const Dialect& dialect) {
  if (const auto* number = std::get_if<double>(&cell); number != nullptr && std::isfinite(*number)) {
    append_exact_number(line, *number);
  } else if (const auto* integer = std::get_if<std::int64_t>(&cell)) {
    line += std::to_string(*integer);
  } else if (const auto* truth = std::get_if<bool>(&cell)) {
    line += *truth ? "true" : "false";
  } else if (const auto* text = std::get_if<std::string_view>(&cell)) {
    line += dialect.quote(*text);
  } else if (const auto* list = std::get_if<std::span<const std::size_t>>(&cell)) {
    std::vector<std::string> items;
    for (const std::size_t item : *list) items.push_back(std::to_string(item));
    line += dialect.has_lists ? "[" + join(items) + "]" : dialect.quote(join(items, " "));
  } else {
    line += dialect.missing;
  }
}

void write_separated_rows(const Records& records, char separator, const Dialect& dialect, const Sink& sink) {
  std::string line;
  for (std::size_t row = 0; row < records.count; ++row) {
    line.clear();
    for (const RecordColumn& column : records.columns) {
      if (&column != records.columns.data()) line += separator;
      append_exact_cell(line, column.cell(row), dialect);
    }
    sink(line += '\n');
  }
}

}  // namespace

void write_csv(const Records& records, const Sink& sink) {
  std::vector<std::string> headings;
  for (const RecordColumn& column : records.columns) headings.push_back(csv_quoted(column.key));
  sink(join(headings, ",") + '\n');
  write_csv_rows(records, sink);
}

void write_csv_rows(const Records& part, const Sink& sink) {
  write_separated_rows(part, ',', {"", csv_quoted}, sink);
}

void append_csv_cell(std::string& line, const Cell& cell) { append_exact_cell(line, cell, {"", csv_quoted}); }

void write_plain(const Records& records, const Sink& sink) {
  std::vector<std::string> headings;
  for (const RecordColumn& column : records.columns) {
    headings.push_back(column.unit.empty() ? column.label : column.label + " [" + column.unit + "]");
  }
  sink("# " + join(headings, "   ") + '\n');
  write_separated_rows(records, ' ', {"nan", json_quoted}, sink);
}

void write_json(const Records& records, const Sink& sink) {
  sink("[");
  write_json_rows(records, true, sink);
  sink(records.count == 0 ? "]" : "\n  ]");
}

void write_json_rows(const Records& part, bool is_first, const Sink& sink) {
  std::vector<std::string> prefixes;
  for (const RecordColumn& column : part.columns) {
    prefixes.push_back((prefixes.empty() ? "" : ", ") + json_quoted(column.key) + ": ");
  }
  std::string line;
  for (std::size_t row = 0; row < part.count; ++row) {
    line = is_first && row == 0 ? "\n    {" : ",\n    {";
    for (std::size_t column = 0; column < prefixes.size(); ++column) {
      append_exact_cell(line += prefixes[column], part.columns[column].cell(row),
                        {"null", json_quoted, true});
    }
    sink(line += '}');
  }
}

}  // namespace eostar
