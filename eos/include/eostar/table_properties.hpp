// What a table says about nuclear matter, and how consistent it is.
#pragma once

#include <eostar/table.hpp>

#include <array>
#include <optional>

namespace eostar {

/// Symmetric matter at saturation, at the table's lowest temperature. Energies are in MeV.
struct NuclearMatter {
  double saturation_density = 0;  ///< fm^-3
  double binding_energy = 0;      ///< Positive, from the mean nucleon mass.
  double incompressibility = 0;   ///< K
  double skewness = 0;            ///< Q
  /// J, L and K_sym are NaN unless the Y_q axis reaches beyond 0.48 and 0.52.
  double symmetry_energy = 0;
  double symmetry_slope = 0;
  double symmetry_curvature = 0;
};

/// Nothing unless the table is free of leptons, covers Y_q = 0.5, and has a minimum of F inside its
/// densities.
[[nodiscard]] std::optional<NuclearMatter> nuclear_matter(const Table& table);

/// How far the grid points are from one form of the Euler relation.
struct Inconsistency {
  double largest = 0;                  ///< Relative, with its sign.
  std::array<std::size_t, 3> place{};  ///< Of the largest along T, n_b and Y_q, counted from 0.
  std::size_t line = 0;                ///< Of the largest in eos.thermo.
  /// Entry k counts the points with a size from 10^-(k + 1) to 10^-k. The first and the last are open-ended.
  std::array<std::size_t, 20> decades{};
};

struct Consistency {
  std::size_t points = 0;       ///< Those that are not missing.
  Inconsistency free_energy{};  ///< Error quantity 2.
  Inconsistency energy{};       ///< Error quantity 4.
};

[[nodiscard]] Consistency consistency(const Table& table);

}  // namespace eostar
