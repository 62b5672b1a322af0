#include "formats/single_file.hpp"

#include "base/diagnostic_kinds.hpp"
#include "base/option_errors.hpp"
#include "base/strings.hpp"
#include "cold/interpolation.hpp"
#include "formats/plain/header.hpp"
#include "formats/plain/report.hpp"
#include "io/table_markup.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace eostar {
namespace {

std::optional<Layout> known_format(const Sheet& sheet) {
  for (const auto recognise : {recognise_lorene, recognise_rns, recognise_lal, recognise_sgrid}) {
    if (auto layout = recognise(sheet)) return layout;
  }
  return std::nullopt;
}

/// A number cut short by a broken download still reads as a number, but it loses its exponent.
void refuse_cut_exponent(std::string_view text, const Sheet& sheet) {
  if (text.ends_with('\n') || sheet.rows() < 2) return;
  if (static_cast<std::size_t>(std::ranges::count(text, '\n')) + 1 != sheet.lines.back()) return;
  const double last = sheet.at(sheet.rows() - 1, sheet.width - 1);
  const double before = sheet.at(sheet.rows() - 2, sheet.width - 1);
  if (before != 0 && last != 0 && std::abs(std::log10(std::abs(last / before))) >= 3) {
    throw InputError(sheet.location(sheet.rows() - 1),
                     "the file ends in the middle of a number; is it cut off?");
  }
}

/// A first row that has lost its other values looks like a count of rows.
void refuse_false_count(const Sheet& sheet) {
  const std::size_t stated = sheet.stated_rows.value_or(sheet.rows());
  if ((stated + 1 >= sheet.rows() && stated <= sheet.rows() + 1) || stated == sheet.width) return;
  const auto line = std::ranges::find(sheet.header, sheet.stated_rows_line, &HeaderLine::line);
  const bool is_title = line != sheet.header.end() && !contains(line->text, "#") &&
                        squeeze(line->text).find_first_not_of("0123456789e") != std::string::npos;
  if (is_title) return;
  throw InputError({sheet.file, sheet.stated_rows_line},
                   fmt::format("the line is neither a row of {} numbers nor the number of rows, which is {}",
                               sheet.width, sheet.rows()));
}

/// The order of trust: the options, a format with a count of rows, the header, a bare format, the physics.
class SheetReader {
 public:
  SheetReader(const Sheet& sheet, const LoadOptions& options) : sheet_(sheet), options_(options) {}

  ColdRows read() {
    const bool has_options = !options_.columns.empty() || !options_.units.empty();
    std::optional<Layout> known = has_options ? std::nullopt : known_format(sheet_);
    if (known) known->mass_per_baryon = options_.mass_per_baryon;
    if (known && sheet_.width > 3) return checked(*known);
    refuse_false_count(sheet_);
    header_ = read_plain_header(sheet_);
    const Labels labels = with_plain_options(header_.labels, sheet_, options_);
    const StatedLayout stated = stated_layout(labels, sheet_, options_.mass_per_baryon);
    if (stated.layout) return has_options ? rows_of(*stated.layout) : checked(*stated.layout);
    if (known && (known->format == "lal" || uses_any(*known, units_in_header(sheet_))))
      return checked(*known);
    std::vector<TableReading> readings = infer(labels);
    if (known && (readings.empty() || keeps_sgrid(readings))) return sgrid_rows(*known, readings);
    if (!readings.empty()) return inferred(readings, "");
    readings = overruling_readings();
    if (!readings.empty())
      return inferred(readings, "the numbers do not fit what the header says, so they are ");
    refuse(stated);
  }

 private:
  [[nodiscard]] std::vector<TableReading> infer(const Labels& labels) const {
    return best_readings(candidate_readings(sheet_, labels, options_.mass_per_baryon),
                         units_in_header(sheet_));
  }

  /// Those that the numbers prove, whatever the header says.
  [[nodiscard]] std::vector<TableReading> overruling_readings() const {
    Labels blank(sheet_.width);
    for (std::size_t index = 0; index < header_.labels.size(); ++index) {
      if (header_.labels[index].role == ColumnRole::unrelated) blank[index].role = ColumnRole::unrelated;
    }
    std::vector<TableReading> readings = infer(with_plain_options(std::move(blank), sheet_, options_));
    std::erase_if(readings, [](const TableReading& reading) { return !reading.evidence.is_proved(); });
    return readings;
  }

  static bool is_in_solar_units(const TableReading& reading) {
    return reading.layout.pressure.unit == "Msun^-2" && reading.layout.energy &&
           reading.layout.energy->role == ColumnRole::specific_energy;
  }

  /// SGRID's units are its convention, and hold unless the stars speak against them. Quark stars, whose size
  /// is less sure, cannot speak for them.
  static bool keeps_sgrid(const std::vector<TableReading>& readings) {
    const auto own = std::ranges::find_if(readings, is_in_solar_units);
    return own != readings.end() &&
           (readings.size() == 1 || (own->evidence.size_misfit < 0.18 && !starts_steeply(own->rows)));
  }

  [[nodiscard]] ColdRows sgrid_rows(const Layout& layout, const std::vector<TableReading>& readings) const {
    ColdRows table = rows_of(layout);
    if (const auto rival = std::ranges::find_if_not(readings, is_in_solar_units); rival != readings.end()) {
      table.diagnostics.push_back(
          {rival->evidence.size_misfit > 0.25 ? Severity::note : Severity::warning,
           {sheet_.file},
           fmt::format("SGRID's units, G = c = Msun = 1, are assumed ({}), but the numbers would also fit {}",
                       pinning_options(layout), pinning_options(rival->layout)),
           kind::reading,
           present_option("units")});
    }
    return table;
  }

  [[nodiscard]] ColdRows rows_of(const Layout& layout) const {
    ColdRows table = apply_layout(sheet_, layout);
    if (layout.format == "sgrid")
      table.diagnostics.push_back(sgrid_note(sheet_.file, options_.mass_per_baryon));
    if (layout.format != "plain") return table;
    for (Diagnostic& warning : contradictions(header_, layout, sheet_, options_))
      table.diagnostics.push_back(std::move(warning));
    note_unused_columns(layout, table);
    return table;
  }

  /// So that no export loses them unsaid. Those that an option skips are not named.
  void note_unused_columns(const Layout& layout, ColdRows& table) const {
    if (!options_.columns.empty()) return;
    Labels unused = header_.labels;
    for (const SheetColumn& column : layout.columns()) {
      if (column.index < unused.size()) unused[column.index] = {};
    }
    std::vector<std::string> names;
    for (const ColumnLabel& label : unused) {
      if (!squeeze(label.name).empty() && label.name != "x") names.push_back(excerpt(label.name));
    }
    if (names.empty()) return;
    table.diagnostics.push_back({Severity::note,
                                 {sheet_.file, header_.line},
                                 "these columns are not read, and no export keeps them: " + join(names),
                                 kind::columns});
  }

  /// A header or a format is overruled only if it gives no neutron stars, and the numbers prove another
  /// reading. So exotic matter stays what its header says.
  [[nodiscard]] ColdRows checked(const Layout& layout) const {
    ColdRows table = rows_of(layout);
    if (looks_ordinary(table)) return table;
    const Evidence own = evidence_for(table);
    if (own.has_neutron_stars() && !own.has_scaled_crust && (own.has_baryon_energy || !table.has_density))
      return table;
    std::vector<TableReading> rivals = overruling_readings();
    std::erase_if(rivals, [&](const TableReading& rival) {
      const bool is_same = rival.layout.energy && layout.energy &&
                           is_same_column(rival.layout.pressure, layout.pressure) &&
                           is_same_column(*rival.layout.energy, *layout.energy);
      const bool has_better_density = table.has_density && rival.layout.density && !own.has_baryon_energy &&
                                      !is_same_column(*rival.layout.density, *layout.density);
      return rival.evidence.points() <= own.points() || (is_same && !has_better_density);
    });
    if (rivals.empty()) return table;
    const std::string source = layout.format == "plain" ? "the header" : "the format " + layout.format;
    if (!(own.size_misfit < 1) || (table.has_density && !own.has_baryon_energy && rivals[0].layout.density))
      return inferred(rivals, fmt::format("the numbers cannot be {}, as {} has it, so they are ",
                                          describe_layout(layout), source));
    table.diagnostics.push_back(rival_warning(rivals[0], source, {sheet_.file, header_.line}));
    return table;
  }

  static bool is_same_column(const SheetColumn& left, const SheetColumn& right) {
    return left.index == right.index && left.role == right.role &&
           std::abs(left.factor / right.factor - 1) < 1e-9;
  }

  [[nodiscard]] ColdRows inferred(const std::vector<TableReading>& readings,
                                  const std::string& opening) const {
    Diagnostic warning = inference_warning(
        readings, options_.columns.empty() && options_.units.empty() ? header_.labels : Labels(),
        {sheet_.file});
    warning.message.insert(0, opening);
    const std::vector<std::string> mentioned = units_in_header(sheet_);
    const bool has_own_unit =
        !header_.labels.empty() &&
        header_.labels[readings[0].layout.pressure.index].unit == readings[0].layout.pressure.unit;
    if (opening.empty() && options_.units.empty() && !has_own_unit && !mentioned.empty() &&
        !uses_any(readings[0].layout, mentioned))
      warning.message += "; the header's " + excerpt(mentioned[0]) + " does not fit";
    if (options_.strict) throw strict_refusal(warning, "needs these options");
    ColdRows table = rows_of(readings[0].layout);
    table.diagnostics.insert(table.diagnostics.begin(), std::move(warning));
    return table;
  }

  [[noreturn]] void refuse(const StatedLayout& stated) const {
    // A damaged cell in a column of numbers is the likelier cause.
    for (const ColumnFault& fault : sheet_.faults) {
      if (std::isfinite(sheet_.at(sheet_.rows() / 2, fault.column))) sheet_.require_numbers(fault.column);
    }
    const bool is_bare = header_.line == 0 && options_.columns.empty();
    std::string cause = stated.cause;
    if (is_bare) {
      cause = fmt::format(
          "nothing says what the {} columns hold; name them with {} (such as e,p or nb,e,p) and {} "
          "(nuclear, cgs, si, geometric, km, m or cm)",
          sheet_.width, spell_option("columns"), spell_option("units"));
    } else if (header_.unfit_names > 0 && options_.columns.empty()) {
      cause = fmt::format("the header has {} names for {} columns; name them with {}", header_.unfit_names,
                          sheet_.width, spell_option("columns"));
    }
    throw InputError(is_bare ? sheet_.location(0) : Location{sheet_.file, header_.line},
                     "no reading of the numbers gives a neutron star's matter, and " + cause,
                     {kind::columns, present_option(stated.option)});
  }

  const Sheet& sheet_;
  const LoadOptions& options_;
  PlainHeader header_;
};

}  // namespace

ColdRows read_single_file(const InputFile& file, const LoadOptions& options) {
  const std::string text = read_table_text(file);
  const Sheet sheet = parse_sheet(text, file.display());
  refuse_cut_exponent(text, sheet);
  return SheetReader(sheet, options).read();
}

}  // namespace eostar
