// The thermodynamic columns at one point, with their derivatives.
#pragma once

#include <array>
#include <cstddef>

namespace eostar {

/// How far a jet is filled.
enum class Depth { value, thermal_slopes, slopes, curvatures };

/// How often each entry of a jet is differentiated along T, n_b and Y_q. A Depth takes the first few.
inline constexpr std::array<std::array<std::size_t, 3>, 10> jet_orders{{{0, 0, 0},
                                                                        {1, 0, 0},
                                                                        {0, 1, 0},
                                                                        {0, 0, 1},
                                                                        {2, 0, 0},
                                                                        {0, 2, 0},
                                                                        {0, 0, 2},
                                                                        {1, 1, 0},
                                                                        {1, 0, 1},
                                                                        {0, 1, 1}}};

constexpr std::size_t jet_entries(Depth depth) {
  return std::array<std::size_t, 4>{1, 3, 4, 10}[static_cast<std::size_t>(depth)];
}

/// The entry of the second derivative along two axes.
constexpr std::size_t curvature_entry(std::size_t axis, std::size_t other) {
  return axis == other ? 4 + axis : 6 + axis + other;
}

struct NodeJet {
  alignas(64) std::array<std::array<double, 8>, jet_orders.size()> entries;

  [[nodiscard]] double value(std::size_t column) const { return entries[0][column]; }
  [[nodiscard]] double slope(std::size_t column, std::size_t axis) const { return entries[1 + axis][column]; }
  [[nodiscard]] double curvature(std::size_t column, std::size_t axis, std::size_t other) const {
    return entries[curvature_entry(axis, other)][column];
  }
};

}  // namespace eostar
