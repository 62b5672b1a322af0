#include "compose/fortran_text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <cstring>
#include <string_view>

namespace eostar::app::compose {
namespace {

/// The size of a finite number, rounded to some significant digits.
class Decimal {
 public:
  Decimal(double value, int digits) {
    const char* const end = std::to_chars(text_.data(), text_.data() + text_.size(), std::abs(value),
                                          std::chars_format::scientific, digits - 1)
                                .ptr;
    const char* const sign = text_.data() + digits + 2;
    for (const char* digit = sign + 1; digit != end; ++digit) exponent_ = 10 * exponent_ + (*digit - '0');
    if (*sign == '-') exponent_ = -exponent_;
    text_[1] = text_[0];
  }

  /// Without the point, which belongs after the first.
  [[nodiscard]] const char* digits() const { return text_.data() + 1; }
  [[nodiscard]] int exponent() const { return exponent_; }

 private:
  std::array<char, 32> text_{};
  int exponent_ = 0;
};

std::string_view non_finite_name(double value) {
  if (std::isnan(value)) return "NaN";
  return value > 0 ? "Infinity" : "-Infinity";
}

}  // namespace

void write_real(char* field, double value) {
  constexpr std::size_t digits = 17;
  std::memset(field, ' ', real_width);
  if (!std::isfinite(value)) {
    const std::string_view name = non_finite_name(value);
    std::copy(name.begin(), name.end(), field + real_width - name.size());
    return;
  }
  const Decimal decimal(value, digits);
  const int exponent = decimal.exponent();
  // In every form the digits end in column 21, and the exponent or five blanks follow.
  std::memcpy(field + 4, decimal.digits(), digits);
  if (std::signbit(value)) field[exponent == -1 ? 1 : 2] = '-';
  if (exponent == -1) {
    field[2] = '0';
    field[3] = '.';
    return;
  }
  const bool is_fixed = exponent >= 0 && exponent < static_cast<int>(digits);
  const int whole_digits = is_fixed ? exponent + 1 : 1;
  std::copy_n(decimal.digits(), whole_digits, field + 3);
  field[3 + whole_digits] = '.';
  if (is_fixed) return;
  const int size = std::abs(exponent);
  field[21] = 'E';
  field[22] = exponent < 0 ? '-' : '+';
  field[23] = static_cast<char>('0' + size / 100);
  field[24] = static_cast<char>('0' + size / 10 % 10);
  field[25] = static_cast<char>('0' + size % 10);
}

void append_listed(std::string& text, double value) {
  text.resize(text.size() + real_width);
  write_real(&text[text.size() - real_width], value);
}

void append_listed(std::string& text, int value) { text += fmt::format("{:12}", value); }

void append_listed(std::string& text, std::size_t value) { text += fmt::format("{:12}", value); }

std::string exponent_field(double value) {
  if (!std::isfinite(value)) return fmt::format("{:>16}", non_finite_name(value));
  constexpr int digits = 8;
  const Decimal decimal(value, digits);
  const int exponent = value == 0 ? 0 : decimal.exponent() + 1;
  // A third digit of the exponent takes the place of its letter.
  return fmt::format("{:>4}{}{}{:+03}", value < 0 ? "-0." : "0.", std::string_view(decimal.digits(), digits),
                     std::abs(exponent) < 100 ? "E" : "", exponent);
}

}  // namespace eostar::app::compose
