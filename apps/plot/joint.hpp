// The matter around the joint of a crust and a core.
#pragma once

#include <eostar/crust.hpp>
#include "plot/figure.hpp"

#include <string>

namespace eostar::plot {

/// p(mu) and the sound speed of the joined matter, with what was given up of each input dashed.
Figure joint_figure(const std::string& title, const Barotrope& core, const Barotrope& crust,
                    const CrustMatch& match);

}  // namespace eostar::plot
