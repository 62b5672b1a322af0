#include "formats/plain/report.hpp"

#include "base/diagnostic_kinds.hpp"
#include "base/option_errors.hpp"
#include "base/strings.hpp"
#include "cold/trial_stars.hpp"

#include <fmt/format.h>

namespace eostar {
namespace {

std::string reason_for(const Evidence& evidence) {
  std::vector<std::string> reasons;
  if (evidence.obeys_first_law()) reasons.emplace_back("obeys the first law");
  if (!evidence.obeys_first_law() && evidence.nears_first_law())
    reasons.emplace_back("has e/n_b near 930 MeV");
  if (evidence.has_crust()) reasons.emplace_back("matches the outer crust");
  if (!evidence.has_crust()) reasons.emplace_back("gives neutron stars");
  return join(reasons, " and ");
}

/// A lone mass density beside the pressure is e by custom, but nothing proves it.
std::string rest_mass_caveat(const TableReading& reading) {
  Layout other = reading.layout;
  if (other.density || reading.evidence.obeys_first_law()) return {};
  const std::string unit = squeeze(other.energy->unit);
  if (!is_one_of(unit, "gcm3 kgm3 msun2 cgs")) return {};
  return fmt::format("; if column {} is the rest-mass density, call it {}", other.energy->index + 1,
                     role_name(ColumnRole::rest_mass_density, other.energy->logarithm));
}

/// What speaks against a reading that the numbers do not prove, or nothing.
std::string doubt_about(const TableReading& reading, const Labels& header) {
  if (reading.evidence.is_proved()) return {};
  if (!reading.evidence.has_neutron_stars()) return "unusual ones";
  const SheetColumn& pressure = reading.layout.pressure;
  const bool is_stated = !header.empty() && header[pressure.index].unit == pressure.unit;
  if (reading.evidence.has_scaled_crust && !is_stated)
    return "its outer crust shows that the unit is another";
  for (const SheetColumn& column : reading.layout.columns()) {
    const std::string unit = header.empty() ? "" : header[column.index].unit;
    if (!unit.empty() && !is_column_unit(unit)) return "the header has the unknown unit " + excerpt(unit);
  }
  return {};
}

/// Of the columns whose names say nothing, and of a density that is left out.
std::string column_caveats(const TableReading& reading, const Labels& header) {
  std::string text;
  for (const SheetColumn& column : header.empty() ? std::vector<SheetColumn>() : reading.layout.columns()) {
    const ColumnLabel& label = header[column.index];
    if (label.role == ColumnRole::other && !label.name.empty())
      text += fmt::format("; {} is taken for {}", excerpt(label.name), role_name(column.role));
  }
  if (reading.scaled_density && reading.evidence.obeys_first_law())
    text += fmt::format("; column {} goes as n_b does, but in no known unit, and is not used",
                        *reading.scaled_density + 1);
  return text;
}

[[noreturn]] void list_readings(const std::vector<TableReading>& readings, const std::string& doubt,
                                const Location& location) {
  constexpr std::size_t most_readings = 12;
  std::string text =
      readings.size() == 1
          ? fmt::format("one reading of the numbers gives stars, but {}; if it is right, give its options:",
                        doubt)
          : fmt::format("{} readings of the numbers fit; choose one by its options:", readings.size());
  Details details{kind::several_readings, present_option("units")};
  for (const TableReading& reading : std::span(readings).first(std::min(readings.size(), most_readings))) {
    const MassPeak peak = TrialStars(reading.rows).heaviest();
    text += fmt::format("\n  {}  # maximum mass {}{:.2f} Msun", pinning_options(reading.layout),
                        peak.is_passed ? "" : "above ", peak.mass_msun);
    details.values.push_back({"max_mass_msun", peak.mass_msun});
  }
  throw InputError(location, text, std::move(details));
}

}  // namespace

Diagnostic inference_warning(const std::vector<TableReading>& readings, const Labels& header,
                             const Location& location) {
  const TableReading& reading = readings[0];
  const std::string doubt = doubt_about(reading, header);
  if (readings.size() > 1 || !doubt.empty()) list_readings(readings, doubt, location);
  return {Severity::warning, location,
          fmt::format("read as {}, the only reading that {} ({}){}", describe_layout(reading.layout),
                      reason_for(reading.evidence), pinning_options(reading.layout),
                      rest_mass_caveat(reading) + column_caveats(reading, header)),
          kind::reading, present_option("columns")};
}

Diagnostic rival_warning(const TableReading& rival, const std::string& source, const Location& location) {
  return {
      Severity::warning, location,
      fmt::format("{} is followed, but the numbers seem to be {}, which {} ({})", source,
                  describe_layout(rival.layout), reason_for(rival.evidence), pinning_options(rival.layout)),
      kind::implausible, present_option("units")};
}

}  // namespace eostar
