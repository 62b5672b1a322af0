// How the angular velocity Omega depends on j = u^t u_phi = k U/(1 - U^2), in units of the equator's
// coordinate radius.
//
// Here k = B r sin(theta)/N, and U = k (Omega - omega) is the speed. The first integral of the motion is
//   H + nu + ln(1 - U^2)/2 - potential(j) = constant,   where the potential is the integral of -j dOmega.
#pragma once

#include <memory>
#include <optional>

namespace eostar::rotating {

/// The motion at one point.
struct Flow {
  double speed;              ///< U
  double relative_velocity;  ///< Omega - omega
  double potential;
};

class RotationLaw {
 public:
  virtual ~RotationLaw() = default;

  /// Omega at the centre less Omega, and its derivative.
  [[nodiscard]] virtual double lag(double momentum) const = 0;
  [[nodiscard]] virtual double lag_slope(double momentum) const = 0;
  [[nodiscard]] virtual double potential(double momentum) const = 0;

  [[nodiscard]] bool is_rigid() const { return lag_slope(0) == 0; }
  /// Where the lever is k, and the central Omega exceeds omega by `lead`.
  [[nodiscard]] Flow flow(double lever, double lead) const;
};

/// No speed exceeds this, which only an iteration far from a star would ask for.
inline constexpr double highest_speed = 0.975;

/// The j-constant law j = A^2 (Omega_c - Omega), or rigid rotation if there is no A.
std::shared_ptr<const RotationLaw> make_rotation_law(std::optional<double> length);

}  // namespace eostar::rotating
