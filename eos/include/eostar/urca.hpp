// The density at which the direct Urca process, n -> p + e + antineutrino, sets in.
#pragma once

#include <eostar/barotrope.hpp>

#include <optional>

namespace eostar {

/// Both are empty if the source gives no composition for uniform matter.
struct UrcaThreshold {
  std::optional<State> onset{};        ///< The least dense uniform matter in which the process runs.
  std::optional<State> known_up_to{};  ///< Where the composition ends.
};

/// The Fermi momenta must form a triangle: Y_n^(1/3) <= Y_p^(1/3) + Y_e^(1/3). Among nucleons and leptons
/// that is the CompOSE manual's Y_q >= 1/(1 + (1 + (Y_e/(Y_e + Y_mu))^(1/3))^3), which is 1/9 without muons.
/// Matter counts as uniform from about 0.08 fm^-3.
[[nodiscard]] UrcaThreshold direct_urca_threshold(const Barotrope& eos);

}  // namespace eostar
