#include "io/ecsv.hpp"

#include "base/strings.hpp"
#include "io/cells.hpp"

#include <vector>

namespace eostar {
namespace {

/// The value of a key in "- {name: p, unit: MeV / fm3}" or "unit: MeV / fm3", or nothing.
std::string_view yaml_value(std::string_view line, std::string_view key) {
  for (auto at = line.find(key); at != std::string_view::npos; at = line.find(key, at + 1)) {
    const std::string_view before = trim(line.substr(0, at));
    if (!before.empty() && !contains("-{,", before.substr(before.size() - 1))) continue;
    std::string_view value = trim(line.substr(at + key.size()));
    if (value.starts_with('\'') || value.starts_with('"'))
      return value.substr(1, value.find(value[0], 1) - 1);
    return trim(value.substr(0, value.find_first_of(",}")));
  }
  return {};
}

}  // namespace

void EcsvOpening::take_yaml(std::string_view line) {
  if (line.size() > 1 && line[1] != ' ' && line[1] != '-')
    part_ = line.substr(1).starts_with("datatype:") ? Part::columns : Part::yaml;
  if (part_ != Part::columns) return;
  if (const auto name = yaml_value(line, "name:"); !name.empty()) name_ = lower_case(name);
  if (const auto unit = yaml_value(line, "unit:"); !unit.empty()) units_[name_] = unit;
}

void EcsvOpening::rewrite(std::string& line) {
  if (part_ == Part::start) part_ = contains(line, "# %ECSV") ? Part::yaml : Part::start;
  if (part_ == Part::start || part_ == Part::rest || trim(line).empty()) return;
  if (line.starts_with('#')) {
    take_yaml(std::string_view(line).substr(1));
    return line.clear();
  }
  part_ = Part::rest;
  char separator = ' ';
  for (const char other : {'\t', ',', ';'})
    separator = split_cells(line, other).size() > 1 ? other : separator;
  std::vector<std::string> headings;
  for (const std::string_view name : split_cells(line, separator)) {
    const auto unit = units_.find(lower_case(name));
    const std::string heading = std::string(name) + (unit == units_.end() ? "" : "[" + unit->second + "]");
    headings.push_back(heading.find_first_of(" ,") == std::string::npos ? heading : '"' + heading + '"');
  }
  line = join(headings, {&separator, 1});
}

}  // namespace eostar
