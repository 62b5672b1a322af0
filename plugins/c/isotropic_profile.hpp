// A star's profile as a function of the isotropic radius R, where r is the areal one. Lengths are in km.
#pragma once

#include <eostar/profile.hpp>

namespace eostar::c {

class IsotropicProfile {
 public:
  explicit IsotropicProfile(Profile profile);

  [[nodiscard]] const ProfilePoint& surface() const { return surface_; }
  [[nodiscard]] ProfilePoint at_areal_radius(double radius) const;
  [[nodiscard]] ProfilePoint at_isotropic_radius(double radius) const;
  /// r/R, the square of the conformal factor, with its limit at the centre.
  [[nodiscard]] double stretch(const ProfilePoint& point) const;

 private:
  Profile profile_;
  ProfilePoint surface_;
  ProfilePoint core_;  ///< Inside it, r/R is taken from its series.
};

}  // namespace eostar::c
