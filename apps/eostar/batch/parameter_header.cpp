#include "batch/parameter_header.hpp"

#include "base/fields.hpp"
#include "base/strings.hpp"
#include "formats/column_names.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace eostar::app {
namespace {

struct ModelFamily {
  std::string_view name;
  std::string_view parameters;  ///< "#" stands for a node's number.
};

constexpr auto model_families = std::to_array<ModelFamily>({{"piecewise", "log_p1 gamma1 gamma2 gamma3"},
                                                            {"sound-speed", "n# cs2_#"},
                                                            {"sound-speed", "e# cs2_#"},
                                                            {"sound-speed", "mu# cs2_#"},
                                                            {"polytrope", "k gamma"},
                                                            {"bag", "b"}});
constexpr std::string_view transition_prefix = "transition_";

bool is_parameter_of(std::string_view family, std::string_view name) {
  const std::size_t digits = name.find_last_not_of("0123456789") + 1;
  const std::string pattern = digits < name.size() ? std::string(name.substr(0, digits)) + "#" : "";
  return std::any_of(model_families.begin(), model_families.end(), [&](const ModelFamily& model) {
    const auto names = split(model.parameters, ' ');
    return model.name == family &&
           std::any_of(names.begin(), names.end(), [&](auto own) { return own == name || own == pattern; });
  });
}

/// A blank as the separator stands for any run of blanks.
std::vector<std::string> split_cells(std::string_view line, char separator) {
  std::vector<std::string> cells(1);
  bool is_quoted = false;
  char before = 0;
  for (const char letter : separator == ' ' ? trim(line) : line) {
    const bool separates = !is_quoted && (letter == separator || (separator == ' ' && is_space(letter)));
    if (letter == '"') {
      if (before == '"' && !is_quoted) cells.back() += '"';
      is_quoted = !is_quoted;
    } else if (!separates) {
      cells.back() += letter;
    } else if (separator != ' ' || !is_space(before)) {
      cells.emplace_back();
    }
    before = letter;
  }
  for (std::string& cell : cells) cell = std::string(trim(cell));
  return cells;
}

}  // namespace

std::optional<ParameterHeader> ParameterHeader::parse(std::string_view line) {
  line.remove_prefix(std::min(line.find_first_not_of("# "), line.size()));
  // A table may have a column B or source too.
  const auto labels = parse_labels(line);
  const auto is_pressure = [](const ColumnLabel& label) { return label.role == ColumnRole::pressure; };
  if (std::any_of(labels.begin(), labels.end(), is_pressure)) return std::nullopt;
  ParameterHeader header;
  const std::string_view separators = ";,\t";
  const auto* const used = std::find_if(separators.begin(), separators.end(), [line](char mark) {
    return contains(line, {&mark, 1});
  });
  header.separator_ = used == separators.end() ? ' ' : *used;
  const std::vector<std::string> names = split_cells(lower_case(line), header.separator_);
  const auto has = [&names](std::string_view name) {
    return std::find(names.begin(), names.end(), replace_all(name, "#", "1")) != names.end();
  };
  for (const ModelFamily& family : model_families) {
    const auto needed = split(family.parameters, ' ');
    if (header.family_.empty() && std::all_of(needed.begin(), needed.end(), has))
      header.family_ = family.name;
  }
  // Words between blanks may well be a title.
  if (header.family_.empty() && (!has("source") || (header.separator_ == ' ' && names.size() > 1)))
    return std::nullopt;
  for (const std::string& name : names) header.columns_.push_back({name, header.role_of(name)});
  return header;
}

ParameterHeader::Role ParameterHeader::role_of(const std::string& name) const {
  if (name == "name" || name == "id") return Role::name;
  if (name == "source" && has_sources()) return Role::source;
  if (name == "transition_p" || name == "transition_jump" || name == "transition_cs2")
    return Role::transition;
  return is_parameter_of(family_, name) ? Role::parameter : Role::ignored;
}

std::vector<std::string> ParameterHeader::ignored() const {
  std::vector<std::string> names;
  for (const Column& column : columns_) {
    if (column.role == Role::ignored && !column.name.empty()) names.push_back(excerpt(column.name));
  }
  return names;
}

void ParameterHeader::fill(BatchItem& item, const Column& column, const std::string& cell) {
  if (column.role == Role::ignored || cell.empty()) return;
  if (column.role == Role::name || column.role == Role::source) {
    std::string& text = column.role == Role::name ? item.name : item.source;
    if (text.empty()) text = cell;
    return;
  }
  const bool is_transition = column.role == Role::transition;
  std::string& text = is_transition ? item.transition : item.source;
  const double value = number_argument(replace_all(cell, ",", "."), column.name);
  text += fmt::format("{}{}={}", text.empty() || text.ends_with(':') ? "" : ",",
                      column.name.substr(is_transition ? transition_prefix.size() : 0), value);
}

BatchItem ParameterHeader::item(std::string_view line, const Location& location) const {
  std::vector<std::string> cells = split_cells(line, separator_);
  while (cells.size() > columns_.size() && cells.back().empty()) cells.pop_back();
  BatchItem item{.source = has_sources() ? "" : family_ + ":"};
  try {
    if (cells.size() != columns_.size())
      throw InputError(
          fmt::format("the line has {} cells, and the header {}", cells.size(), columns_.size()));
    for (std::size_t index = 0; index < cells.size(); ++index) fill(item, columns_[index], cells[index]);
    if (item.source.empty()) throw InputError("the source is empty");
  } catch (const InputError& error) {
    item.fault = location.describe(error.what());
  }
  return item;
}

}  // namespace eostar::app
