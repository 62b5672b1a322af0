#include "batch/plain_rows.hpp"

#include "base/strings.hpp"
#include "batch/hash.hpp"
#include "io/bytes.hpp"
#include "io/fields.hpp"
#include "io/text.hpp"

#include <algorithm>

namespace eostar::app {
namespace {

/// The length of so many cells with their separators, from either end of a line; all if there are no more.
template <class Iterator>
std::size_t length_of_cells(Iterator begin, Iterator end, std::size_t cells, char separator) {
  Iterator at = begin;
  for (bool is_quoted = false; cells > 0 && at != end; ++at) {
    if (*at == '"') is_quoted = !is_quoted;
    const bool parts_cells =
        separator == ' ' ? at != begin && is_space(*at) && !is_space(*std::prev(at)) : *at == separator;
    if (parts_cells && !is_quoted) --cells;
  }
  return static_cast<std::size_t>(at - begin);
}

bool starts_with_number(std::string_view text) {
  while (text.starts_with(' ')) text.remove_prefix(1);
  if (text.starts_with('-') || text.starts_with('+')) text.remove_prefix(1);
  if (text.starts_with('.')) text.remove_prefix(1);
  return !text.empty() && is_digit(text.front());
}

}  // namespace

std::uint64_t PlainRows::hash_after(std::uint64_t hash) const {
  const std::uint64_t of_header = quick_hash(pack(header));
  // A bad row's cause gives its line, so the number counts too.
  for (Lines lines(text, first_line); lines.next();)
    hash = quick_hash(lines.text(), hash + of_header + lines.number());
  return hash;
}

void PlainRows::parse_into(std::span<BatchItem> items) const {
  ParameterHeader columns = header;
  Lines lines(text, first_line);
  for (BatchItem& item : items) {
    lines.next();
    item = columns.item(lines.text(), {file, lines.number()});
  }
}

PlainRowTest::PlainRowTest(const ParameterHeader& header)
    : separator_(header.separator()),
      cells_before_(header.columns_before_numbers()),
      cells_after_(header.columns_after_numbers()),
      point_(header.marks().has_point() ? '.' : '0'),
      comma_(header.marks().has_comma() ? ',' : '0') {}

std::string_view PlainRowTest::number_cells(std::string_view line) const {
  if (separator_ == ' ') line = trim(line);
  line.remove_prefix(length_of_cells(line.begin(), line.end(), cells_before_, separator_));
  line.remove_suffix(length_of_cells(line.rbegin(), line.rend(), cells_after_, separator_));
  return line;
}

bool PlainRowTest::has_only_numerals(std::string_view cells) const {
  // Sums of bytes and no early exit, so that the compiler makes vector code.
  const auto byte = [](bool flag) { return static_cast<unsigned char>(flag); };
  unsigned char is_foreign = 0;
  for (const char letter : cells) {
    const auto code = static_cast<unsigned char>(letter);
    const auto matches = static_cast<unsigned char>(
        byte(static_cast<unsigned char>(code - '0') < 10) + byte(code <= ' ') + byte(letter == separator_) +
        byte(letter == point_) + byte(letter == comma_) + byte(letter == '-') + byte(letter == '+') +
        byte(letter == 'e') + byte(letter == 'E'));
    is_foreign |= byte(matches == 0);
  }
  return is_foreign == 0;
}

bool PlainRowTest::operator()(std::string_view line) const {
  if (is_blank_or_comment(line)) return false;
  const std::string_view cells = number_cells(line);
  return starts_with_number(cells) && has_only_numerals(cells);
}

}  // namespace eostar::app
