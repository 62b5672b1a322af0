#include "cold/repair_log.hpp"

#include "base/diagnostic_kinds.hpp"
#include "base/option_errors.hpp"
#include "cold/misreading.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace eostar {
namespace {

/// Further repairs share one warning, as in a fine table of few digits.
constexpr std::size_t most_listed = 20;

std::string radius_change(double effect_km) {
  if (effect_km < 1e-3) return "less than 1 m";
  if (effect_km < 0.01) return fmt::format("about {:.0f} m", 1e3 * effect_km);
  if (effect_km < 1) return fmt::format("about {:.0f} m", 10 * std::round(100 * effect_km));
  return effect_km < 5 ? fmt::format("about {:.1f} km", effect_km) : "kilometres";
}

}  // namespace

std::string RepairLog::where(const Row& row) const {
  return table_.has_density ? fmt::format("n_b = {:.3g} fm^-3", row.density)
                            : fmt::format("e = {:.4g} MeV/fm^3", row.energy_density);
}

void RepairLog::refuse(const Row& row, const std::string& cause) {
  refusal_ = {row.position, cause.substr(0, cause.find(';'))};
  throw InputError(table_.location(row), cause, {kind::damaged});
}

void RepairLog::refuse_misread(const Row& row, std::string fault, const std::string& suspicion) {
  // A tiny number that stands for zero is blamed only for a fault in its own row.
  const std::size_t stand_ins = stand_in_rows(table_.rows);
  const bool is_elsewhere = stand_ins > 0 && &row >= table_.rows.data() + stand_ins;
  for (const std::string& cause : {suspicion, is_elsewhere ? "" : likely_misreading(table_)}) {
    if (!cause.empty()) fault += "; " + cause;
  }
  refuse(row, fault);
}

void RepairLog::repair(const Row& row, const char* fault_kind, const std::string& fault,
                       const std::string& remedy) {
  if (strict_) throw strict_refusal({Severity::error, table_.location(row), fault, fault_kind});
  if (++repairs_ > std::max<std::size_t>(10, original_size_ / 2)) {
    refuse(row, fmt::format("{}, after {} other faults; the table is damaged", fault, repairs_ - 1));
  }
  if (repairs_ > most_listed && listed_kinds_.contains(fault_kind)) {
    if (repairs_in_summary_++ == 0) {
      summary_ = table_.diagnostics.size();
      table_.diagnostics.push_back({Severity::warning, table_.location(row), "", fault_kind});
    }
    table_.diagnostics[summary_].message =
        fmt::format("{} more faults of the kinds above, from here to {} {}, are repaired alike ({} refuses)",
                    repairs_in_summary_, line_word(), row.line, spell_switch("strict"));
    return;
  }
  listed_kinds_.insert(fault_kind);
  table_.diagnostics.push_back({Severity::warning, table_.location(row),
                                fmt::format("{}; {} ({} refuses)", fault, remedy, spell_switch("strict")),
                                fault_kind});
}

void RepairLog::repair(const Row& row, const char* fault_kind, const std::string& fault,
                       const std::string& remedy, double effect_km) {
  // A repair that matters is always listed.
  if (effect_km > 0.01) listed_kinds_.erase(fault_kind);
  const std::size_t summarised = repairs_in_summary_;
  repair(row, fault_kind, fault, remedy + ", which " + effect_text(row, effect_km));
  if (repairs_in_summary_ == summarised) table_.diagnostics.back().values = {{"radius_change_km", effect_km}};
}

std::string fall_text(double share) { return share < 0.995 ? fmt::format("{:.2g}%", 100 * share) : "100%"; }

/// Deep in the core, a fault changes the heaviest stars by about the same share in mass as in radius.
std::string effect_text(const Row& row, double effect_km) {
  constexpr double usual_radius_km = 12;
  const bool moves_mass = row.energy_density > 300 && effect_km > 0.01 && effect_km < 5;
  return "moves radii by " + radius_change(effect_km) +
         (moves_mass ? ", or masses by " + fall_text(effect_km / usual_radius_km) : "");
}

std::string bad_value(const Row& row) {
  if (!std::isfinite(row.pressure)) return fmt::format("the pressure is {}", row.pressure);
  if (!(std::isfinite(row.energy_density) && row.energy_density >= 0))
    return fmt::format("the energy density is {:g} MeV/fm^3", row.energy_density);
  return fmt::format("the baryon density is {:g} fm^-3", row.density);
}

}  // namespace eostar
