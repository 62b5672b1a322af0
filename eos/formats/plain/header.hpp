// What the header of a plain table, and the options, say of its columns.
#pragma once

#include <eostar/load.hpp>
#include "formats/layout.hpp"

namespace eostar {

struct PlainHeader {
  Labels labels{};       ///< One for each column of the sheet. They are blank if no line names the columns.
  std::size_t line = 0;  ///< Of the names.
  std::size_t unfit_names = 0;  ///< The number of names, if it is not that of the columns.
};

PlainHeader read_plain_header(const Sheet& sheet);

/// The units of pressure or energy density that stand anywhere in the header.
std::vector<std::string> units_in_header(const Sheet& sheet);

/// The labels with `columns` and `units` put over them. Throws InputError for a bad option.
Labels with_plain_options(Labels labels, const Sheet& sheet, const LoadOptions& options);

/// Warnings of where the options give a column another meaning or unit than the header does.
std::vector<Diagnostic> contradictions(const PlainHeader& header, const Layout& used, const Sheet& sheet,
                                       const LoadOptions& options);

/// The layout, if the labels leave nothing open. Otherwise the cause says what they do.
struct StatedLayout {
  std::optional<Layout> layout{};
  std::string cause{};
  const char* option = "columns";
};
StatedLayout stated_layout(Labels labels, const Sheet& sheet, double mass_per_baryon);

}  // namespace eostar
