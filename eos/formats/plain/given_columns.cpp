// The options `columns` and `units`, and where they contradict a header.
#include "base/diagnostic_kinds.hpp"
#include "base/option_errors.hpp"
#include "base/strings.hpp"
#include "formats/plain/header.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace eostar {
namespace {

bool is_placeholder(std::string_view item) { return item.empty() || is_one_of(item, "- _ skip x"); }

bool is_same_factor(double left, double right) { return std::abs(left / right - 1) <= 1e-9; }

void take_given_columns(Labels& labels, const Sheet& sheet, const std::string& columns) {
  auto items = split(columns, ',');
  const std::size_t count = items.size();
  sheet.drop_empty_columns(items);
  if (items.size() > sheet.width)
    throw option_error("columns", fmt::format(" names {} columns of {}", count, sheet.width), {sheet.file});
  items.resize(sheet.width);
  for (std::size_t index = 0; index < items.size(); ++index) {
    Labels parsed(1, ColumnLabel{ColumnRole::skipped});
    if (!is_placeholder(items[index])) parsed = parse_labels(items[index]);
    if (parsed.size() != 1 || parsed[0].role == ColumnRole::other ||
        parsed[0].role == ColumnRole::unrelated) {
      throw option_error(
          "columns",
          fmt::format(
              " takes p, e, nb, rho0, specific_energy, energy_per_baryon, internal_energy_per_baryon, "
              "internal_energy_density and mu, also after log10_ or ln_, or x for a column to skip; not {}",
              excerpt(items[index])));
    }
    ColumnLabel given = parsed[0];
    given.is_role_given = true;
    given.is_unit_given = !given.unit.empty();
    if (given.unit.empty()) given.unit = labels[index].unit;
    labels[index] = std::move(given);
  }
}

void require_known_unit(std::string_view unit) {
  if (is_column_unit(unit)) return;
  throw option_error("units",
                     fmt::format(" takes nuclear, cgs, si, geometric, km, m, cm, or a unit for each column "
                                 "such as fm^-3,g/cm^3,dyn/cm^2; not {}",
                                 excerpt(unit)));
}

/// One unit of energy density for all leaves the other dimensions in their own.
void take_shared_unit(Labels& labels, std::string_view unit) {
  require_known_unit(unit);
  for (ColumnLabel& label : labels) {
    const bool has_other_dimension =
        label.role >= ColumnRole::specific_energy && label.role <= ColumnRole::number_density;
    if (!has_other_dimension || is_unit_system(unit)) {
      label.unit = unit;
      label.is_unit_given = true;
    } else if (label.unit.empty() && (label.is_role_given || label.role != ColumnRole::number_density)) {
      label.unit = "nuclear";
    }
  }
}

void take_given_units(Labels& labels, const Sheet& sheet, const std::string& option) {
  auto units = split(option, ',');
  if (units.size() == 1) return take_shared_unit(labels, units[0]);
  const std::size_t count = units.size();
  sheet.drop_empty_columns(units);
  if (units.size() > labels.size())
    throw option_error("units", fmt::format(" lists {} units for {} columns", count, labels.size()),
                       {sheet.file});
  for (std::size_t index = 0; index < units.size(); ++index) {
    ColumnLabel& label = labels[index];
    const bool is_unused = label.role <= ColumnRole::unrelated;
    if (is_unused && !is_column_unit(units[index])) continue;
    require_known_unit(units[index]);
    label.unit = units[index];
    label.is_unit_given = true;
  }
}

std::string given_option(const LoadOptions& options) {
  return options.units.empty() ? spell_option("columns") : spell_option("units", options.units);
}

std::vector<std::string> contradicted_labels(const Labels& stated, const Layout& layout,
                                             const LoadOptions& options) {
  std::vector<std::string> names;
  std::vector<std::string> units;
  for (const SheetColumn& used : layout.columns()) {
    const ColumnLabel& own = stated[used.index];
    const bool is_open =
        own.role == ColumnRole::other ||
        (own.role == ColumnRole::some_density && used.role != ColumnRole::pressure) ||
        (own.role == ColumnRole::number_density && own.unit.empty() && is_density(used.role)) ||
        (is_energy(own.role) && is_energy(used.role) && own.unit.empty());
    const std::string name = role_name(used.role, used.logarithm);
    if (!options.columns.empty() && !is_open && own.role != used.role)
      names.push_back(fmt::format("column {} {}, not {}", used.index + 1, excerpt(own.name), excerpt(name)));
    const auto unit = role_unit(own.unit, used.role);
    const bool is_inferred = used.role == ColumnRole::number_density && is_unit_system(own.unit);
    if (unit && !is_inferred && !is_same_factor(unit->factor, used.factor))
      units.push_back(fmt::format("{} in {}", name, own.unit));
  }
  std::vector<std::string> found;
  if (!names.empty())
    found.push_back(spell_option("columns") + " contradicts the header, which calls " +
                    join(names, ", and "));
  if (!units.empty())
    found.push_back(
        fmt::format("{} contradicts the header, which has {}", given_option(options), join(units)));
  return found;
}

/// A unit that eostar does not know, or one in the header's prose, may contradict the options too.
std::vector<std::string> other_mentioned_units(const Labels& stated, const Layout& layout, const Sheet& sheet,
                                               const LoadOptions& options) {
  std::vector<std::string> others = units_in_header(sheet);
  if (uses_any(layout, others)) others.clear();
  for (const SheetColumn& column : layout.columns()) {
    const std::string& unit = stated[column.index].unit;
    if (!is_density(column.role) && !unit.empty() && !is_column_unit(unit)) others.push_back(unit);
  }
  if (others.empty()) return {};
  return {fmt::format("{} may contradict the header, which mentions {}", given_option(options),
                      excerpt(others[0]))};
}

}  // namespace

Labels with_plain_options(Labels labels, const Sheet& sheet, const LoadOptions& options) {
  if (!options.columns.empty()) take_given_columns(labels, sheet, options.columns);
  if (!options.units.empty()) take_given_units(labels, sheet, options.units);
  return labels;
}

std::vector<Diagnostic> contradictions(const PlainHeader& header, const Layout& used, const Sheet& sheet,
                                       const LoadOptions& options) {
  if (options.columns.empty() && options.units.empty()) return {};
  std::vector<std::string> found = contradicted_labels(header.labels, used, options);
  if (found.empty()) found = other_mentioned_units(header.labels, used, sheet, options);
  std::vector<Diagnostic> warnings;
  warnings.reserve(found.size());
  for (const std::string& text : found)
    warnings.push_back(
        {Severity::warning, {sheet.file, header.line}, text + "; the option is followed", kind::option});
  return warnings;
}

}  // namespace eostar
