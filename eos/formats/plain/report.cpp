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
std::string rest_mass_caveat(const Reading& reading) {
  Layout other = reading.layout;
  if (other.density || reading.evidence.obeys_first_law()) return {};
  const std::string unit = squeeze(other.energy->unit);
  if (!is_one_of(unit, "gcm3 kgm3 msun2 cgs")) return {};
  return fmt::format("; if column {} is the rest-mass density, call it {}", other.energy->index + 1,
                     role_name(ColumnRole::rest_mass_density, other.energy->logarithm));
}

[[noreturn]] void list_readings(const std::vector<Reading>& readings, const Location& location) {
  constexpr std::size_t most_listed = 12;
  std::string text =
      readings.size() == 1
          ? "one reading of the numbers gives stars, but unusual ones; if it is right, give its options:"
          : fmt::format("{} readings of the numbers fit; choose one by its options:", readings.size());
  Details details{kind::several_readings, present_option("units")};
  for (const Reading& reading : std::span(readings).first(std::min(readings.size(), most_listed))) {
    const MassPeak peak = TrialStars(reading.rows).heaviest();
    text += fmt::format("\n  {}  # maximum mass {}{:.2f} Msun", pinning_options(reading.layout),
                        peak.is_passed ? "" : "above ", peak.mass_msun);
    details.values.push_back({"max_mass_msun", peak.mass_msun});
  }
  throw InputError(location, text, std::move(details));
}

}  // namespace

Diagnostic inference_warning(const std::vector<Reading>& readings, const Location& location) {
  const Reading& reading = readings[0];
  if (readings.size() > 1 || (!reading.evidence.is_proved() && !reading.evidence.has_neutron_stars()))
    list_readings(readings, location);
  return {
      Severity::warning, location,
      fmt::format("read as {}, the only reading that {} ({}){}", describe_layout(reading.layout),
                  reason_for(reading.evidence), pinning_options(reading.layout), rest_mass_caveat(reading)),
      kind::reading, present_option("columns")};
}

Diagnostic rival_warning(const Reading& rival, const std::string& source, const Location& location) {
  return {
      Severity::warning, location,
      fmt::format("{} is followed, but the numbers seem to be {}, which {} ({})", source,
                  describe_layout(rival.layout), reason_for(rival.evidence), pinning_options(rival.layout)),
      kind::implausible, present_option("units")};
}

}  // namespace eostar
