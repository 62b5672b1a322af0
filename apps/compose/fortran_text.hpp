// Numbers in the layouts that gfortran gives them, byte for byte.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

namespace eostar::app::compose {

inline constexpr std::size_t real_width = 26;

/// Fills real_width characters as list-directed output does, with 17 significant digits.
void write_real(char* field, double value);

void append_listed(std::string& text, double value);
void append_listed(std::string& text, int value);
void append_listed(std::string& text, std::size_t value);

template <class Number>
void append_listed(std::string& text, const std::vector<Number>& values) {
  for (const Number value : values) append_listed(text, value);
}

/// One line of list-directed output, from numbers and vectors of them.
template <class... Items>
std::string listed_line(const Items&... items) {
  std::string line;
  (append_listed(line, items), ...);
  return line + '\n';
}

/// The edit descriptor E16.8, as in "  0.50000000E+02".
std::string exponent_field(double value);

}  // namespace eostar::app::compose
