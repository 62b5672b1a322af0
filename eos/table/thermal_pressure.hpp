// The part of p/n_b that the logarithmic scheme interpolates over T.
//
// In degenerate matter the thermal share of p falls by orders of magnitude within a few densities, so a
// polynomial through ln p gets its size and even its sign wrong. With Q = p/n_b, and Q_0 its coldest plane,
//   Q = Q_0 - D + W,   W = Q - Q_0 + D > 0,
// and Q_0, D and W are each interpolated in logarithms. The floor D(n_b, Y_q) is a multiple of the first
// rise of Q with T, so W is a power of n_b. In a gas or in radiation D is Q_0, and W is Q itself.
#pragma once

#include "table/table_data.hpp"

namespace eostar {

/// D at each point of a plane. None if T does not vary, or if the coldest plane has a hole.
/// `is_positive` says that Q_0 stays well above zero, and so may bound D.
std::vector<double> thermal_pressure_floors(const TableData& table, bool is_positive);

}  // namespace eostar
