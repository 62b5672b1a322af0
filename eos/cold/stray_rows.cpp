#include "cold/stray_rows.hpp"

#include "base/numbers.hpp"
#include "cold/range_warnings.hpp"
#include "cold/trial_stars.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace eostar {
namespace {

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

/// Where rows are missing, nothing says whether e is nearer to a power of p or to a straight line. The former
/// is seldom off by a third of the difference.
double gap_km(const Row& lower, const Row& upper) {
  if (!(lower.pressure > 0)) return 0;
  return km_per_enthalpy / 3 * std::abs(enthalpy_step(lower, upper) - straight_enthalpy_step(lower, upper));
}

/// How far a row is from the power law through two others, in ln e.
double departure(const Row& lower, const Row& row, const Row& upper) {
  return std::abs(std::log(row.energy_density / energy_density_between(lower, upper, row.pressure)));
}

/// Whether the top row is too high, rather than the one after it too low.
bool is_lone_spike(std::span<const Row> rows, std::size_t top) {
  if (top == 0 || !lies_above(rows[top - 1], rows[top + 1])) return false;
  if (top + 2 == rows.size() || !lies_above(rows[top], rows[top + 2])) return true;
  return departure(rows[top - 1], rows[top], rows[top + 2]) >
         departure(rows[top - 1], rows[top + 1], rows[top + 2]);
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
  bool has_gap = false;
  for (const Row& row : rows.subspan(1)) {
    const bool has_enthalpy =
        is_finite(row) && row.energy_density > 0 && row.energy_density + row.pressure > 0;
    has_gap = has_gap || !has_enthalpy;
    if (has_enthalpy) detour += step(*std::exchange(last, &row), row);
  }
  return km_per_enthalpy * std::abs(detour) + (has_gap ? gap_km(rows.front(), rows.back()) : 0);
}

std::optional<StrayRows> find_stray_rows(std::span<const Row> rows, std::size_t from) {
  std::size_t top = from;
  std::size_t index = from + 1;
  for (; index < rows.size() && !is_stray(rows[top], rows[index]); ++index) {
    if (lies_above(rows[top], rows[index])) top = index;
  }
  if (index == rows.size()) return std::nullopt;
  StrayRows strays{top + 1, index + 1, index, infinity};
  if (index == top + 1 && is_lone_spike(rows, top)) {
    strays = {top, index, index};
  } else {
    while (strays.end < rows.size() && !lies_above(rows[top], rows[strays.end])) ++strays.end;
  }
  if (strays.end < rows.size())
    strays.effect_km = detour_km(rows.subspan(strays.first - 1, strays.end - strays.first + 2));
  return strays;
}

std::string radius_change(double effect_km) {
  if (effect_km < 1e-3) return "less than 1 m";
  if (effect_km < 0.01) return fmt::format("about {:.0f} m", 1e3 * effect_km);
  if (effect_km < 1) return fmt::format("about {:.0f} m", 10 * std::round(100 * effect_km));
  return effect_km < 5 ? fmt::format("about {:.1f} km", effect_km) : "kilometres";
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
