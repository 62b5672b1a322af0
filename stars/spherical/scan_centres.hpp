// The central values of x at which a scan solves its first stars.
#pragma once

#include "cold/curve.hpp"

#include <vector>

namespace eostar {

/// Neutron stars of this central x weigh about 0.35 Msun, safely above their least mass.
inline constexpr double first_mu_excess = 0.07;
/// In MeV/fm^3. A giant with a centre of more follows a softening, before which there may be a branch of
/// neutron stars.
inline constexpr double collapsed_energy_density = 400;

double usual_first_centre(const Curve& curve);
/// Just below a star of 0.2 Msun, which spares both the giants below it and a second solver for the way down.
double light_first_centre(const Curve& curve);

/// From `from` to `to`, even in ln h, closer where e rises fast, and with every density jump among them.
std::vector<double> coarse_centres(const Curve& curve, double from, double to);
/// The same up to beyond the heaviest causal stars.
std::vector<double> first_centres(const Curve& curve, double from);

}  // namespace eostar
