#include "table/patch.hpp"

#include <algorithm>

namespace eostar {
namespace {

/// The nodes around `start` that pass a test, up to `reach` on each side.
template <class Test>
Run unbroken_run(Run start, std::size_t reach, std::size_t size, Test passes) {
  Run run = start;
  while (run.first > 0 && run.first + reach > start.first && passes(run.first - 1)) --run.first;
  while (run.end < size && run.end < start.end + reach && passes(run.end)) ++run.end;
  return run;
}

/// The weight of one derivative at one end of the cell, and that weight's own two derivatives.
std::array<double, 3> hermite_weights(const AxisRule& axis, Place place, std::size_t end,
                                      std::size_t derivative) {
  if (axis.size() == 1) return {derivative == 0 ? 1.0 : 0.0, 0, 0};
  const CellPolynomial& basis = hermite_basis(axis.scheme().matched, end, derivative);
  std::array<double, 3> terms{};
  for (std::size_t power = basis.size(); power-- > 0;) {
    terms = {terms[0] * place.fraction + basis[power], terms[1] * place.fraction + terms[0],
             terms[2] * place.fraction + terms[1]};
  }
  const double width = axis.values()[place.cell + 1] - axis.values()[place.cell];
  const double scale = std::array{1.0, width, width * width}[derivative];
  return {terms[0] * scale, terms[1] * scale / width, 2 * terms[2] * scale / (width * width)};
}

}  // namespace

Patch::Patch(const GridRule& grid, const Places& places)
    : grid_(grid), places_(places), axes_{grid.line_axis == 0 ? 1U : 0U, grid.line_axis == 2 ? 1U : 2U} {
  const Runs corners = grid.corners(places);
  const auto around = [&](std::size_t axis) {
    return unbroken_run(corners[axis], reach, grid.axes[axis].size(), [](std::size_t) { return true; });
  };
  const std::array box{around(axes_[0]), around(axes_[1])};
  const Run ends = corners[grid.line_axis];
  const std::size_t stride = grid.strides[grid.line_axis];
  for (Spot spot{box[0].first, 0}; spot[0] < box[0].end; ++spot[0]) {
    for (spot[1] = box[1].first; spot[1] < box[1].end; ++spot[1]) {
      usable_[slot_of(spot)] = grid.table->has(origin(spot) + ends.first * stride) &&
                               grid.table->has(origin(spot) + (ends.end - 1) * stride);
    }
  }
  for (std::size_t first = 0; first < corners[axes_[0]].size(); ++first) {
    for (std::size_t second = 0; second < corners[axes_[1]].size(); ++second) add_corner({first, second});
  }
}

std::size_t Patch::origin(Spot spot) const {
  return spot[0] * grid_.strides[axes_[0]] + spot[1] * grid_.strides[axes_[1]];
}

std::size_t Patch::slot_of(Spot spot) const {
  return (spot[0] + reach - places_[axes_[0]].cell) * side + spot[1] + reach - places_[axes_[1]].cell;
}

bool Patch::is_usable(Spot spot) const {
  const auto is_inside = [&](std::size_t direction) {
    return spot[direction] + reach - places_[axes_[direction]].cell < side;
  };
  return is_inside(0) && is_inside(1) && usable_[slot_of(spot)];
}

Run Patch::stencil(Spot spot, std::size_t direction, bool across) const {
  const AxisRule& axis = grid_.axes[axes_[direction]];
  const auto passes = [&](std::size_t node) {
    Spot moved = spot;
    moved[direction] = node;
    Spot below = moved;
    Spot above = moved;
    --below[1 - direction];
    ++above[1 - direction];
    return is_usable(moved) && (!across || is_usable(below) || is_usable(above));
  };
  const std::size_t node = spot[direction];
  return neighbours(node, axis.scheme().points, unbroken_run({node, node + 1}, reach, axis.size(), passes));
}

void Patch::add_corner(Spot ends) {
  const std::array axes{&grid_.axes[axes_[0]], &grid_.axes[axes_[1]]};
  const Spot spot{places_[axes_[0]].cell + ends[0], places_[axes_[1]].cell + ends[1]};
  const auto highest = [&](std::size_t direction) {
    return axes[direction]->size() == 1 ? 0 : axes[direction]->scheme().matched;
  };
  for (Spot orders{}; orders[0] <= highest(0); ++orders[0]) {
    const auto first = hermite_weights(*axes[0], places_[axes_[0]], ends[0], orders[0]);
    for (orders[1] = 0; orders[1] <= highest(1); ++orders[1]) {
      const auto second = hermite_weights(*axes[1], places_[axes_[1]], ends[1], orders[1]);
      const double share = orders[0] == orders[1] ? 0.5 : 1;
      PlaneWeights factor{};
      for (std::size_t row = 0; row < 3; ++row) {
        for (std::size_t column = 0; column < 3; ++column)
          factor[row][column] = share * first[row] * second[column];
      }
      if (orders[0] <= orders[1]) add_derivative(spot, orders, 0, factor);
      if (orders[1] <= orders[0]) add_derivative(spot, orders, 1, factor);
    }
  }
}

void Patch::add_derivative(Spot spot, Spot orders, std::size_t outer, const PlaneWeights& factor) {
  const auto difference = [&](Spot at, std::size_t direction, bool across, const auto& take) {
    if (orders[direction] == 0) return take(at, 1.0);
    const Run nodes = stencil(at, direction, across);
    const auto weights = node_derivatives(grid_.axes[axes_[direction]].values(), at[direction], nodes);
    for (at[direction] = nodes.first; at[direction] < nodes.end; ++at[direction])
      take(at, weights[orders[direction]][at[direction] - nodes.first]);
  };
  difference(spot, outer, true, [&](Spot middle, double outer_weight) {
    difference(middle, 1 - outer, false, [&](Spot last, double inner_weight) {
      add_weight(last, outer_weight * inner_weight, factor);
    });
  });
}

void Patch::add_weight(Spot spot, double weight, const PlaneWeights& factor) {
  unsigned char& number = line_numbers_[slot_of(spot)];
  if (number == 0) {
    lines_[line_count_] = {origin(spot), {}, line_weights(origin(spot))};
    number = static_cast<unsigned char>(++line_count_);
  }
  PlaneWeights& plane = lines_[number - 1U].plane;
  for (std::size_t row = 0; row < 3; ++row) {
    for (std::size_t column = 0; column < 3; ++column) plane[row][column] += weight * factor[row][column];
  }
}

Weights Patch::line_weights(std::size_t line_origin) const {
  const AxisRule& axis = grid_.axes[grid_.line_axis];
  const Place place = places_[grid_.line_axis];
  const Run run = unbroken_run(axis.corners(place.cell), reach, axis.size(), [&](std::size_t node) {
    return grid_.table->has(line_origin + node * grid_.strides[grid_.line_axis]);
  });
  const CellRule& usual = axis.cell(place.cell);
  if (run.first <= usual.nodes.first && run.end >= usual.nodes.end) return usual.weights<2>(place.fraction);
  return cell_rule(axis.values(), place.cell, axis.scheme(), run).weights<2>(place.fraction);
}

void Patch::contract(Depth depth, NodeJet& jet) const {
  jet = {};
  const std::size_t stride = grid_.strides[grid_.line_axis];
  for (const Line& line : std::span(lines_).first(line_count_)) {
    for (std::size_t index = 0; index < line.along.nodes.size(); ++index) {
      const Node& node = grid_.table->nodes[line.origin + (line.along.nodes.first + index) * stride];
      for (std::size_t entry = 0; entry < jet_entries(depth); ++entry) {
        const auto& orders = jet_orders[entry];
        const double weight =
            line.plane[orders[axes_[0]]][orders[axes_[1]]] * line.along.of[orders[grid_.line_axis]][index];
        for (std::size_t column = 0; column < node.values.size(); ++column)
          jet.entries[entry][column] += weight * node.values[column];
      }
    }
  }
}

double Patch::interpolate(const Column& column) const {
  const std::size_t stride = grid_.strides[grid_.line_axis];
  double sum = 0;
  for (const Line& line : std::span(lines_).first(line_count_)) {
    for (std::size_t index = 0; index < line.along.nodes.size(); ++index) {
      sum += line.plane[0][0] * line.along.of[0][index] *
             column.values[line.origin + (line.along.nodes.first + index) * stride];
    }
  }
  return sum;
}

}  // namespace eostar
