#include "io/headings.hpp"

#include "base/strings.hpp"
#include "base/units.hpp"
#include "io/cells.hpp"

#include <algorithm>

namespace eostar {
namespace {

constexpr std::size_t most_words_in_a_name = 4;

bool opens_bracket(char letter) { return letter == '[' || letter == '('; }

std::size_t closing_bracket(std::string_view text, std::size_t open) {
  int depth = 0;
  for (std::size_t at = open; at < text.size(); ++at) {
    if (opens_bracket(text[at])) ++depth;
    if ((text[at] == ']' || text[at] == ')') && --depth == 0) return at;
  }
  return std::string_view::npos;
}

/// With a blank after each unit, since "R[km]M[Msun]" needs none.
std::string with_parted_units(std::string_view line) {
  std::string text = replace_all(line, "\t", " ");
  for (auto at = text.find_first_of("[(", 1); at != std::string::npos; at = text.find_first_of("[(", at)) {
    const bool follows_name = text[at - 1] != ' ';
    at = closing_bracket(text, at);
    if (at != std::string::npos && follows_name) text.insert(at + 1, " ");
  }
  return text;
}

/// Cuts at a separator outside brackets and quotes, and keeps empty parts.
std::vector<std::string> heading_parts(std::string_view line, std::string_view separator) {
  std::vector<std::string> parts(1);
  int depth = 0;
  bool is_quoted = false;
  for (std::size_t at = 0; at < line.size(); ++at) {
    const char letter = line[at];
    if (opens_bracket(letter)) ++depth;
    if ((letter == ']' || letter == ')') && depth > 0) --depth;
    if (letter == '"') {
      is_quoted = !is_quoted;
    } else if (depth == 0 && !is_quoted && line.substr(at).starts_with(separator)) {
      parts.emplace_back();
    } else {
      parts.back() += letter;
    }
  }
  for (std::string& part : parts) part = std::string(trim(part));
  return parts;
}

/// Reads "T [MeV]", "T/MeV", "T_MeV" and "T in MeV".
Heading heading_of(std::string_view text, const Vocabulary& vocabulary) {
  const std::size_t open = text.find_first_of("[(");
  if (open != std::string_view::npos && open > 0 && closing_bracket(text, open) == text.size() - 1) {
    return {std::string(trim(text.substr(0, open))),
            std::string(trim(text.substr(open + 1, text.size() - open - 2)))};
  }
  if (vocabulary.is_name(text)) return {std::string(text)};
  constexpr std::size_t longest_name = 60;
  for (auto cut = text.find_first_of("_/ "); cut < longest_name; cut = text.find_first_of("_/ ", cut + 1)) {
    const std::string_view name = trim(text.substr(0, cut));
    std::string_view unit = trim(text.substr(cut + 1));
    if (unit.starts_with("in ") || unit.starts_with("/ ")) unit = trim(unit.substr(2));
    if (vocabulary.is_name(name) && vocabulary.is_unit(unit)) return {std::string(name), std::string(unit)};
  }
  return {std::string(text)};
}

/// The number of words from `first` on that make up the longest known name, or else 1.
std::size_t words_in_name(const std::vector<std::string>& words, std::size_t first,
                          const Vocabulary& vocabulary) {
  std::size_t count = 1;
  std::string phrase = words[first];
  for (std::size_t next = first + 1; next < std::min(words.size(), first + most_words_in_a_name); ++next) {
    // "Y e" and "n b" are more likely two columns.
    if (phrase.size() < 3 || words[next].size() < 2 || name_letters(words[next]).empty()) break;
    if (opens_bracket(words[next][0]) || phrase.find_first_of("[(") != std::string::npos) break;
    phrase += " " + words[next];
    if (vocabulary.is_name(heading_of(phrase, vocabulary).name)) count = next - first + 1;
  }
  return count;
}

/// The number of words from `first` on that give the unit of the name before them.
std::size_t words_in_unit(const std::vector<std::string>& words, std::size_t first,
                          const Vocabulary& vocabulary) {
  if (first == words.size()) return 0;
  if (opens_bracket(words[first][0])) return 1;
  const bool is_linked = (words[first] == "in" || words[first] == "/") && first + 1 < words.size();
  if (is_linked) return vocabulary.is_unit(words[first + 1]) ? 2 : 0;
  const bool is_unit = words[first].size() > 1 && vocabulary.is_unit(words[first]);
  return is_unit && !vocabulary.is_name(words[first]) ? 1 : 0;
}

std::vector<Heading> headings_between_blanks(std::string_view line, const Vocabulary& vocabulary) {
  std::vector<std::string> words = heading_parts(with_parted_units(line), " ");
  std::erase(words, "");
  std::vector<Heading> headings;
  for (std::size_t at = 0; at < words.size();) {
    std::string text = words[at];
    const std::size_t name_end = at + words_in_name(words, at, vocabulary);
    while (++at < name_end) text += " " + words[at];
    const bool is_known = vocabulary.is_name(text);
    const bool has_bracket = at < words.size() && opens_bracket(words[at][0]) && !opens_bracket(text[0]);
    const bool takes_unit = heading_of(text, vocabulary).unit.empty() && (is_known || has_bracket);
    const std::size_t end = at + (takes_unit ? words_in_unit(words, at, vocabulary) : 0);
    for (; at < end; ++at) text += " " + words[at];
    headings.push_back(heading_of(text, vocabulary));
  }
  return headings;
}

std::vector<Heading> headings_between(std::string_view line, std::string_view separator,
                                      const Vocabulary& vocabulary, std::size_t width) {
  std::vector<std::string> parts = heading_parts(line, separator);
  while (!parts.empty() && parts.back().empty()) parts.pop_back();
  if (is_space(separator[0]) && !(separator == "\t" && parts.size() == width)) std::erase(parts, "");
  std::vector<Heading> headings;
  headings.reserve(parts.size());
  for (const std::string& part : parts) headings.push_back(heading_of(part, vocabulary));
  return headings;
}

/// Without the comment mark, a remark at the end, and an opening such as "columns: ".
std::string_view heading_text(std::string_view line) {
  line.remove_prefix(std::min(line.find_first_not_of("#!%/| "), line.size()));
  line = line.substr(0, line.find(" # "));
  const std::size_t colon = line.find(": ");
  return colon != std::string_view::npos && colon == line.rfind(": ") ? line.substr(colon + 2) : line;
}

/// The names in "1:R 2:M", "(1) R (2) M" or "column 3: k2", if their numbers go on from `known`.
std::vector<std::string> numbered_names(std::string_view line, std::size_t known) {
  std::vector<std::string> names;
  for (std::string_view word : split_cells(line, ' ')) {
    word.remove_prefix(std::min(word.find_first_not_of("#!%"), word.size()));
    if (name_letters(word).empty() || is_named(word, "col column columns")) continue;
    const std::string number = std::to_string(known + names.size() + 1);
    const std::string_view bare = word.substr(word[0] == '(' || word[0] == '[' ? 1 : 0);
    const std::string_view rest = bare.substr(std::min(number.size(), bare.size()));
    if (bare.starts_with(number) && (rest.empty() || contains(":.)]=", rest.substr(0, 1)))) {
      names.emplace_back(rest.substr(rest.empty() ? 0 : 1));
    } else if (names.empty()) {
      return {};
    } else {
      names.back().append(" ").append(word);
    }
  }
  return names;
}

}  // namespace

std::vector<HeaderLine> with_numbered_names(const std::vector<HeaderLine>& header) {
  std::vector<HeaderLine> lines = header;
  std::vector<std::string> names;
  std::size_t last = 0;
  for (const HeaderLine& line : header) {
    for (const std::string& name : numbered_names(line.text, names.size())) {
      names.push_back(replace_all(replace_all(name, ",", " "), ";", " "));
      last = line.line;
    }
  }
  if (names.size() > 1) lines.push_back({join(names, ";"), last});
  return lines;
}

Headings split_headings(std::string_view line, const Vocabulary& vocabulary, std::size_t width) {
  const std::string plain = with_plain_signs(line);
  const std::string_view text = heading_text(plain);
  for (const std::string_view separator : {";", ",", "|"}) {
    if (heading_parts(text, separator).size() > 1)
      return {headings_between(text, separator, vocabulary, width), separator[0]};
  }

  const auto rank = [&](const Headings& headings) {
    const auto is_known = [&vocabulary](const Heading& heading) { return vocabulary.is_name(heading.name); };
    return std::pair(headings.columns.size() == width,
                     std::count_if(headings.columns.begin(), headings.columns.end(), is_known));
  };
  Headings best{headings_between_blanks(text, vocabulary), ' '};
  for (const std::string_view separator : {"  ", "\t"}) {
    if (!contains(trim(text), separator)) continue;
    Headings wide{headings_between(text, separator, vocabulary, width), separator[0]};
    if (wide.columns.size() == width && rank(wide) >= rank(best)) best = std::move(wide);
  }
  return best;
}

std::string name_letters(std::string_view name) {
  std::string letters = lower_case(name);
  for (const auto& [from, to] : {std::pair{"\u039b", "lambda"},
                                 {"\u03bb", "lambda"},
                                 {"\u03c1", "rho"},
                                 {"\u03b5", "epsilon"},
                                 {"\u03b3", "gamma"},
                                 {"\u0393", "gamma"},
                                 {"\u2609", "sun"},
                                 {"\u2299", "sun"},
                                 {"\u2082", "2"},
                                 {"\u00b2", "2"},
                                 {"\u00b3", "3"}}) {
    if (contains(letters, from)) letters = replace_all(letters, from, to);
  }
  std::erase_if(letters, [](char letter) { return !is_digit(letter) && (letter < 'a' || letter > 'z'); });
  return letters;
}

bool is_named(std::string_view name, std::string_view words) { return is_one_of(name_letters(name), words); }

}  // namespace eostar
