// Panels that follow the pressure on average, for layers far from a star's centre.
//
// There a star responds to an error in p through a smooth kernel. If the error vanishes at a panel's ends and
// is orthogonal to all polynomials up to degree 6, little is left of its first-order effect. So such a panel
// may miss p by far more than one that interpolates, and cross the kinks and ripples of many rows.
#pragma once

#include "spherical/panels.hpp"

namespace eostar {

/// In MeV/fm^3.
struct ProjectionError {
  double largest;  ///< Of the polynomial.
  double mean;     ///< What the quadrature may have missed.
};

/// Fills the polynomial of a panel whose range is set.
ProjectionError project_pressure(const Curve& curve, Panel& panel);

}  // namespace eostar
