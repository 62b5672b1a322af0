#include "rotating/rotation_law.hpp"

#include <algorithm>
#include <cmath>

namespace eostar::rotating {
namespace {

class JConstantLaw final : public RotationLaw {
 public:
  explicit JConstantLaw(double shear) : shear_(shear) {}

  [[nodiscard]] double lag(double momentum) const override { return shear_ * momentum; }
  [[nodiscard]] double lag_slope(double /*momentum*/) const override { return shear_; }
  [[nodiscard]] double potential(double momentum) const override { return shear_ * momentum * momentum / 2; }

 private:
  double shear_;  ///< 1/A^2
};

}  // namespace

Flow RotationLaw::flow(double lever, double lead) const {
  double speed = lever * lead / (1 + lever * lever * lag_slope(0));
  double momentum = 0;
  // Newton's method on U - k (lead - lag(j(U))), which is convex.
  for (int iteration = 0; iteration < 30; ++iteration) {
    speed = std::clamp(speed, -highest_speed, highest_speed);
    const double boost = 1 / (1 - speed * speed);
    momentum = lever * speed * boost;
    const double momentum_slope = lever * (2 * boost - 1) * boost;
    const double step =
        (speed - lever * (lead - lag(momentum))) / (1 + lever * lag_slope(momentum) * momentum_slope);
    if (std::abs(speed - step) > highest_speed && std::abs(speed) == highest_speed) break;
    speed -= step;
    momentum -= step * momentum_slope;
    if (std::abs(step) < 1e-8) break;
  }
  return {speed, lead - lag(momentum), potential(momentum)};
}

std::shared_ptr<const RotationLaw> make_rotation_law(std::optional<double> length) {
  return std::make_shared<const JConstantLaw>(length ? 1 / (*length * *length) : 0);
}

}  // namespace eostar::rotating
