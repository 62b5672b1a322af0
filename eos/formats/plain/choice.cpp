// The choice between the readings that could be matter.
#include "cold/repair.hpp"
#include "cold/trial_stars.hpp"
#include "formats/plain/inference.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <tuple>

namespace eostar {
namespace {

/// Drops the readings that fail a test, unless all do.
template <class Test>
void prefer(std::vector<TableReading>& readings, Test test) {
  if (std::ranges::any_of(readings, test)) std::erase_if(readings, std::not_fn(test));
}

/// Drops each reading that another one beats.
template <class Beats>
void drop_beaten(std::vector<TableReading>& readings, Beats beats) {
  std::vector<TableReading> kept;
  for (const TableReading& own : readings) {
    if (std::ranges::none_of(readings, [&](const TableReading& other) { return beats(other, own); }))
      kept.push_back(own);
  }
  if (!kept.empty()) readings = std::move(kept);
}

/// With so many forms of the energy, columns of other quantities often come near the first law by chance.
bool is_rough_derivation(const TableReading& reading) {
  const Evidence& evidence = reading.evidence;
  const bool is_sure = evidence.has_crust() ? evidence.law_misfit < 0.06
                                            : evidence.law_misfit < 0.03 && evidence.has_neutron_stars();
  return reading.layout.energy->role != ColumnRole::energy_density && !is_sure;
}

/// A reading that nothing bears out is in doubt if a rejected one keeps the first law well, or has a
/// rest-mass density in place of its e.
bool casts_doubt(const TableReading& rough, const TableReading& chosen) {
  if (chosen.evidence.points() == 0 && rough.has_usual_units && rough.evidence.has_baryon_energy &&
      rough.evidence.law_misfit < 0.01)
    return true;
  const auto& density = rough.layout.density;
  const auto& energy = chosen.layout.energy;
  return !chosen.evidence.obeys_first_law() && !chosen.layout.density && energy && rough.layout.energy &&
         rough.layout.energy->role == ColumnRole::specific_energy && density->index == energy->index &&
         density->role == ColumnRole::rest_mass_density && density->factor == energy->factor &&
         density->logarithm == energy->logarithm &&
         rough.layout.pressure.factor == chosen.layout.pressure.factor;
}

/// Units that few tables have, and a missing energy, need more than stars of the right size.
bool is_credible(const TableReading& reading) {
  const Evidence& evidence = reading.evidence;
  if (!reading.layout.energy) return evidence.has_crust();
  if (is_rough_derivation(reading)) return false;
  if (reading.has_usual_units) return !std::isnan(evidence.size_misfit) || evidence.is_proved();
  // A rest-mass density does not fix the scale, and the logarithms of small numbers obey anything.
  const Layout& layout = reading.layout;
  const bool counts = layout.density && layout.density->role == ColumnRole::number_density;
  const bool keeps_law = counts && evidence.has_baryon_energy &&
                         evidence.law_misfit < (layout.pressure.logarithm == Logarithm::none ? 0.15 : 0.02);
  return evidence.has_neutron_stars() && (evidence.crust_misfit < 0.05 || keeps_law);
}

bool keeps_law_better(const TableReading& first, const TableReading& second) {
  return first.layout.pressure.index == second.layout.pressure.index && second.evidence.obeys_first_law() &&
         second.evidence.law_misfit > 2 * first.evidence.law_misfit + 0.03;
}

/// Of readings that give the same stars, the one with a density and the plainest form of the energy is kept.
void drop_repeats(std::vector<TableReading>& readings) {
  std::ranges::stable_sort(readings, {}, [](const TableReading& reading) {
    const Layout& layout = reading.layout;
    return std::tuple(!layout.density, layout.energy ? layout.energy->role : ColumnRole::some_density,
                      layout.density ? layout.density->role : ColumnRole::other);
  });
  std::vector<TableReading> kept;
  for (TableReading& own : readings) {
    const auto is_same = [&own](const TableReading& other) { return give_same_stars(own.rows, other.rows); };
    if (std::ranges::none_of(kept, is_same)) kept.push_back(std::move(own));
  }
  readings = std::move(kept);
}

}  // namespace

std::vector<TableReading> best_readings(std::vector<TableReading> readings,
                                        const std::vector<std::string>& mentioned) {
  const auto doubtful = std::stable_partition(readings.begin(), readings.end(), is_credible);
  const std::vector<TableReading> rough(doubtful, readings.end());
  readings.erase(doubtful, readings.end());
  drop_beaten(readings, [](const TableReading& first, const TableReading& second) {
    const bool is_total = second.layout.energy && second.layout.energy->role == ColumnRole::energy_density;
    return first.evidence.has_crust() && !second.evidence.has_crust() && !is_total;
  });
  int most = 0;
  for (const TableReading& reading : readings) most = std::max(most, reading.evidence.points());
  prefer(readings, [most](const TableReading& reading) { return reading.evidence.points() == most; });
  drop_beaten(readings, keeps_law_better);
  prefer(readings, [](const TableReading& reading) { return reading.has_usual_units; });
  prefer(readings, [&](const TableReading& reading) { return uses_any(reading.layout, mentioned); });
  drop_beaten(readings, [](const TableReading& first, const TableReading& second) {
    return first.evidence.has_neutron_stars() &&
           !(second.evidence.size_misfit < std::max(0.55, first.evidence.size_misfit + 0.3));
  });
  drop_repeats(readings);
  for (const TableReading& other : rough) {
    if (std::ranges::any_of(readings, [&other](const TableReading& own) { return casts_doubt(other, own); }))
      readings.push_back(other);
  }
  return readings;
}

Evidence evidence_for(const ColdRows& table) {
  std::vector<Row> rows = table.rows;
  put_in_rising_order(rows);
  rows = rising_rows(rows);
  if (rows.size() < 2) return {};
  return {size_misfit(rows), outer_crust_misfit(rows), first_law_misfit(rows), has_baryon_energy(rows),
          has_scaled_crust(rows)};
}

bool give_same_stars(std::span<const Row> first, std::span<const Row> second) {
  const auto is_near = [](double left, double right) { return std::abs(left / right - 1) < 0.02; };
  if (is_near(first.back().pressure, second.back().pressure) &&
      is_near(first.back().energy_density, second.back().energy_density))
    return std::abs(TrialStars(first).heaviest().mass_msun / TrialStars(second).heaviest().mass_msun - 1) <
           0.007;
  return false;
}

}  // namespace eostar
