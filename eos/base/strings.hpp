// Small string helpers. None depends on the locale.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace eostar {

constexpr bool is_digit(char letter) { return letter >= '0' && letter <= '9'; }
constexpr bool is_space(char letter) { return letter == ' ' || (letter >= '\t' && letter <= '\r'); }

std::string_view trim(std::string_view text);
std::string lower_case(std::string_view text);
std::string replace_all(std::string_view text, std::string_view from, std::string_view to);
inline bool contains(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

/// The trimmed parts between separators, empty ones included.
std::vector<std::string_view> split(std::string_view text, char separator);
std::string join(const std::vector<std::string>& parts, std::string_view separator = ", ");

/// Whether one letter added, lost or changed, or two swapped, turn one word into the other.
bool is_one_slip_apart(std::string_view first, std::string_view second);

/// Text from a file as a message shows it: in quotes, short and printable.
std::string excerpt(std::string_view text);

}  // namespace eostar
