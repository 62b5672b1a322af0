// The barotrope as the spherical solver sees it: a few polynomials p(x) in place of a thousand rows.
//
// An error in e affects a star only through its integral, the error in p. So one polynomial may cross rows,
// kinks and even the small jumps of a crust, if it follows p closely; nu = dp/dx and e follow from it.
#pragma once

#include "cold/curve.hpp"

#include <array>
#include <vector>

namespace eostar {

inline constexpr std::size_t panel_degree = 8;

struct Panel {
  double bottom, top;  ///< Its range in x = mu/mu0 - 1.
  /// p in MeV/fm^3, as a polynomial in a variable that runs from -1 at the bottom to 1 at the top.
  std::array<double, panel_degree + 1> pressure;

  [[nodiscard]] double mu_excess_at(double point) const {
    return point == 1 ? top : bottom + (top - bottom) * (point + 1) / 2;
  }
  [[nodiscard]] double variable(double mu_excess) const {
    return (2 * mu_excess - bottom - top) / (top - bottom);
  }
  [[nodiscard]] double pressure_at(double mu_excess) const;
  [[nodiscard]] double density_at(double mu_excess) const;
};

struct PanelRequest {
  double lowest_centre, highest_centre;  ///< The range of central x to serve.
  double pressure_floor;                 ///< Below this pressure, the error allowed is absolute.
  double tolerance;                      ///< On p, relative.
  bool is_single = false;                ///< They serve a few stars, in single precision.
};

/// The panels of stars from one central x up: a run of the list, from the surface to the highest centre.
struct Tier {
  double lowest_centre, pressure_floor;
  std::size_t first, end;
};

struct Panels {
  std::vector<Panel> list;
  std::vector<Tier> tiers;

  [[nodiscard]] const Tier& tier(double centre) const;
};

/// One tier, which follows p closely everywhere.
Panels fit_panels(const Curve& curve, const PanelRequest& request);

/// For compact stars: a tier for each doubling of the centre, with the floor in the same ratio to the central
/// pressure, which crosses the outer layers in a few projected panels.
Panels fit_tiers(const Curve& curve, const PanelRequest& request);

}  // namespace eostar
