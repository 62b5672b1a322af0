// Solving for a temperature or a charge fraction.
#pragma once

#include "table/grid_rule.hpp"

#include <functional>

namespace eostar {

/// A value that one thermodynamic column is to take.
struct Target {
  std::size_t column;
  double value;
  double rounding = 0;  ///< By how much it may lie beyond the value at an end of the axis.
};

/// Without a root, `below` means that the column exceeds the target on the whole axis; `above` the reverse.
enum class Root { found, below, above, missing };

/// Moves the place on one axis to a root or, if there is none, to the end beyond which it lies.
Root solve_along(const GridRule& grid, std::size_t axis, const Target& target, Places& places);

/// The same for any function of the place, which is NaN in a cell that has no values.
Root solve_function(const AxisRule& axis, double rounding, const std::function<double(Place)>& miss,
                    Place& place);

/// Beta equilibrium: mu_l = 0 along Y_q.
Root solve_equilibrium(const GridRule& grid, Places& places);

struct NestedRoots {
  Root temperature, charge;
};

/// Along T, in beta equilibrium. During the search, Y_q is held at its axis's end if equilibrium lies beyond.
NestedRoots solve_in_equilibrium(const GridRule& grid, const Target& target, Places& places);

}  // namespace eostar
