#include "cold/stray_rows.hpp"

#include "base/diagnostic_kinds.hpp"
#include "base/numbers.hpp"
#include "cold/range_warnings.hpp"
#include "cold/trial_stars.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace eostar {
namespace {

/// Stray rows that move a radius by more than this, all together, are damage.
constexpr double largest_effect_km = 0.1;

/// Rows to leave out, of which at least one is not finite, is not positive, or is far below an earlier one.
struct StrayRows {
  std::size_t first = 0;
  std::size_t end = 0;
  std::size_t blamed = 0;   ///< The row at which the fault shows.
  double effect_km = 0;     ///< Infinite if no good row follows.
  bool is_shallow = false;  ///< Within the limits up to which a dip is always repaired.
};

bool is_usable(const Row& row) { return is_finite(row) && row.pressure > 0 && row.energy_density > 0; }

bool lies_above(const Row& lower, const Row& upper) {
  return is_usable(upper) && upper.pressure >= lower.pressure && upper.energy_density >= lower.energy_density;
}

bool is_stray(const Row& top, const Row& row) {
  return !is_usable(row) || row.pressure < (1 - largest_pressure_dip) * top.pressure ||
         row.energy_density < (1 - largest_energy_dip) * top.energy_density;
}

/// With e linear in p.
double straight_enthalpy_step(const Row& from, const Row& to) {
  return (to.pressure - from.pressure) /
         logarithmic_mean(from.energy_density + from.pressure, to.energy_density + to.pressure);
}

/// d ln e/d ln p
double softness_between(const Row& lower, const Row& upper) {
  return std::log(upper.energy_density / lower.energy_density) / std::log(upper.pressure / lower.pressure);
}

/// The doubt about the power law across a gap, by how far the power differs in the intervals on its two
/// sides.
double gap_km(std::span<const Row> rows, std::size_t lower, std::size_t upper) {
  if (!(rows[lower].pressure > 0)) return 0;
  const double step = enthalpy_step(rows[lower], rows[upper]);
  const double straight = std::abs(step - straight_enthalpy_step(rows[lower], rows[upper])) / 3;
  if (lower == 0 || upper + 1 == rows.size()) return km_per_enthalpy * straight;
  const double own = softness_between(rows[lower], rows[upper]);
  const double bend = std::abs(softness_between(rows[lower - 1], rows[lower]) - own) +
                      std::abs(softness_between(rows[upper], rows[upper + 1]) - own);
  return km_per_enthalpy *
         std::fmin(straight * 3, step * bend * std::log(rows[upper].pressure / rows[lower].pressure) / 12);
}

/// How far a row is from the power law through two others, in ln e.
double departure(const Row& lower, const Row& row, const Row& upper) {
  return std::abs(std::log(row.energy_density / energy_density_between(lower, upper, row.pressure)));
}

/// Whether the top row is too high, rather than the one after it too low.
bool is_lone_spike(std::span<const Row> rows, std::size_t top) {
  if (!lies_above(rows[top - 1], rows[top + 1])) return false;
  if (top + 2 == rows.size() || !lies_above(rows[top], rows[top + 2])) return true;
  return departure(rows[top - 1], rows[top], rows[top + 2]) >
         departure(rows[top - 1], rows[top + 1], rows[top + 2]);
}

/// A shallow dip is the sign of a phase transition, unless the pressure first leaps up to it, or leaps back
/// after it. Then one row is wrong, and a density jump would make that worse.
std::optional<StrayRows> lone_outlier(std::span<const Row> rows, std::size_t top) {
  if (top < 2 || top + 3 >= rows.size() || !(rows[top + 1].energy_density > rows[top].energy_density))
    return std::nullopt;
  const auto slope = [&rows](std::size_t lower) {
    return 1 / softness_between(rows[lower], rows[lower + 1]);
  };
  const double before = slope(top - 2);
  const double after = slope(top + 2);
  const bool is_spike = slope(top - 1) > 1.8 * std::max(before, slope(top + 1));
  const bool is_pit = slope(top + 1) > 1.8 * std::max(after, slope(top - 1));
  const std::size_t row = is_spike ? top : top + 1;
  if (is_spike == is_pit || !(before > 0 && after > 0) || !lies_above(rows[row - 1], rows[row + 1]))
    return std::nullopt;
  // The power law from one neighbour must lead to the other.
  const double bridge = 1 / softness_between(rows[row - 1], rows[row + 1]);
  const double effect_km = detour_km(rows.subspan(row - 1, 3));
  if (!(effect_km > 0.01 && bridge > 0.6 * std::min(before, after))) return std::nullopt;
  return StrayRows{row, row + 1, top + 1, effect_km, true};
}

/// The first such stretch above the row `from`, which is good.
std::optional<StrayRows> find_stray_rows(std::span<const Row> rows, std::size_t from) {
  std::size_t top = from;
  std::size_t index = from + 1;
  for (; index < rows.size() && !is_stray(rows[top], rows[index]); ++index) {
    if (lies_above(rows[top], rows[index])) {
      top = index;
    } else if (const auto outlier = index == top + 1 && top > from ? lone_outlier(rows, top) : std::nullopt) {
      return outlier;
    }
  }
  if (index == rows.size()) return std::nullopt;
  StrayRows strays{top + 1, index + 1, index, infinity};
  if (index == top + 1 && top > from && is_lone_spike(rows, top)) {
    strays = {top, index, index};
  } else {
    while (strays.end < rows.size() && !lies_above(rows[top], rows[strays.end])) ++strays.end;
  }
  if (strays.end == rows.size()) return strays;
  const auto loop = rows.subspan(strays.first - 1, strays.end - strays.first + 2);
  strays.effect_km = detour_km(loop) +
                     (std::ranges::all_of(loop, is_usable) ? 0 : gap_km(rows, strays.first - 1, strays.end));
  return strays;
}

std::pair<const char*, std::string> fault_of(const StrayRows& strays, std::span<const Row> rows,
                                             const RepairLog& log) {
  const Row& row = rows[strays.blamed];
  const Row& top = rows[strays.end == strays.blamed ? strays.first : strays.first - 1];
  if (!is_finite(row)) return {kind::bad_rows, bad_value(row)};
  if (!(row.pressure > 0 && row.energy_density > 0)) {
    return {kind::bad_rows,
            fmt::format("p = {:.4g} and e = {:.4g} MeV/fm^3 at {}, after rows where both are positive",
                        row.pressure, row.energy_density, log.where(row))};
  }
  const double fall = 1 - row.energy_density / top.energy_density;
  if (fall > largest_energy_dip)
    return {kind::energy_falls,
            fmt::format("energy density falls by {:.3g}% at {}", 100 * fall, log.where(row))};
  return {kind::pressure_falls, fmt::format("pressure falls by {} at {}",
                                            fall_text(1 - row.pressure / top.pressure), log.where(top))};
}

void report_strays(const StrayRows& strays, std::span<const Row> rows, double total_km, RepairLog& log) {
  const auto [fault_kind, fault] = fault_of(strays, rows, log);
  const bool is_spike = strays.end == strays.blamed;
  const bool is_dip = std::string_view(fault_kind) == kind::pressure_falls;
  const Row& row = rows[is_spike ? strays.first : (is_dip ? strays.first - 1 : strays.blamed)];
  if (strays.end == rows.size())
    log.refuse(row, fault + "; no good row follows, and the stars need more than the rows before it");
  // So few rows cannot show the effect.
  if (rows.size() < 10 && !strays.is_shallow) log.refuse(row, fault);
  if (!(total_km <= largest_effect_km))
    log.refuse(row, fault + "; that is damage, since it " + effect_text(row, total_km));
  const std::size_t first = rows[strays.first].line;
  const std::size_t last = rows[strays.end - 1].line;
  log.repair(row, fault_kind, fault,
             first == last ? fmt::format("{} {} is left out", log.line_word(), first)
                           : fmt::format("{}s {} to {} are left out", log.line_word(), first, last),
             strays.effect_km);
}

/// A program may end its table with a row of -1, or leave rows of zeros after it.
void drop_end_marks(std::vector<Row>& rows, RepairLog& log) {
  const auto is_mark = [](const Row& row) { return row.pressure <= 0 && row.energy_density <= 0; };
  const auto drop = [&](auto first, auto end) {
    log.repair(*first, kind::bad_rows,
               fmt::format("{} row(s) with neither p nor e positive end the table", end - first), "left out");
    rows.erase(first, end);
  };
  const auto end = std::find_if_not(rows.rbegin(), rows.rend(), is_mark).base();
  if (end - rows.begin() > 1 && end != rows.end()) drop(end, rows.end());
  const bool is_reversed = rows[0].position > rows[1].position;
  if (is_reversed && is_mark(rows[0]) && rows[0].energy_density < 0 && is_finite(rows[1]))
    drop(rows.begin(), rows.begin() + 1);
}

/// What lies below the first good row is about four times its p/e in the enthalpy.
void drop_blank_start(std::vector<Row>& rows, RepairLog& log) {
  const auto first = std::ranges::find_if(rows, is_finite);
  if (first == rows.begin()) return;
  const bool is_shallow = first != rows.end() && first->pressure > 0 &&
                          4 * km_per_enthalpy * first->pressure < largest_effect_km * first->energy_density;
  if (!is_shallow) log.refuse_misread(rows[0], bad_value(rows[0]), "");
  log.repair(rows[0], kind::bad_rows, bad_value(rows[0]),
             fmt::format("the first {} row(s) are left out", first - rows.begin()),
             4 * km_per_enthalpy * first->pressure / first->energy_density);
  rows.erase(rows.begin(), first);
}

}  // namespace

bool is_finite(const Row& row) {
  return std::isfinite(row.pressure + row.energy_density + row.density) && row.energy_density >= 0 &&
         row.density >= 0;
}

double detour_km(std::span<const Row> rows) {
  const auto step = [](const Row& from, const Row& to) {
    return from.pressure > 0 && to.pressure > 0 ? enthalpy_step(from, to) : straight_enthalpy_step(from, to);
  };
  double detour = -step(rows.front(), rows.back());
  const Row* last = rows.data();
  for (const Row& row : rows.subspan(1)) {
    const bool has_enthalpy =
        is_finite(row) && row.energy_density > 0 && row.energy_density + row.pressure > 0;
    if (has_enthalpy) detour += step(*std::exchange(last, &row), row);
  }
  return km_per_enthalpy * std::abs(detour);
}

void drop_bad_ends(ColdRows& table, RepairLog& log) {
  drop_end_marks(table.rows, log);
  drop_blank_start(table.rows, log);
}

void drop_stray_rows(ColdRows& table, RepairLog& log) {
  const std::span<const Row> rows = table.rows;
  std::vector<Row> kept;
  std::size_t from = 0;
  double total_km = 0;
  const auto keep = [&](std::span<const Row> good) { kept.insert(kept.end(), good.begin(), good.end()); };
  while (const auto strays = find_stray_rows(rows, from)) {
    if (!strays->is_shallow) total_km += strays->effect_km;
    report_strays(*strays, rows, total_km, log);
    keep(rows.subspan(from, strays->first - from));
    from = strays->end;
  }
  if (from == 0) return;
  keep(rows.subspan(from));
  table.rows = std::move(kept);
}

bool covers_stable_stars(std::span<const Row> good, std::span<const Row> all) {
  const std::vector<Row> own = rising_rows(good);
  const std::vector<Row> whole = rising_rows(all);
  if (own.size() < 2 || whole.size() < 2) return false;
  const TrialStars stars(own);
  const MassPeak peak = stars.heaviest();
  return peak.is_passed && peak.mass_msun > 0.3 &&
         TrialStars(whole).heaviest().last_stable_enthalpy < stars.highest_enthalpy();
}

bool starts_again(std::span<const Row> good, std::span<const Row> rest) {
  const auto is_low = [&good](const Row& row) {
    return is_usable(row) && row.energy_density < good.back().energy_density / 2;
  };
  return std::ranges::count_if(rest, is_low) > 4;
}

}  // namespace eostar
