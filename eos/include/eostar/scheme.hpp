// The variables in which a table is interpolated; see docs/method/table-interpolation.md.
#pragma once

#include <string_view>

namespace eostar {

enum class InterpolationScheme {
  manual,  ///< The CompOSE manual's: the stored columns, in T, n_b and Y_q.
  /// In ln T, ln n_b and Y_q, with the logarithms of p, S, F and E. It keeps power laws exact, and so suits
  /// coarse grids. From its first use on, the table holds a second copy of its thermodynamic columns.
  log,
};

/// The enumerator's name.
[[nodiscard]] std::string_view to_string(InterpolationScheme scheme);
/// Throws InputError, with the names that exist.
[[nodiscard]] InterpolationScheme parse_scheme(std::string_view name);

}  // namespace eostar
