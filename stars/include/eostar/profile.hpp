// The inside of a spherical star.
#pragma once

#include <eostar/star.hpp>

#include <memory>
#include <vector>

namespace eostar {

/// The metric is ds^2 = -lapse^2 dt^2 + dr^2/(1 - 2m/r) + r^2 dOmega^2.
struct ProfilePoint {
  double radius_km = 0;
  double isotropic_radius_km = 0;
  double mass_msun = 0;         ///< Inside this radius.
  double baryon_mass_msun = 0;  ///< Likewise; NaN if the barotrope has no density.
  double lapse = 1;
  State matter{};
};

struct ProfileData;

/// Immutable, thread-safe and cheap to copy.
class Profile {
 public:
  /// Solves the star again from its central enthalpy.
  Profile(const Barotrope& eos, const Star& star, const SolverOptions& options = {});

  /// At any radius; outside the star it is Schwarzschild's vacuum, where the enthalpy goes on below 0.
  [[nodiscard]] ProfilePoint at_radius(double radius_km) const;
  /// Where the matter has an enthalpy between 0 and the central one.
  [[nodiscard]] ProfilePoint at_enthalpy(double enthalpy) const;
  /// `count` points evenly from the centre to the surface, and both sides of each density jump.
  [[nodiscard]] std::vector<ProfilePoint> points(int count = 400) const;

 private:
  std::shared_ptr<const ProfileData> data_;
};

}  // namespace eostar
