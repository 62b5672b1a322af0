// Line plots and maps in one or more panels, as SVG.
#pragma once

#include "plot/text.hpp"

#include <optional>
#include <string>
#include <vector>

namespace eostar::plot {

/// The palette of Okabe and Ito, whose colours differ for colour-blind readers too, and a grey.
enum class Colour { blue, vermilion, green, orange, purple, sky, black, grey };

/// One that is not finite, or not positive on a logarithmic axis, is left out and breaks its line.
struct Point {
  double x = 0, y = 0;
};

struct Line {
  std::vector<Point> points{};
  Colour colour = Colour::blue;
  bool dashed = false;
  Text legend{};  ///< Lines with the same legend share an entry.
};

enum class Shape { circle, diamond, none };

/// The label goes where it covers least. With no shape it takes the colour, and so names a line.
struct Marker {
  Point point{};
  Text label{};
  Shape shape = Shape::circle;
  Colour colour = Colour::black;
};

enum class Scale { linear, logarithmic };

/// An end that is not given follows from the data.
struct Axis {
  Text label{};
  Scale scale = Scale::linear;
  std::optional<double> lowest{};
  std::optional<double> highest{};
};

/// The width of a panel's frame over its height.
inline constexpr double frame_aspect = 1.1;

/// A quantity as filled contours, with a colour bar. The samples divide the panel's frame evenly, edges
/// included, so give both ends of its axes. One that the bar's scale cannot show leaves a grey gap.
struct Map {
  Axis bar{};
  std::size_t columns = 0;
  std::vector<double> values{};  ///< Row by row, from the bottom left.
};

struct Panel {
  Axis x{}, y{};
  std::vector<Line> lines{};
  std::vector<Marker> markers{};
  std::optional<Map> map{};
};

struct Figure {
  std::string title{};
  std::vector<Panel> panels{};
};

/// One svg element with no ids, scripts or style sheets: a whole file, or a part of an HTML page.
std::string to_svg(const Figure& figure);

}  // namespace eostar::plot
