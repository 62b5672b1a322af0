// Smooth pieces of a barotrope.
//
// The variable is `mu_excess`, x = mu/mu0 - 1 = exp(h) - 1, and a piece gives the scaled density nu = mu0 n.
// Then dp = nu dx and e = (1 + x) nu - p, so each piece, whose p is the exact integral of its nu, obeys the
// first law by construction, and e rises wherever nu does. Pressures and densities are in MeV/fm^3.
#pragma once

#include "base/numbers.hpp"

#include <array>
#include <variant>

namespace eostar {

struct CurvePoint {
  double mu_excess = 0;
  double pressure = 0;
  double density = 0;  ///< nu
  double slope = 0;    ///< d nu/dx

  [[nodiscard]] double energy_density() const { return (1 + mu_excess) * density - pressure; }
  [[nodiscard]] double sound_speed_squared() const {
    return density > 0 ? density / ((1 + mu_excess) * slope) : 0;
  }
};

/// nu is a quintic in (x - origin)/length.
struct Quintic {
  std::array<double, 6> coefficients;

  /// From 0.
  [[nodiscard]] double integral(double offset) const {
    const auto& c = coefficients;
    constexpr double third = 1.0 / 3;
    constexpr double sixth = 1.0 / 6;
    return offset * horner<6>({c[0], c[1] / 2, c[2] * third, c[3] / 4, c[4] * 0.2, c[5] * sixth}, offset);
  }
};

/// nu = density (1 + s (x - origin)/length)^(1/s). With s = Gamma - 1 this is a polytrope, and with
/// s = cs^2 and length = s (1 + origin) it has a constant sound speed.
struct PowerLaw {
  double density;
  double stiffness;  ///< s
};

/// nu = density ((x - origin)/length)^index: a polytrope that starts from vacuum.
struct VacuumPowerLaw {
  double density;
  double index;
};

struct Piece {
  double origin;
  double length;
  double origin_pressure;
  std::variant<Quintic, PowerLaw, VacuumPowerLaw> shape;

  [[nodiscard]] CurvePoint at(double mu_excess) const;
  /// Cheaper than at(mu_excess).pressure.
  [[nodiscard]] double pressure(double mu_excess) const {
    const auto* const quintic = std::get_if<Quintic>(&shape);
    if (quintic == nullptr) return power_law_pressure(mu_excess);
    return origin_pressure + length * quintic->integral((mu_excess - origin) / length);
  }
  [[nodiscard]] double power_law_pressure(double mu_excess) const;
  /// The same matter described from another surface, where mu0 is lower by the factor 1 + shift.
  [[nodiscard]] Piece shifted(double shift) const;
};

/// The x of a point after such a shift.
constexpr double shifted_mu_excess(double mu_excess, double shift) {
  return mu_excess + shift + mu_excess * shift;
}

/// p proportional to n^gamma from a point upward; the point's slope is not used.
Piece polytrope_piece(const CurvePoint& start, double gamma);
Piece constant_sound_speed_piece(const CurvePoint& start, double sound_speed_squared);

}  // namespace eostar
