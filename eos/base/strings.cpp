#include "base/strings.hpp"

namespace eostar {

std::string_view trim(std::string_view text) {
  while (!text.empty() && is_space(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_space(text.back())) text.remove_suffix(1);
  return text;
}

std::string lower_case(std::string_view text) {
  std::string result(text);
  for (char& letter : result) {
    if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
  }
  return result;
}

std::string replace_all(std::string_view text, std::string_view from, std::string_view to) {
  std::string result;
  for (auto found = text.find(from); found != std::string_view::npos; found = text.find(from)) {
    result.append(text.substr(0, found)).append(to);
    text.remove_prefix(found + from.size());
  }
  return result.append(text);
}

std::vector<std::string_view> split(std::string_view text, char separator) {
  std::vector<std::string_view> parts;
  for (auto found = text.find(separator); found != std::string_view::npos; found = text.find(separator)) {
    parts.push_back(trim(text.substr(0, found)));
    text.remove_prefix(found + 1);
  }
  parts.push_back(trim(text));
  return parts;
}

std::string join(const std::vector<std::string>& parts, std::string_view separator) {
  std::string result;
  for (const auto& part : parts) {
    if (&part != parts.data()) result += separator;
    result += part;
  }
  return result;
}

bool is_one_slip_apart(std::string_view first, std::string_view second) {
  while (!first.empty() && !second.empty() && first.front() == second.front()) {
    first.remove_prefix(1);
    second.remove_prefix(1);
  }
  while (!first.empty() && !second.empty() && first.back() == second.back()) {
    first.remove_suffix(1);
    second.remove_suffix(1);
  }
  const bool is_swap =
      first.size() == 2 && second.size() == 2 && first[0] == second[1] && first[1] == second[0];
  return is_swap || (first.size() <= 1 && second.size() <= 1);
}

std::string excerpt(std::string_view text) {
  constexpr std::size_t longest = 40;
  std::string result(text.substr(0, longest));
  for (char& letter : result) {
    if (letter < ' ' || letter > '~') letter = '?';
  }
  return "'" + result + (text.size() > longest ? "...'" : "'");
}

}  // namespace eostar
