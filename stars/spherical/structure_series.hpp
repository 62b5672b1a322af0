// The equations of a spherical star, expanded in Taylor series along the enthalpy; one star in each lane.
//
// With G = c = 1, P = 4 pi p, E = 4 pi e and N = 4 pi mu0 n, the unknowns are
//   X = r^2,   W = m/r^3,   z = y - E/D,   eta = r omega'/omega,   b = (baryon number) mu0/r^3.
// With D = W + P, B = 1 - 2 W X and A = 1/B:
//   dX/dh  = -2 B/D
//   r W'   = E - 3 W
//   r z'   = -z (z + A + X A (P - E) + 2 E/D) + 6 A - X A (7 E + 9 P) + 4 (X A D)^2 - (E/D)(1 + 3 W/D)
//   r eta' = -eta (eta + 3 - X A (E + P)) + 4 X A (E + P)
//   r b'   = N sqrt(A) - 3 b
// The first two are the TOV equations (CompOSE manual 3.01, "Properties of compact stars"). The fourth is the
// slow rotation of Hartle (1967), ApJ 150, 1005, with omega the fluid's angular velocity relative to the
// local inertial frame; I = R^3 eta/(6 + 2 eta) at the surface.
//
// z is our own variable. The tidal equation of Hinderer (2008), ApJ 677, 1216, reads for y = r H'/H
//   r y' = -y (y + A + X A (P - E)) + 6 A - X A (5 E + 9 P) + 4 (X A D)^2 - X A (E + P) de/dp.
// Since r P' = -X A D (E + P), its last term is r E'/D, which is singular at a density jump. The same term
// is in r (E/D)' = r E'/D - (E/D^2)(E - 3 W - X A D (E + P)), so it cancels in the difference, r z'.
// Thus no equation holds de/dp, all five unknowns are continuous at a jump, and at the surface z is the y of
// the vacuum. The variable t of a series runs outward: mu/mu0 = potential - length t.
#pragma once

#include "numerics/vector.hpp"
#include "spherical/panels.hpp"

#include <array>
#include <cmath>
#include <utility>

namespace eostar {

inline constexpr std::size_t series_order = 9;

/// The places of the unknowns in arrays.
namespace unknown {
inline constexpr std::size_t radius_squared = 0;
inline constexpr std::size_t mean_density = 1;
inline constexpr std::size_t tide = 2;
inline constexpr std::size_t dragging = 3;
inline constexpr std::size_t baryon_density = 4;
inline constexpr std::size_t count = 5;
}  // namespace unknown

template <int Width, class Scalar>
class StructureSeries {
 public:
  using Number = Lanes<Width, Scalar>;
  static constexpr int lanes = sizeof(Number) / sizeof(Scalar);
  /// A plain array: a template argument would lose the vector's alignment.
  using Series = Number[series_order + 2];  // NOLINT(modernize-avoid-c-arrays)

  Series unknowns[unknown::count];  // NOLINT(modernize-avoid-c-arrays)
  Series pressure;                  ///< P; zero above the panel's degree.
  Series density;                   ///< N
  Number potential;
  Number length;

  /// From the order 0 of the unknowns, at a point away from the centre.
  EOSTAR_INLINE void expand() {
    start();
    half_inverse_radius_ = half / unknowns[unknown::radius_squared][0];
    [this]<std::size_t... Order>(std::index_sequence<Order...>) __attribute__((always_inline)) {
      (this->advance<Order>(), ...);
    }
    (std::make_index_sequence<series_order>());
  }

  /// The solution that is regular at the centre, where the equations are singular.
  EOSTAR_INLINE void expand_from_centre() {
    const Number energy = potential * density[0] - pressure[0];
    unknowns[unknown::radius_squared][0] = Number{};
    unknowns[unknown::mean_density][0] = energy / 3;
    unknowns[unknown::tide][0] = 2 - energy / (energy / 3 + pressure[0]);
    unknowns[unknown::dragging][0] = Number{};
    unknowns[unknown::baryon_density][0] = density[0] / 3;
    start();
    geometry<0>();
    rates<0>();
    half_inverse_radius_ = half / unknowns[unknown::radius_squared][1];
    log_radius_rate_[0] = Number{} + half;
    [this]<std::size_t... Order>(std::index_sequence<Order...>) __attribute__((always_inline)) {
      (this->advance_from_centre<Order + 1>(), ...);
    }
    (std::make_index_sequence<series_order>());
  }

  /// A at t = 0.
  [[nodiscard]] EOSTAR_INLINE Number radial_metric() const { return metric_[0]; }

 private:
  static constexpr Scalar half = 0.5;

  /// The sum of left[j] right[Order - j] for j from First to Last. The outermost terms, which hold the
  /// coefficients found last, come last.
  template <std::size_t Order, std::size_t First = 0, std::size_t Last = Order>
  EOSTAR_INLINE static Number product(const Number* left, const Number* right) {
    if constexpr (First > Last || Last > Order) {
      return Number{};
    } else if constexpr (First == Last) {
      return left[First] * right[Order - First];
    } else if constexpr (First + 1 == Last) {
      return left[First] * right[Order - First] + left[Last] * right[Order - Last];
    } else {
      return product<Order, First + 1, Last - 1>(left, right) + left[First] * right[Order - First] +
             left[Last] * right[Order - Last];
    }
  }

  /// The same of a series with itself, for j from First to Order - First, with each pair taken once.
  template <std::size_t Order, std::size_t First = 0>
  EOSTAR_INLINE static Number self_product(const Number* series) {
    Number sum{};
    if constexpr (Order > 2 * First) sum = 2 * product<Order, First, (Order - 1) / 2>(series, series);
    if constexpr (Order >= 2 * First && Order % 2 == 0) sum += series[Order / 2] * series[Order / 2];
    return sum;
  }

  /// The next coefficient of numerator/divisor, from the earlier ones.
  template <std::size_t Order>
  EOSTAR_INLINE static void divide(Number* quotient, const Number& numerator, const Number* divisor,
                                   const Number& inverse) {
    quotient[Order] = (numerator - product<Order, 1>(divisor, quotient)) * inverse;
  }

  EOSTAR_INLINE void start() {
    energy_[0] = potential * density[0] - pressure[0];
    for (std::size_t order = 1; order <= series_order; ++order) {
      energy_[order] = potential * density[order] - length * density[order - 1] - pressure[order];
    }
    const Number mean_density = unknowns[unknown::mean_density][0];
    const Number flatness = 1 - 2 * mean_density * unknowns[unknown::radius_squared][0];
    inverse_gravity_ = 1 / (mean_density + pressure[0]);
    inverse_flatness_ = 1 / flatness;
    enthalpy_rate_ = length / potential;
    for (int lane = 0; lane < lanes; ++lane) root_metric_[0][lane] = std::sqrt(inverse_flatness_[lane]);
  }

  /// All that depends on X and W alone, and the next order of X.
  template <std::size_t Order>
  EOSTAR_INLINE void geometry() {
    constexpr Scalar unit = Order == 0 ? 1 : 0;
    Number* const radius_squared = unknowns[unknown::radius_squared];
    const Number* const mean_density = unknowns[unknown::mean_density];
    gravity_[Order] = mean_density[Order] + pressure[Order];
    flatness_[Order] = unit - 2 * product<Order>(mean_density, radius_squared);
    divide<Order>(flatness_ratio_, flatness_[Order], gravity_, inverse_gravity_);
    radius_rate_[Order] = 2 * flatness_ratio_[Order] * enthalpy_rate_;
    if constexpr (Order > 0) radius_rate_[Order] += radius_rate_[Order - 1] * enthalpy_rate_;
    radius_squared[Order + 1] = radius_rate_[Order] * (Scalar{1} / (Order + 1));
    divide<Order>(energy_ratio_, energy_[Order], gravity_, inverse_gravity_);
    divide<Order>(mean_ratio_, mean_density[Order], gravity_, inverse_gravity_);
    divide<Order>(metric_, Number{} + unit, flatness_, inverse_flatness_);
    if constexpr (Order > 0) {
      root_metric_[Order] =
          (metric_[Order] - self_product<Order, 1>(root_metric_)) * (half * root_metric_[0] * flatness_[0]);
    }
    divide<Order>(acceleration_, radius_squared[Order], flatness_ratio_, gravity_[0] * inverse_flatness_);
    energy_term_ = product<Order>(acceleration_, energy_ratio_);
    // 2 X A W = A - 1, which at order 0 would cancel in a weak field.
    pressure_term_ = Order == 0 ? acceleration_[0] * pressure[0] * inverse_gravity_
                                : acceleration_[Order] - half * metric_[Order];
    tide_source_ = 6 * metric_[Order] - 7 * energy_term_ - 9 * pressure_term_ +
                   4 * self_product<Order>(acceleration_) - energy_ratio_[Order] -
                   3 * product<Order>(energy_ratio_, mean_ratio_);
    baryon_source_ = product<Order>(density, root_metric_);
  }

  /// r d/dr of W, z, eta and b.
  template <std::size_t Order>
  EOSTAR_INLINE void rates() {
    constexpr Scalar unit = Order == 0 ? 1 : 0;
    const Number* const tide = unknowns[unknown::tide];
    const Number* const dragging = unknowns[unknown::dragging];
    const Number inertia = energy_term_ + pressure_term_;
    tide_factor_[Order] =
        tide[Order] + metric_[Order] + pressure_term_ - energy_term_ + 2 * energy_ratio_[Order];
    dragging_factor_[Order] = dragging[Order] + 3 * unit - inertia;
    rates_[unknown::mean_density][Order] = energy_[Order] - 3 * unknowns[unknown::mean_density][Order];
    rates_[unknown::tide][Order] = tide_source_ - product<Order>(tide, tide_factor_);
    rates_[unknown::dragging][Order] = 4 * inertia - product<Order>(dragging, dragging_factor_);
    rates_[unknown::baryon_density][Order] = baryon_source_ - 3 * unknowns[unknown::baryon_density][Order];
  }

  /// df/dt = (d ln r/dt) r f', with d ln r/dt = (dX/dt)/(2 X).
  template <std::size_t Order>
  EOSTAR_INLINE void advance() {
    geometry<Order>();
    rates<Order>();
    log_radius_rate_[Order] =
        (radius_rate_[Order] - 2 * product<Order, 1>(unknowns[unknown::radius_squared], log_radius_rate_)) *
        half_inverse_radius_;
    for (std::size_t index = unknown::mean_density; index < unknown::count; ++index) {
      unknowns[index][Order + 1] =
          product<Order>(log_radius_rate_, rates_[index]) * (Scalar{1} / (Order + 1));
    }
  }

  /// At the centre r f' vanishes and t d ln r/dt starts at 1/2. The rate of each unknown holds that unknown's
  /// own coefficient times -Decay, so it is found from the rate taken without it.
  template <std::size_t Order, int Decay>
  EOSTAR_INLINE void solve_at_centre(std::size_t index) {
    unknowns[index][Order] =
        product<Order, 0, Order - 1>(log_radius_rate_, rates_[index]) * (Scalar{2} / (2 * Order + Decay));
  }

  template <std::size_t Order>
  EOSTAR_INLINE void advance_from_centre() {
    rates_[unknown::mean_density][Order] = energy_[Order];
    solve_at_centre<Order, 3>(unknown::mean_density);
    geometry<Order>();
    for (std::size_t index = unknown::tide; index < unknown::count; ++index)
      unknowns[index][Order] = Number{};
    rates<Order>();
    solve_at_centre<Order, 5>(unknown::tide);
    solve_at_centre<Order, 3>(unknown::dragging);
    solve_at_centre<Order, 3>(unknown::baryon_density);
    rates<Order>();
    log_radius_rate_[Order] =
        (radius_rate_[Order] -
         2 * product<Order, 1>(unknowns[unknown::radius_squared] + 1, log_radius_rate_)) *
        half_inverse_radius_;
  }

  Series energy_;           // E
  Series gravity_;          // D
  Series flatness_;         // B
  Series flatness_ratio_;   // B/D
  Series radius_rate_;      // dX/dt
  Series log_radius_rate_;  // d ln r/dt, times t at the centre
  Series energy_ratio_;     // E/D
  Series mean_ratio_;       // W/D
  Series metric_;           // A
  Series root_metric_;      // sqrt(A)
  Series acceleration_;     // X A D
  Series tide_factor_;
  Series dragging_factor_;
  Series rates_[unknown::count];  // NOLINT(modernize-avoid-c-arrays)
  Number energy_term_;            // X A E, of the current order, like the next three
  Number pressure_term_;          // X A P
  Number tide_source_;
  Number baryon_source_;
  Number inverse_gravity_;
  Number inverse_flatness_;
  Number half_inverse_radius_;
  Number enthalpy_rate_;  // -dh/dt at t = 0
};

}  // namespace eostar
