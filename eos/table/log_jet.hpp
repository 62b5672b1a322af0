// From the variables of the logarithmic scheme back to the stored columns and their derivatives.
#pragma once

#include "table/grid_rule.hpp"
#include "table/jet.hpp"
#include "table/log_table.hpp"

namespace eostar {

/// From u to Q = c sinh u:  Q_a = c cosh u u_a,  Q_ab = c cosh u u_ab + Q u_a u_b.
void restore_columns(const ColumnScales& scales, Depth depth, NodeJet& jet);

/// From x = ln v to v along one axis:  d/dv = (d/dx)/v,  d2/dv2 = (d2/dx2 - d/dx)/v^2.
void restore_axis(std::size_t axis, double coordinate, Depth depth, NodeJet& jet);

/// The columns in the lowest cells, on the grid of `table.lowest`. Each plane is interpolated on its own and
/// restored, and the results are joined by the manual's rule in T.
void contract_lowest(const LogTable& table, const GridRule& grid, const Places& places, Depth depth,
                     NodeJet& jet);

/// Adds Q_0 - D to the restored pressure, with the grid of `table.cold_pressure`.
void add_cold_pressure(const LogTable& table, const GridRule& grid, const Places& places, Depth depth,
                       NodeJet& jet);

}  // namespace eostar
