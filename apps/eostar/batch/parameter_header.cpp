#include "batch/parameter_header.hpp"

#include "base/strings.hpp"
#include "batch/parameter_names.hpp"
#include "formats/column_names.hpp"
#include "io/fields.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace eostar::app {
namespace {

constexpr std::string_view transition_prefix = "transition_";

/// A table may have a column B, gamma or source too.
bool names_a_table(std::string_view line, bool pressure_is_enough) {
  bool has_pressure = false;
  bool has_density = false;
  for (const ColumnLabel& label : parse_labels(line)) {
    if (label.role > ColumnRole::unrelated && label.logarithm == Logarithm::none)
      (label.role == ColumnRole::pressure ? has_pressure : has_density) = true;
  }
  return has_pressure && (has_density || pressure_is_enough);
}

bool is_parameter_unit(std::string_view text) {
  return parse_unit(text) || is_one_of(squeeze(text), "mev gev c2");
}

char header_separator(std::string_view line) {
  for (const char separator : {';', ',', '\t'}) {
    if (split_cells(line, separator).size() > 1) return separator;
  }
  return ' ';
}

std::string rival_models(const std::vector<ModelForm>& families, bool has_source) {
  if (families.size() + (has_source ? 1 : 0) < 2) return {};
  const auto columns = [](const ModelForm& form) { return excerpt(join(form.needed, ",")); };
  return fmt::format("both {} and {} could give the EoS; remove or rename one", columns(families[0]),
                     has_source ? "'source'" : columns(families[1]));
}

}  // namespace

std::optional<ParameterHeader> ParameterHeader::parse(std::string_view line) {
  ParameterHeader header;
  header.is_comment_ = is_blank_or_comment(line);
  line.remove_prefix(std::min(line.find_first_not_of("#!% "), line.size()));
  const std::string text = lower_case(with_plain_signs(line));
  header.separator_ = header_separator(text);
  const Cells cells = split_cells(text, header.separator_);
  std::vector<std::string> names;
  std::vector<std::string> units;
  for (const std::string_view cell : cells) {
    const std::size_t open =
        cell.ends_with(']') || cell.ends_with(')') ? cell.find_first_of("[(") : std::string_view::npos;
    const bool has_unit = open != std::string_view::npos && is_parameter_unit(cell.substr(open));
    if (!has_unit || open > 0 || names.empty()) {
      names.emplace_back(has_unit ? trim(cell.substr(0, open)) : cell);
      units.emplace_back();
    }
    if (has_unit) units.back() = cell.substr(open + 1, cell.size() - open - 2);
  }
  const std::vector<ModelForm> families = complete_forms(names);
  // Words between blanks may well be a title.
  const bool has_source =
      std::find(names.begin(), names.end(), "source") != names.end() &&
      (header.separator_ != ' ' || names.size() == 1 || contains(text, transition_prefix));
  if (!families.empty()) header.family_ = families[0].family;
  header.has_one_letter_ = !families.empty() && join(families[0].needed).size() == 1;
  const bool is_complete = !families.empty() || has_source;
  header.fault_ = is_complete ? rival_models(families, has_source) : incomplete_family(names);
  if (!is_complete && header.fault_.empty()) return std::nullopt;
  // A lone letter or a near miss may as well be a name in a row, a title, or the column of a table.
  const bool is_weak = !is_complete || header.has_one_letter_;
  if (is_weak && (contains(text, "=") || std::any_of(cells.begin(), cells.end(), looks_numeric)))
    return std::nullopt;
  if (names_a_table(line, is_weak)) return std::nullopt;
  header.is_complete_ = is_complete;
  for (const std::string& name : names) header.columns_.push_back(header.column_of(name));
  if (header.fault_.empty()) header.fault_ = header.fault_of_columns(names);
  for (std::size_t index = 0; index < names.size() && header.fault_.empty(); ++index)
    header.fault_ = header.columns_[index].take_unit(units[index]);
  // A lone source is the whole line, since a path may have blanks.
  if (names.size() == 1 && has_source) header.separator_ = '\n';
  return header;
}

std::string ParameterHeader::Column::take_unit(std::string_view text) {
  if (!is_number() || text.empty() || text == "-" || squeeze(text) == squeeze(measure->unit)) return {};
  try {
    in_own_units({1, std::string(text)}, *measure, name);
  } catch (const InputError&) {
    return fmt::format("the column {} cannot be in {}", excerpt(name), excerpt(text));
  }
  unit = text;
  return {};
}

bool ParameterHeader::take_units(std::string_view line, const Location& location) {
  Cells cells = split_cells(line, separator_);
  if (!fit_cells(cells, separator_, columns_.size())) return false;
  bool has_unit = false;
  for (std::size_t index = 0; index < cells.size(); ++index) {
    if (!columns_[index].is_number()) continue;
    if (parse_number(cells[index])) return false;
    has_unit = has_unit || is_parameter_unit(cells[index]);
  }
  for (std::size_t index = 0; has_unit && index < cells.size(); ++index) {
    if (const std::string fault = columns_[index].take_unit(cells[index]); !fault.empty())
      throw InputError(location, fault);
  }
  return has_unit;
}

bool ParameterHeader::is_prose(std::string_view line) const {
  const Cells words = split_cells(line, ' ');
  if (words.empty() || looks_numeric(words[0]) || has_sources()) return false;
  const Cells cells = split_cells(line, separator_);
  return separator_ == ' ' ? std::ranges::none_of(cells, looks_numeric) && cells.size() > 1
                           : cells.size() != columns_.size() && std::ranges::none_of(cells, looks_numeric);
}

ParameterHeader::Column ParameterHeader::column_of(const std::string& name) const {
  if (name == "name" || name == "id") return {name, Role::name};
  if (name == "source" && has_sources()) return {name, Role::source};
  if (const Parameter* const part = transition_part(name))
    return {name, Role::transition, part->is_small, &part->measure};
  if (const Parameter* const own = parameter_of(family_, name))
    return {name, Role::parameter, own->is_small, &own->measure};
  return {name};
}

std::string ParameterHeader::fault_of_columns(const std::vector<std::string>& names) const {
  for (const Column& column : columns_) {
    if (column.role == Role::ignored) {
      if (std::string cause = near_parameter(column.name, family_, names); !cause.empty()) return cause;
    } else if (std::count(names.begin(), names.end(), column.name) > 1) {
      return fmt::format("the header names {} twice; remove or rename one", excerpt(column.name));
    }
  }
  return {};
}

std::vector<std::string> ParameterHeader::ignored() const {
  std::vector<std::string> names;
  for (const Column& column : columns_) {
    if (column.role == Role::ignored && !column.name.empty()) names.push_back(excerpt(column.name));
  }
  return names;
}

std::size_t ParameterHeader::columns_before_numbers() const {
  return static_cast<std::size_t>(std::ranges::find_if(columns_, &Column::is_number) - columns_.begin());
}

std::size_t ParameterHeader::columns_after_numbers() const {
  const auto last = std::find_if(columns_.rbegin(), columns_.rend(), std::mem_fn(&Column::is_number));
  return static_cast<std::size_t>(last - columns_.rbegin());
}

bool ParameterHeader::rests_on_one_letter() const {
  return has_one_letter_ && (separator_ == ' ' || is_comment_) && !ignored().empty();
}

bool ParameterHeader::fits(std::string_view line) const {
  Cells cells = split_cells(line, separator_);
  if (!fit_cells(cells, separator_, columns_.size())) return false;
  if (!is_complete_)
    return std::any_of(cells.begin(), cells.end(), [](std::string_view cell) {
      return parse_number(replace_all(cell, ",", ".")).has_value();
    });
  bool has_number = false;
  for (std::size_t index = 0; index < cells.size(); ++index) {
    if (!columns_[index].is_number() || cells[index].empty()) continue;
    if (!looks_numeric(cells[index])) return false;
    has_number = true;
  }
  return has_number || has_sources();
}

bool ParameterHeader::may_be_row(std::string_view comment) const {
  const bool starts_with_text = columns_[0].role == Role::name || columns_[0].role == Role::ignored;
  return starts_with_text && comment.size() > 1 && is_digit(comment[1]) && fits(comment);
}

void ParameterHeader::note_decimal_marks(std::string_view line) {
  Cells cells = split_cells(line, separator_);
  if (fit_cells(cells, separator_, columns_.size())) note_decimal_marks(cells);
}

void ParameterHeader::note_decimal_marks(const Cells& cells) {
  for (std::size_t index = 0; index < cells.size(); ++index) {
    if (columns_[index].is_number()) marks_.note(cells[index], columns_[index].is_small);
  }
}

void ParameterHeader::fill(BatchItem& item, const Column& column, std::string_view cell) const {
  if (column.role == Role::ignored || cell.empty()) return;
  if (!column.is_number()) {
    std::string& text = column.role == Role::name ? item.name : item.source;
    if (text.empty()) text = replace_all(cell, "\"\"", "\"");
    return;
  }
  const double value = cell_number(cell, column.name);
  if (!std::isfinite(value))
    throw InputError(fmt::format("{} must be a number, not {}", column.name, excerpt(cell)));
  if (!column.is_small) marks_.require_one_reading(cell, column.name);
  const bool is_transition = column.role == Role::transition;
  std::string& text = is_transition ? item.transition : item.source;
  text += fmt::format("{}{}={}{}", text.empty() || text.ends_with(':') ? "" : ",",
                      column.name.substr(is_transition ? transition_prefix.size() : 0), value,
                      column.unit.empty() ? "" : " " + column.unit);
}

Cells ParameterHeader::checked_cells(std::string_view line) const {
  Cells cells = split_cells(line, separator_);
  const std::size_t written = cells.size();
  const bool has_width = fit_cells(cells, separator_, columns_.size());
  // The second half of an unquoted "1,200" can hide in a last cell that is empty or has no name.
  const bool overflows = has_width ? !columns_.back().is_number() && looks_numeric(cells.back()) &&
                                         (written > columns_.size() || columns_.back().name.empty())
                                   : written > columns_.size();
  const std::string cut = overflows ? cut_number(cells, separator_) : "";
  if (has_width && cut.empty()) return cells;
  const std::size_t named = columns_.size() - (columns_.back().name.empty() ? 1 : 0);
  throw InputError(fmt::format(
      "the line has {} cells, and the header {}{}", written, has_width ? named : columns_.size(),
      cut.empty() ? "" : fmt::format("; if {} is one number, write it without a separator", excerpt(cut))));
}

BatchItem ParameterHeader::item(std::string_view line, const Location& location) {
  BatchItem item{.source = has_sources() ? "" : family_ + ":"};
  try {
    const Cells cells = checked_cells(line);
    note_decimal_marks(cells);
    for (std::size_t index = 0; index < cells.size(); ++index) fill(item, columns_[index], cells[index]);
    if (item.source.empty()) throw InputError("the source is empty");
  } catch (const InputError& error) {
    item.fault = location.describe(error.what());
  }
  return item;
}

}  // namespace eostar::app
