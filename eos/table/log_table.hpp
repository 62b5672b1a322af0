// A table in the variables of the logarithmic scheme, to which the usual stencils and root searches apply.
//
// The axes are ln T, ln n_b and Y_q. Each of the columns p/n_b, S, F and E becomes
//   u = asinh(Q/c),
// which is ln |Q| plus a constant where |Q| is well above the column's scale c, and is linear through zero.
// The pressure is split first, as thermal_pressure.hpp describes, and its column holds W.
// The chemical potentials stay as they are, since in dilute matter they are linear in ln n_b already.
//
// The lowest cells of the T axis are apart if they start at T = 0, or are even in T and so wide in ln T.
// Degenerate matter is a polynomial in T there, and far from one in ln T.
#pragma once

#include "table/table_data.hpp"

#include <optional>

namespace eostar {

inline constexpr std::array logarithmic_slots{slot::pressure, slot::entropy, slot::free_energy, slot::energy};

/// Up to this ratio of neighbouring nodes, both schemes follow the power laws of matter to well within 1%.
inline constexpr double widest_fine_step = 1.2;

/// The scale c of each logarithmic column, by its slot.
using ColumnScales = std::array<double, slot::count>;

/// Where the plane `LogTable::cold_pressure` holds D, beside Q_0 in the slot of the pressure.
inline constexpr std::size_t pressure_floor_slot = slot::entropy;

struct LogTable {
  explicit LogTable(const TableData& table);

  /// Where the lowest cells end; 0 if there are none.
  std::size_t first_warm_plane;
  /// Of `warm`. An axis that is constant, or has a value that is not positive, stays as it is.
  std::array<bool, 3> is_logarithmic;
  /// D of the pressure's split; empty if it is not split.
  std::vector<double> pressure_floors;
  ColumnScales scales;
  /// The planes of constant T from the first warm one on. It has the further columns only if that is not
  /// the table's first, and otherwise the table's own serve.
  Table warm;
  /// The planes that the lowest cells read, over T itself.
  std::optional<Table> lowest{};
  ColumnScales first_scales{};  ///< Of the first of those planes, which has its own if it is at T = 0.
  /// One plane with Q_0 and D, if the pressure is split.
  std::optional<Table> cold_pressure{};
  ColumnScales cold_scales{};
};

}  // namespace eostar
