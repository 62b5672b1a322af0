// A table in the variables of the logarithmic scheme, to which the usual stencils and root searches apply.
//
// The axes are ln T, ln n_b and Y_q. Each of the columns p/n_b, S, F and E becomes
//   u = asinh(Q/c),
// which is ln |Q| plus a constant where |Q| is well above the column's scale c, and is linear through zero.
// The chemical potentials stay as they are, since in dilute matter they are linear in ln n_b already.
#pragma once

#include "table/table_data.hpp"

#include <optional>

namespace eostar {

inline constexpr std::array logarithmic_slots{slot::pressure, slot::entropy, slot::free_energy, slot::energy};

/// The scale c of each logarithmic column, by its slot.
using ColumnScales = std::array<double, slot::count>;

struct LogTable {
  explicit LogTable(const TableData& table);

  /// 1 if the T axis goes on from T = 0, which has no logarithm, and otherwise 0.
  std::size_t first_warm_plane;
  /// Of `warm`. An axis that is constant, or has a value that is not positive, stays as it is.
  std::array<bool, 3> is_logarithmic;
  ColumnScales scales;
  /// The planes of constant T from the first warm one on. It has the further columns only if that is not
  /// the table's first, and otherwise the table's own serve.
  Table warm;
  /// With a plane at T = 0: that plane's own scales, and the planes that the first cell reads, over T itself.
  ColumnScales cold_scales{};
  std::optional<Table> lowest{};
};

}  // namespace eostar
