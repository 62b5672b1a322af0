// Finding room for labels and legends. All lengths are pixels, with y downward.
#pragma once

#include "plot/figure.hpp"

#include <span>
#include <vector>

namespace eostar::plot {

struct Box {
  double left = 0, top = 0, width = 0, height = 0;

  [[nodiscard]] double right() const { return left + width; }
  [[nodiscard]] double bottom() const { return top + height; }
  [[nodiscard]] Point centre() const { return {left + width / 2, top + height / 2}; }
  [[nodiscard]] bool holds(Point point) const {
    return point.x >= left && point.x <= right() && point.y >= top && point.y <= bottom();
  }
};

/// Remembers what is drawn in a frame, and puts each new box where it covers least.
class Placement {
 public:
  explicit Placement(Box frame) : frame_(frame) {}

  void avoid(Point from, Point to);
  void avoid(const Box& box) { boxes_.push_back(box); }

  Box place_beside(Point point, double width, double height);
  Box place_in_corner(double width, double height);

 private:
  [[nodiscard]] double cost(const Box& box) const;
  /// The first of the cheapest, which is avoided from then on.
  Box take_best(std::span<const Box> candidates);

  Box frame_;
  std::vector<Point> ink_;  ///< Points along the lines.
  std::vector<Box> boxes_;
};

}  // namespace eostar::plot
