#include "isotropic_profile.hpp"

#include <eostar/constants.hpp>
#include "base/numbers.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace eostar::c {
namespace {

double mass_km(const ProfilePoint& point) { return point.mass_msun * constants::geometric_length_km; }

}  // namespace

IsotropicProfile::IsotropicProfile(Profile profile)
    : profile_(std::move(profile)),
      surface_(profile_.at_enthalpy(0)),
      core_(profile_.at_radius(1e-4 * surface_.radius_km)) {}

double IsotropicProfile::stretch(const ProfilePoint& point) const {
  if (point.radius_km >= core_.radius_km) return point.radius_km / point.isotropic_radius_km;
  // d ln(R/r)/d ln r = m/r + O(r^4), and m/r grows as r^2.
  const double growth =
      mass_km(core_) / (2 * core_.radius_km) * (1 - square(point.radius_km / core_.radius_km));
  return core_.radius_km / core_.isotropic_radius_km * (1 + growth);
}

ProfilePoint IsotropicProfile::at_areal_radius(double radius) const {
  // The radius of the surface, back from other units, must not land in the vacuum.
  if (std::abs(radius / surface_.radius_km - 1) < 1e-15) return surface_;
  ProfilePoint point = profile_.at_radius(radius);
  if (radius < core_.radius_km) point.isotropic_radius_km = radius / stretch(point);
  return point;
}

ProfilePoint IsotropicProfile::at_isotropic_radius(double radius) const {
  const double fraction = radius / surface_.isotropic_radius_km;
  if (std::abs(fraction - 1) < 1e-15) return surface_;
  if (fraction > 1) return profile_.at_radius(radius * square(1 + mass_km(surface_) / (2 * radius)));

  // Newton's method with dr/dR = (r/R) sqrt(1 - 2m/r), which takes three or four steps.
  constexpr int most_steps = 50;
  double areal = radius * std::lerp(stretch(core_), stretch(surface_), square(fraction));
  for (int step = 0; step < most_steps; ++step) {
    ProfilePoint point = at_areal_radius(std::clamp(areal, 0.0, surface_.radius_km));
    const double miss = radius - point.isotropic_radius_km;
    if (std::abs(miss) <= 1e-13 * radius + 1e-300) return point;
    const double compactness = point.radius_km < core_.radius_km ? 0 : mass_km(point) / point.radius_km;
    areal = point.radius_km + miss * stretch(point) * std::sqrt(1 - 2 * compactness);
  }
  throw NoSolution("the areal radius of an isotropic radius was not found");
}

}  // namespace eostar::c
