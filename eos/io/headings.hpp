// A header as one name and unit for each column, where a name may have several words.
#pragma once

#include "io/sheet.hpp"

#include <string>
#include <string_view>
#include <vector>

namespace eostar {

struct Heading {
  std::string name{};
  std::string unit{};  ///< As written, and empty if there is none.
};

/// What a kind of file calls its columns. Between blanks, only this tells where a name ends.
struct Vocabulary {
  bool (*is_name)(std::string_view text);
  bool (*is_unit)(std::string_view text);
};

struct Headings {
  std::vector<Heading> columns{};  ///< Unnamed ones are kept, except at the end.
  char separator = ' ';
};

/// Splits a line such as "# Radius [km]  Gravitational mass (Msun)" or "T/MeV, nb_fm3". Where it can be
/// split in several ways, one that gives `width` columns is taken.
Headings split_headings(std::string_view line, const Vocabulary& vocabulary, std::size_t width = 0);

/// The header's lines, and one more made of all numbered names, as in "1:R 2:M" or "# column 3: k2".
std::vector<HeaderLine> with_numbered_names(const std::vector<HeaderLine>& header);

/// The small letters and digits of a name, with Greek letters and raised digits spelled out.
std::string name_letters(std::string_view name);

/// Whether the letters of a name are one of these words, which blanks separate.
bool is_named(std::string_view name, std::string_view words);

}  // namespace eostar
