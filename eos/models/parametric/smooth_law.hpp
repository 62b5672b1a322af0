// Matter that is given by how ln p and ln nu grow with some variable t, as pieces of a barotrope.
//
// With a = dln(p)/dt and b = dln(nu)/dt, the adiabatic index is a/b and dx/dt = a p/nu. All three are
// integrated by the Hermite rule of order six, which needs only the ends of a step. Each step becomes the
// quintic nu(x) that has the exact first two derivatives at its ends.
#pragma once

#include "cold/curve.hpp"
#include "cold/hermite.hpp"

#include <functional>

namespace eostar {

/// a and b, each with its first two derivatives by t.
struct GrowthRates {
  Jet pressure, density;
};

using SmoothLaw = std::function<GrowthRates(double)>;

/// Continues a curve from its end, where t = 0, up to t = `span`. Returns false if it ends before that: where
/// the adiabatic index leaves 0.01 to 1000, at h = 6, or where the matter is too soft to be resolved.
bool append_smooth_law(Curve& curve, const SmoothLaw& law, double span, Joint joint);

}  // namespace eostar
