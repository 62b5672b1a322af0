// Rows that are far out of line, and what they do to the stars.
//
// A layer of enthalpy dh is some km_per_enthalpy * dh thick. So the effect of a fault on a radius follows
// from the integral of dp/(e + p) around the loop between the rows as they are and the rows as repaired.
#pragma once

#include "cold/repair_log.hpp"

#include <span>

namespace eostar {

/// Dips up to these shares are the roughness of real tables, and are repaired whatever they do.
inline constexpr double largest_pressure_dip = 0.2;
inline constexpr double largest_energy_dip = 0.01;

bool is_finite(const Row& row);

/// Leaves out the marks that end a table, and values that are missing at its surface.
void drop_bad_ends(ColdRows& table, RepairLog& log);

/// Leaves out the stray rows above the first, which is good, or refuses them if they matter.
void drop_stray_rows(ColdRows& table, RepairLog& log);

/// By how much the rows between the two ends move a radius.
double detour_km(std::span<const Row> rows);

/// Whether the good rows, which are repaired, reach past every stable star that all the rows might give.
bool covers_stable_stars(std::span<const Row> good, std::span<const Row> all);

/// Whether the rows start again from a low density, as a second table does.
bool starts_again(std::span<const Row> good, std::span<const Row> rest);

}  // namespace eostar
