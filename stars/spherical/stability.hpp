// Which stretches of a scan are stable against radial oscillations.
#pragma once

#include "spherical/solver.hpp"

#include <span>
#include <vector>

namespace eostar {

/// A star that is not mostly an extended crust has M/R comparable to its central enthalpy.
inline bool is_compact(const Sample& sample, double share = 0.15) {
  return sample.star.compactness > share * sample.star.central_enthalpy;
}

/// For each stretch between the reversals of the mass and the two ends.
std::vector<bool> stable_stretches(const Curve& curve, std::span<const Sample> samples,
                                   std::span<const std::size_t> reversals);

}  // namespace eostar
