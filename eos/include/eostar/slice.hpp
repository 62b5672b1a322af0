// The matter of a star, cut from a table of two or three dimensions.
#pragma once

#include <eostar/scheme.hpp>
#include <eostar/table.hpp>

#include <optional>

namespace eostar {

struct SliceOptions {
  std::optional<double> temperature{};      ///< MeV. With neither this nor an entropy, the table's lowest.
  std::optional<double> entropy{};          ///< Per baryon.
  std::optional<double> charge_fraction{};  ///< Without it, beta equilibrium if Y_q varies.
  int order = 3;
  InterpolationScheme scheme = InterpolationScheme::manual;
};

/// A table in n_b alone, on the table's own densities, with the composition. Its two additional columns are
/// Y_q and (e + p)/(n_b m_n), as in CompOSE's .ns files. Like those it begins where that enthalpy stops
/// falling, and keeps only rows where it rises. Its provenance names every stretch of densities left out, and
/// why, and warns if the grid is too coarse for the scheme. Throws InputError for options that do not fit the
/// table, and NoSolution if under two rows are left.
[[nodiscard]] Table slice_table(const Table& table, const SliceOptions& options = {});

}  // namespace eostar
