// The coloured parts of a map, as SVG elements.
#pragma once

#include "plot/placement.hpp"
#include "plot/ruler.hpp"

#include <string>

namespace eostar::plot {

/// Bands of colour over the box, two to each labelled step of the ruler.
std::string filled_contours(const Map& map, const Ruler& ruler, const Box& box);

/// The same bands, rising from the bottom of the box.
std::string colour_bar(const Ruler& ruler, const Box& box);

}  // namespace eostar::plot
