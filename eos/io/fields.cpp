#include "io/fields.hpp"

#include "base/strings.hpp"

#include <fast_float/fast_float.h>
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace eostar {
namespace {

constexpr bool starts_comment(char letter) { return letter == '#' || letter == '!' || letter == '%'; }

std::optional<double> parse_exactly(std::string_view text) {
  double value = 0;
  const char* const end = text.data() + text.size();
  // Not std::from_chars, which Apple's library lacks for reals.
  const auto result = fast_float::from_chars(text.data(), end, value);
  if (result.ptr != end || result.ec == std::errc::invalid_argument) return std::nullopt;
  // Its versions report an overflow differently, but all give infinity, and 0 for an underflow.
  const bool overflows = std::isinf(value) && std::any_of(text.begin(), text.end(), is_digit);
  return overflows ? std::nullopt : std::optional(value);
}

/// Reads Mathematica's "1.5*^-10" and "1.5`16.*^-10", in which the backquote gives the precision.
std::optional<double> parse_mathematica(std::string_view text) {
  const std::size_t power = text.find("*^");
  std::string copy(text.substr(0, std::min(power, text.find('`'))));
  if (power != std::string_view::npos) copy.append("e").append(text.substr(power + 2));
  return parse_exactly(copy);
}

/// Reads "1.0D-03", and "1.0-100", where a three-digit exponent has pushed the letter out.
std::optional<double> parse_fortran(std::string_view text) {
  std::string copy(text);
  const auto letter = copy.find_first_of("dDqQ");
  const auto sign = copy.find_last_of("+-");
  if (letter != std::string::npos) {
    copy[letter] = 'e';
  } else if (sign != std::string::npos && sign > 0 && copy.find('.') < sign) {
    copy.insert(sign, "e");
  }
  return parse_exactly(copy);
}

/// Whether a line is free of all that to_plain changes.
bool is_plain(std::string_view line) {
  return std::none_of(line.begin(), line.end(), [](char letter) {
    return letter == ',' || letter == ';' || (letter > ' ' && letter < '(') ||
           static_cast<unsigned char>(letter) > 'z';
  });
}

/// Whether blanks alone already part the fields: there are several, and no comma stands next to a blank.
bool blanks_separate(std::string_view line) {
  bool blank = false;
  for (std::size_t at = 0; at < line.size(); ++at) {
    if (!is_space(line[at])) continue;
    blank = true;
    if (line[at - 1] == ',' || line[at + 1] == ',') return false;
  }
  return blank;
}

std::string to_plain(std::string_view line, bool single_value) {
  std::string text(line.begin(), std::find_if(line.begin(), line.end(), starts_comment));
  for (const std::string_view space : {"\xc2\xa0", "\xe2\x80\xaf", "\xef\xbb\xbf", "\xe2\x80\x8b", "\xa0"}) {
    text = replace_all(text, space, " ");
  }
  // The rules of astropy's and Markdown's tables, and the braces of Mathematica's lists.
  std::ranges::replace_if(
      text, [](char letter) { return letter >= '{' && letter <= '}'; }, ' ');
  text = std::string(trim(replace_all(text, "\xe2\x88\x92", "-")));
  while (text.ends_with(',')) text = std::string(trim(text.substr(0, text.size() - 1)));
  const bool semicolons = contains(text, ";");
  const bool commas_separate =
      !semicolons && !blanks_separate(text) && !(single_value && !contains(text, "."));
  bool quoted = false;
  for (char& letter : text) {
    if (letter == '"') quoted = !quoted;
    if (letter == ',') letter = commas_separate && !quoted ? ' ' : '.';
    if (letter == '"' || letter == '\'' || letter == ';') letter = ' ';
  }
  return text;
}

/// Half the fields of a table are indices and counts, for which a general parser is slow. Returns the end of
/// such a field, or its start if it is none.
const char* append_index(const char* start, const char* end, std::vector<double>& numbers) {
  constexpr std::ptrdiff_t most_digits = 9;
  const char* const limit = start + std::min(most_digits, end - start);
  const char* at = start;
  int value = 0;
  for (; at != limit && is_digit(*at); ++at) value = 10 * value + (*at - '0');
  if (at == start || (at != end && *at != ' ')) return start;
  numbers.push_back(value);
  return at;
}

/// The fast path: appends a line of C numbers between blanks, or leaves the numbers alone and returns false.
bool append_ordinary_numbers(std::string_view line, std::vector<double>& numbers) {
  const std::size_t known = numbers.size();
  const char* const end = line.data() + line.size();
  for (const char* at = line.data();;) {
    while (at != end && is_space(*at)) ++at;
    if (at == end) return true;
    if (const char* const start = std::exchange(at, append_index(at, end, numbers)); at != start) continue;
    double value = 0;
    const auto result = fast_float::from_chars(at, end, value);
    if (result.ec != std::errc() || std::isinf(value) || (result.ptr != end && !is_space(*result.ptr))) break;
    numbers.push_back(value);
    at = result.ptr;
  }
  numbers.resize(known);
  return false;
}

/// The same for numbers with one comma between each two.
bool append_listed_numbers(std::string_view line, std::vector<double>& numbers) {
  const std::size_t known = numbers.size();
  const char* const end = line.data() + line.size();
  for (const char* at = line.data();; ++at) {
    while (at != end && is_space(*at)) ++at;
    double value = 0;
    const auto result = fast_float::from_chars(at, end, value);
    if (result.ec != std::errc() || std::isinf(value)) break;
    numbers.push_back(value);
    for (at = result.ptr; at != end && is_space(*at);) ++at;
    if (at == end) return true;
    if (*at != ',') break;
  }
  numbers.resize(known);
  return false;
}

}  // namespace

std::optional<double> parse_number(std::string_view text) {
  if (text.size() > 1 && text[0] == '+' && text[1] != '-') text.remove_prefix(1);
  if (text.empty()) return std::nullopt;
  const auto value = parse_exactly(text);
  if (value) return value;
  return contains(text, "*^") || contains(text, "`") ? parse_mathematica(text) : parse_fortran(text);
}

double number_argument(std::string_view text, std::string_view name) {
  const auto value = parse_number(trim(text));
  if (!value || !std::isfinite(*value)) {
    throw InputError(fmt::format("{} must be a number, not {}", name, excerpt(text)));
  }
  return *value;
}

bool is_blank_or_comment(std::string_view line) {
  for (const char letter : line) {
    if (!is_space(letter) && letter != ',' && letter != ';' && letter != '"') return starts_comment(letter);
  }
  return true;
}

void refuse_failed_cell(std::string_view line, const std::string& file, std::size_t number) {
  line.remove_prefix(std::min(line.find_first_not_of(" \t\""), line.size()));
  if (!line.starts_with('#')) return;
  const std::string_view cell = line.substr(0, line.find_first_of(" \t\r\",;"));
  for (const std::string_view failure :
       {"#N/A", "#DIV/0!", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#VALUE!"}) {
    if (cell == failure) throw not_a_number_error({file, number}, cell);
  }
}

void Fields::make_plain() {
  if (!std::exchange(is_raw_, false) || is_plain(rest_)) return;
  scratch_ = to_plain(rest_, single_value_);
  rest_ = scratch_;
}

std::string_view Fields::next() {
  make_plain();
  while (!rest_.empty() && is_space(rest_.front())) rest_.remove_prefix(1);
  const auto* const end = std::find_if(rest_.begin(), rest_.end(), is_space);
  const auto field = rest_.substr(0, static_cast<std::size_t>(end - rest_.begin()));
  rest_.remove_prefix(field.size());
  return field;
}

std::string_view Fields::append_numbers(std::vector<double>& numbers) {
  if (append_ordinary_numbers(rest_, numbers) ||
      (is_raw_ && !single_value_ && append_listed_numbers(rest_, numbers))) {
    rest_ = {};
    return {};
  }
  for (auto field = next(); !field.empty(); field = next()) {
    const auto value = parse_number(field);
    if (!value) return field;
    numbers.push_back(*value);
  }
  return {};
}

InputError not_a_number_error(const Location& location, std::string_view field) {
  return {location, fmt::format("{} is not a number", excerpt(field))};
}

}  // namespace eostar
