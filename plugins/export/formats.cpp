// The names of the export formats.
#include <eostar/export.hpp>

#include "base/strings.hpp"

#include <fmt/format.h>

#include <array>

namespace eostar {
namespace {

constexpr auto export_format_names =
    std::to_array<std::string_view>({"compose", "lorene", "rns", "fuka", "sgrid", "elliptica", "lal", "csv",
                                     "stellarcollapse", "pycompose", "athtab", "spectre"});

}  // namespace

std::string_view to_string(ExportFormat format) {
  return export_format_names.at(static_cast<std::size_t>(format));
}

std::vector<ExportFormat> export_formats() {
  std::vector<ExportFormat> formats(export_format_names.size());
  for (std::size_t index = 0; index < formats.size(); ++index)
    formats[index] = static_cast<ExportFormat>(index);
  return formats;
}

ExportFormat parse_export_format(std::string_view name) {
  for (const ExportFormat format : export_formats()) {
    if (lower_case(name) == to_string(format)) return format;
  }
  throw InputError(fmt::format("there is no export to {}; there are {}", excerpt(name),
                               join({export_format_names.begin(), export_format_names.end()})));
}

bool is_cold(ExportFormat format) {
  return format != ExportFormat::stellarcollapse && format != ExportFormat::pycompose &&
         format != ExportFormat::athtab && format != ExportFormat::spectre;
}

}  // namespace eostar
