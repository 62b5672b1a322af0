#include "plot/placement.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace eostar::plot {
namespace {

constexpr double ink_spacing = 2;
constexpr double clearance = 4;

double shared_area(const Box& first, const Box& second) {
  const double width = std::min(first.right(), second.right()) - std::max(first.left, second.left);
  const double height = std::min(first.bottom(), second.bottom()) - std::max(first.top, second.top);
  return std::max(width, 0.0) * std::max(height, 0.0);
}

}  // namespace

void Placement::avoid(Point from, Point to) {
  const double length = std::hypot(to.x - from.x, to.y - from.y);
  const int steps = static_cast<int>(std::clamp(std::ceil(length / ink_spacing), 1.0, 1000.0));
  for (int step = 0; step < steps; ++step) {
    const double share = (step + 0.5) / steps;
    ink_.push_back({std::lerp(from.x, to.x, share), std::lerp(from.y, to.y, share)});
  }
}

Box Placement::place_beside(Point point, double width, double height) {
  constexpr std::array<Point, 8> directions{
      {{1, 0}, {0, -1}, {1, -1}, {-1, 0}, {-1, 1}, {-1, -1}, {1, 1}, {0, 1}}};
  std::vector<Box> candidates;
  for (const double gap : {11.0, 20.0, 32.0}) {
    for (const Point direction : directions) {
      const double reach = gap / std::hypot(direction.x, direction.y);
      const double left = point.x + direction.x * (reach + width / 2) - width / 2;
      const double top = point.y + direction.y * (reach + height / 2) - height / 2;
      // Above or below the point, a label may slide sideways to stay in the frame.
      const double slid =
          std::max(std::min(left, frame_.right() - width - 2 * clearance), frame_.left + 2 * clearance);
      candidates.push_back({direction.y == 0 ? left : slid, top, width, height});
    }
  }
  return take_best(candidates);
}

Box Placement::place_in_corner(double width, double height) {
  constexpr double inset = 14;
  std::vector<Box> candidates;
  for (const double top : {frame_.top + inset, frame_.bottom() - inset - height}) {
    for (const double left : {frame_.right() - inset - width, frame_.left + inset}) {
      candidates.push_back({left, top, width, height});
    }
  }
  return take_best(candidates);
}

double Placement::cost(const Box& box) const {
  const Box wider{box.left - clearance, box.top - clearance, box.width + 2 * clearance,
                  box.height + 2 * clearance};
  const auto covered =
      std::count_if(ink_.begin(), ink_.end(), [&wider](Point point) { return wider.holds(point); });
  double area = 10 * ink_spacing * static_cast<double>(covered);
  area += 10 * (shared_area(wider, wider) - shared_area(wider, frame_));
  for (const Box& other : boxes_) area += 10 * shared_area(box, other);
  return area;
}

Box Placement::take_best(std::span<const Box> candidates) {
  const auto cheaper = [this](const Box& first, const Box& second) { return cost(first) < cost(second); };
  const Box best = *std::min_element(candidates.begin(), candidates.end(), cheaper);
  avoid(best);
  return best;
}

}  // namespace eostar::plot
