// The figure of a sequence of static stars.
#pragma once

#include <eostar/sequence.hpp>
#include "plot/figure.hpp"

#include <span>
#include <string>

namespace eostar::plot {

/// Stable stars are blue, or orange if acausal. Unstable ones are grey and dashed.
std::vector<Line> sequence_lines(std::span<const Star> stars, double Star::*x, double Star::*y);

/// M(R) and Lambda(M). Unstable stars are dashed, and the heaviest star and that of 1.4 Msun are marked.
Figure mass_radius_figure(const std::string& title, const Sequence& sequence);

}  // namespace eostar::plot
