#include "report/plots.hpp"

#include <algorithm>

namespace eostar::app::report {
namespace {

void cover(plot::Axis& axis, const plot::Axis& other) {
  if (axis.lowest && other.lowest) axis.lowest = std::min(*axis.lowest, *other.lowest);
  if (axis.highest && other.highest) axis.highest = std::max(*axis.highest, *other.highest);
}

void add_in_colour(const plot::Panel& own, const std::string& name, plot::Colour colour, plot::Panel& all) {
  cover(all.x, own.x);
  cover(all.y, own.y);
  all.lines.push_back({.colour = colour, .legend = plot::Text(name)});
  for (const plot::Line& line : own.lines) {
    const bool is_acausal = line.colour == plot::Colour::orange;
    all.lines.push_back({line.points, is_acausal || line.colour == plot::Colour::blue ? colour : line.colour,
                         line.dashed || is_acausal});
  }
  for (const plot::Marker& marker : own.markers) {
    if (marker.shape != plot::Shape::none) all.markers.push_back({marker.point, {}, marker.shape, colour});
  }
}

}  // namespace

Attempt<plot::Panel> overlay(std::span<const DataSheet> sheets,
                             const std::function<Attempt<plot::Panel>(const DataSheet&)>& draw) {
  if (sheets.size() == 1) return draw(sheets.front());
  Attempt<plot::Panel> all;
  for (std::size_t index = 0; index < sheets.size(); ++index) {
    const auto [own, cause] = draw(sheets[index]);
    if (!own) {
      all.cause += (all.cause.empty() ? "" : "; ") + sheets[index].name + ": " + cause;
      continue;
    }
    if (!all.value) all.value = plot::Panel{own->x, own->y};
    add_in_colour(*own, sheets[index].name, static_cast<plot::Colour>(index), *all.value);
  }
  return all;
}

}  // namespace eostar::app::report
