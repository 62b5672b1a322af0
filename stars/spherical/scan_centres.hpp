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

/// In Msun, a little below the start of a sequence.
inline constexpr double light_mass = 0.19;

double usual_first_centre(const Curve& curve);

struct FirstCentre {
  double mu_excess;
  bool passes_light_stars;
};

/// Just below a star of this mass, if the matter shows that the lighter ones hold no turn. For `light_mass`,
/// it spares both the giants below that and a second solver for the way down.
FirstCentre first_centre_for(const Curve& curve, double mass);

/// From `from` to `to`, even in ln h, closer where e rises fast, and with every density jump among them.
std::vector<double> coarse_centres(const Curve& curve, double from, double to);
/// The same up to beyond the heaviest causal stars.
std::vector<double> first_centres(const Curve& curve, double from);

}  // namespace eostar
