// The fixed-point iteration on one grid.
#pragma once

#include "rotating/anderson.hpp"
#include "rotating/closure.hpp"
#include "rotating/elliptic.hpp"
#include "rotating/sources.hpp"

#include <memory>
#include <optional>

namespace eostar::rotating {

/// A grid with its inverted operators, which no star changes.
struct Operators {
  explicit Operators(Resolution resolution);

  Grid grid;
  std::vector<EllipticSolver> solvers;  ///< By field.
};

/// A star's integrals and its spin, with G = c = Msun = 1.
struct Totals : RayIntegrals {
  double radius = 0;  ///< Circumferential.
  double central_velocity = 0;
  double orbital_velocity = 0;  ///< The angular velocity of the orbit on the equator.
  double kepler_fraction = 0;
  double axis_ratio = 1;
};

struct Solution {
  Spacetime spacetime;
  Conditions conditions;
  Totals totals;
};

class Iteration {
 public:
  explicit Iteration(std::shared_ptr<const Operators> operators);

  /// Stops when a step changes no unknown by more than the tolerance. Nothing if that does not happen.
  std::optional<Solution> solve(const Spacetime& start, const Conditions& conditions, const Matter& matter,
                                const RotationLaw& law, double tolerance);

  [[nodiscard]] const Operators& operators() const { return *operators_; }
  [[nodiscard]] Sources& sources() { return sources_; }

 private:
  /// Returns the Kepler fraction, which is NaN if the step fails.
  double step(const Spacetime& point, const Conditions& conditions, const Matter& matter,
              const RotationLaw& law, Spacetime& image);
  [[nodiscard]] Totals totals_of(const Spacetime& spacetime, const Conditions& conditions,
                                 double kepler_fraction) const;

  std::shared_ptr<const Operators> operators_;
  Sources sources_;
  Eigen::MatrixXd workspace_;
  Anderson anderson_;
};

}  // namespace eostar::rotating
