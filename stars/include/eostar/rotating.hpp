// Rapidly rotating stars in full general relativity.
#pragma once

#include <eostar/star.hpp>

#include <memory>
#include <optional>
#include <vector>

namespace eostar {

enum class SpinQuantity {
  frequency,         ///< At the centre, in Hz.
  axis_ratio,        ///< The polar over the equatorial coordinate radius.
  angular_momentum,  ///< In G Msun^2/c.
  kepler,            ///< The equator is in orbit; the value is not used.
};

struct Spin {
  SpinQuantity quantity = SpinQuantity::kepler;
  double value = 0;
};

struct RotatingOptions {
  /// The relative error of the masses, the radius, the frequency and the angular momentum, from 1e-10 to
  /// 1e-2.
  double tolerance = 1e-6;
  /// A of the j-constant law, in equatorial coordinate radii. Without it the rotation is rigid.
  std::optional<double> differential{};
  /// A central value that picks the star is instead the highest in it, which lies off the centre in a
  /// toroidal star.
  bool peak = false;
};

/// A value that does not exist is NaN.
struct RotatingStar {
  double mass_msun = 0;
  double baryon_mass_msun = 0;
  double radius_km = 0;             ///< The equator's circumference over 2 pi.
  double polar_radius_km = 0;       ///< B r at the pole, so that a static star has its radius here too.
  double coordinate_radius_km = 0;  ///< Of the equator, in quasi-isotropic coordinates.
  double axis_ratio = 1;
  double frequency_hz = 0;  ///< At the centre.
  double equatorial_frequency_hz = 0;
  double orbital_frequency_hz = 0;  ///< Of a free particle on the equator.
  double angular_momentum_gmsun2_c = 0;
  double inertia_1e45_g_cm2 = 0;  ///< J over the central angular velocity.
  double t_over_w = 0;
  double quadrupole = 0;  ///< -M2/M^3 of Geroch and Hansen.
  double polar_redshift = 0;
  double forward_redshift = 0;  ///< Of light sent along the equator, with and against the rotation.
  double backward_redshift = 0;
  double isco_radius_km = 0;  ///< Prograde and circumferential; NaN if orbits are stable down to the surface.
  double isco_frequency_hz = 0;
  double central_density_fm3 = 0;
  double central_pressure_mev_fm3 = 0;
  double central_energy_density_mev_fm3 = 0;
  double central_enthalpy = 0;
  double peak_enthalpy = 0;
  double grv2 = 0;  ///< The two virial identities, which are 0 for an exact solution.
  double grv3 = 0;
  double error_estimate = 0;  ///< A bound on the errors that the tolerance applies to.
  bool converged = true;      ///< False if the finest grid leaves the estimate above the tolerance.
  bool causal = true;
};

/// ds^2 = -N^2 dt^2 + A^2 (dr^2 + r^2 dtheta^2) + B^2 r^2 sin^2(theta) (dphi - omega dt)^2
struct RotatingPoint {
  double lapse = 1;                   ///< N
  double meridional_factor = 1;       ///< A
  double azimuthal_factor = 1;        ///< B
  double dragging_rad_s = 0;          ///< omega
  double angular_velocity_rad_s = 0;  ///< Of the matter; like its speed, 0 in vacuum.
  double speed = 0;                   ///< In c, for an observer of no angular momentum.
  State matter{};
};

struct RotatingData;

/// A star with its fields. Immutable, thread-safe and cheap to copy.
class RotatingModel {
 public:
  explicit RotatingModel(std::shared_ptr<const RotatingData> data);

  [[nodiscard]] const RotatingStar& star() const;
  /// At any radius. Angles are in radians. In vacuum all of `matter` is 0.
  [[nodiscard]] RotatingPoint at(double coordinate_radius_km, double polar_angle) const;
  [[nodiscard]] double surface_coordinate_radius_km(double polar_angle) const;
  /// What the user should know of this star, beyond its flags `converged` and `causal`.
  [[nodiscard]] const std::vector<Diagnostic>& diagnostics() const;

 private:
  std::shared_ptr<const RotatingData> data_;
};

/// The one star of a central value or, for a mass, the one on each stable branch of the static stars that has
/// it. Throws NoSolution, with the limit, if there is none, and also if the iteration fails.
[[nodiscard]] std::vector<RotatingModel> find_rotating_stars(const Barotrope& eos, StarTarget target,
                                                             Spin spin, const RotatingOptions& options = {});

}  // namespace eostar
