// Rows that are far out of line, and what they do to the stars.
//
// A layer of enthalpy dh is some km_per_enthalpy * dh thick. So the effect of a fault on a radius follows
// from the integral of dp/(e + p) around the loop between the rows as they are and the rows as repaired.
#pragma once

#include "cold/rows.hpp"

#include <optional>
#include <span>
#include <string>

namespace eostar {

/// Rows to leave out, of which at least one is not finite, is not positive, or is far below an earlier one.
struct StrayRows {
  std::size_t first = 0;
  std::size_t end = 0;
  std::size_t blamed = 0;  ///< The row at which the fault shows.
  double effect_km = 0;    ///< Infinite if no good row follows.
};

/// Dips up to these shares are the roughness of real tables, and are repaired whatever they do.
inline constexpr double largest_pressure_dip = 0.2;
inline constexpr double largest_energy_dip = 0.01;

bool is_finite(const Row& row);

/// The first such stretch that is above the row `from`, which is good.
std::optional<StrayRows> find_stray_rows(std::span<const Row> rows, std::size_t from);

/// By how much the rows between the two ends move a radius.
double detour_km(std::span<const Row> rows);

/// Such as "about 7 m".
std::string radius_change(double effect_km);

/// Whether the good rows, which are repaired, reach past every stable star that all the rows might give.
bool covers_stable_stars(std::span<const Row> good, std::span<const Row> all);

/// Whether the rows start again from a low density, as a second table does.
bool starts_again(std::span<const Row> good, std::span<const Row> rest);

}  // namespace eostar
