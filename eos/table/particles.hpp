// What the particles of eos.compo carry.
#pragma once

#include <optional>

namespace eostar {

inline constexpr int electron_index = 0, muon_index = 1, neutron_index = 10, proton_index = 11;

struct ParticleNumbers {
  int net_index;  ///< Of particles less antiparticles; another than the index itself if that counts only one.
  double baryons;
  double charge;
  double strangeness = 0;
  double leptons = 0;  ///< Of either flavour.
};

/// Nothing for an index that the CompOSE manual does not define.
std::optional<ParticleNumbers> particle_numbers(int index);

}  // namespace eostar
