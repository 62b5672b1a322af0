// Barotropes that are given by their sound speed.
#pragma once

#include <eostar/barotrope.hpp>

#include <span>

namespace eostar {

enum class ProfileVariable {
  density,             ///< fm^-3
  energy_density,      ///< MeV/fm^3
  chemical_potential,  ///< MeV
};

/// cs^2 in c^2, linear between nodes. A node may be repeated once, for a step in cs^2. In the two densities,
/// a stretch of cs^2 = 0 is a first-order transition.
struct SoundSpeedProfile {
  ProfileVariable variable = ProfileVariable::density;
  std::span<const double> nodes{};
  std::span<const double> sound_speed_squared{};
};

/// The base up to the first node, and the profile from there to the last, where the barotrope ends. Throws
/// InputError.
[[nodiscard]] Barotrope barotrope_from_sound_speed(const Barotrope& base, const SoundSpeedProfile& profile);

}  // namespace eostar
