// A CompOSE table of any shape, as stored.
#pragma once

#include <eostar/table.hpp>
#include "numerics/large_array.hpp"
#include "table/column.hpp"
#include "table/log_table_cache.hpp"

#include <array>
#include <cstdint>

#include <optional>
#include <string>
#include <vector>

namespace eostar {

struct Axis {
  std::vector<double> values{};  ///< Rising. A constant axis without a file has the one value NaN.
  long first_index = 1;
  std::string file{};
  std::vector<std::size_t> lines{};

  [[nodiscard]] std::size_t size() const { return values.size(); }
};

/// The places of Q1 ... Q7 in a node.
namespace slot {
inline constexpr std::size_t pressure = 0;          ///< p/n_b in MeV
inline constexpr std::size_t entropy = 1;           ///< s/n_b
inline constexpr std::size_t baryon_potential = 2;  ///< mu_b/m_n - 1
inline constexpr std::size_t charge_potential = 3;  ///< mu_q/m_n
inline constexpr std::size_t lepton_potential = 4;  ///< mu_l/m_n
inline constexpr std::size_t free_energy = 5;       ///< f/(n_b m_n) - 1
inline constexpr std::size_t energy = 6;            ///< e/(n_b m_n) - 1
inline constexpr std::size_t count = 7;
}  // namespace slot

/// One grid point in one cache line: Q1 ... Q7, then its line in eos.thermo, which is 0 if it is missing.
struct alignas(64) Node {
  std::array<double, slot::count + 1> values;

  [[nodiscard]] std::size_t line() const { return static_cast<std::size_t>(values[slot::count]); }
};

/// eos.compo or eos.micro.
struct SideFile {
  std::string name{};  ///< Also of an eos.micro that was not read.
  /// For each grid point, 0 if it is missing; empty if no file was read.
  std::vector<std::uint32_t> lines{};
};

/// A row that replaced an earlier one with the same indices.
struct RepeatedRow {
  ColumnKind file;  ///< The first kind of column that its file holds.
  std::size_t line, earlier_line;
};

/// At or below this temperature in MeV, matter counts as cold.
inline constexpr double cold_limit = 1;

struct TableData {
  std::array<Axis, 3> axes{};
  double neutron_mass = 0;
  double proton_mass = 0;
  bool has_leptons = false;
  bool is_slice = false;  ///< A .ns pair: matter along the density, cold or at fixed entropy.
  LargeArray<Node> nodes{};
  std::vector<Column> columns{};  ///< In order of first appearance.
  std::string thermo_name{};
  SideFile composition{};
  SideFile microscopic{};
  Provenance provenance{};
  std::vector<RepeatedRow> repeats{};
  std::vector<std::array<long, 3>> row_indices{};  ///< Of each row of a cold table, as its file has them.
  /// Set by make_table: for each grid point whether it is missing, and for each cell, by its lowest corner,
  /// whether a missing point lies among the 6 x 6 x 6 that it reads. Both are empty if none is missing.
  std::vector<bool> missing{};
  std::vector<bool> near_missing{};
  /// Of the additional columns 1, 2, ..., if their file names them.
  std::vector<std::string> additional_names{};
  LogTableCache log_table{};  ///< Derived from the rest, and so no part of a pickle.

  [[nodiscard]] bool varies(std::size_t axis) const { return axes[axis].size() > 1; }
  [[nodiscard]] bool has(std::size_t node) const { return missing.empty() || !missing[node]; }
  [[nodiscard]] const Column* find(ColumnKind kind, int index) const;
  [[nodiscard]] std::size_t node_index(std::size_t temperature, std::size_t density,
                                       std::size_t charge) const {
    return (temperature * axes[density_axis].size() + density) * axes[charge_axis].size() + charge;
  }
  /// From a node to the next along an axis.
  [[nodiscard]] std::size_t stride(std::size_t axis) const {
    return node_index(axis == 0 ? 1 : 0, axis == 1 ? 1 : 0, axis == 2 ? 1 : 0);
  }
  [[nodiscard]] std::array<std::size_t, 3> node_place(std::size_t node) const {
    const std::size_t row = node / axes[charge_axis].size();
    return {row / axes[density_axis].size(), row % axes[density_axis].size(),
            node % axes[charge_axis].size()};
  }
  /// The row that holds a column's entry for a node.
  [[nodiscard]] Location location(ColumnKind kind, std::size_t node) const;
  /// Whether only the density varies.
  [[nodiscard]] bool is_cold() const {
    return axes[temperature_axis].size() == 1 && axes[charge_axis].size() == 1;
  }
};

/// Throws InputError at the first value that does not exceed the one before.
void require_rising(const Axis& axis);

/// Finds and reports the missing points. A table made in memory gives its nodes any line above 0, and may
/// leave the side files empty. Throws InputError if an axis does not rise.
Table make_table(TableData data);

/// The two additional columns of a slice: Y_q, and the enthalpy per baryon over m_n.
inline constexpr int slice_charge_index = 1, slice_enthalpy_index = 2;

/// Y_q of a slice: the first of its two additional columns, if that holds fractions. Otherwise null.
const Column* slice_charge_fractions(const TableData& table);

/// The largest |mu_l| in MeV of a table that has no Y_q axis and is in beta equilibrium as it is.
std::optional<double> own_equilibrium_miss(const TableData& table);

}  // namespace eostar
