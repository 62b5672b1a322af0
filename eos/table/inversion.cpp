#include "table/inversion.hpp"

#include "base/numbers.hpp"
#include "numerics/roots.hpp"
#include "table/contraction.hpp"

#include <algorithm>
#include <cmath>
#include <functional>

namespace eostar {
namespace {

bool brackets_zero(double lower, double upper) {
  return (lower <= 0 && upper >= 0) || (lower >= 0 && upper <= 0);
}

/// The root in [0, 1] of a polynomial with these end values: Newton's method, kept inside by bisection.
double quintic_root(const CellPolynomial& polynomial, double start_value, double end_value) {
  if (start_value == 0 || end_value == 0) return start_value == 0 ? 0 : 1;
  double lower = 0;
  double upper = 1;
  double root = start_value / (start_value - end_value);
  for (int iteration = 0; iteration < 100; ++iteration) {
    double value = polynomial[5];
    double slope = 0;
    for (std::size_t power = 5; power-- > 0;) {
      slope = slope * root + value;
      value = value * root + polynomial[power];
    }
    ((value < 0) == (start_value < 0) ? lower : upper) = root;
    const double next = root - value / slope;
    const bool inside = next >= lower && next <= upper;
    if (inside && std::abs(next - root) <= 1e-10 * root) return next;
    root = inside ? next : (lower + upper) / 2;
  }
  return root;
}

/// A column less its target along one axis, with the other two contracted. It ignores missing points.
class ColumnLine {
 public:
  ColumnLine(const GridRule& grid, std::size_t axis, const Target& target, const Places& places)
      : axis_(grid.axes[axis]),
        nodes_(grid.table->nodes.data()),
        stride_(grid.strides[axis]),
        target_(target) {
    const std::array<std::size_t, 2> others{axis == 0 ? 1U : 0U, axis == 2 ? 1U : 2U};
    for (std::size_t index = 0; index < 2; ++index) {
      const Place place = places[others[index]];
      const AxisRule& other = grid.axes[others[index]];
      weights_[index] = other.cell(place.cell).weights<0>(place.fraction);
      strides_[index] = grid.strides[others[index]];
      nearest_ += (place.cell + (place.fraction > 0.5 ? 1 : 0)) * strides_[index];
    }
  }

  /// Starts where the nearest line of nodes crosses, and gives up after 12 cells.
  [[nodiscard]] std::optional<Place> root() const {
    const bool rises = nearest(0) < nearest(axis_.size() - 1);
    std::size_t cell = 0;
    for (std::size_t count = axis_.size() - 1; count > 1; count -= count / 2)
      cell += (nearest(cell + count / 2) <= 0) == rises ? count / 2 : 0;
    double lower = at(cell);
    double upper = at(cell + 1);
    for (int step = 0; !brackets_zero(lower, upper); ++step) {
      const bool onward = (upper < 0) == rises;
      if (step == 12 || (onward ? cell + 2 == axis_.size() : cell == 0)) return std::nullopt;
      if (onward) lower = std::exchange(upper, at(++cell + 1));
      if (!onward) upper = std::exchange(lower, at(--cell));
    }
    return root_in(cell, lower, upper);
  }

  [[nodiscard]] double at(std::size_t node) const {
    const Node* const first = nodes_ + node * stride_ + weights_[0].nodes.first * strides_[0] +
                              weights_[1].nodes.first * strides_[1];
    double sum = 0;
    for (std::size_t row = 0; row < weights_[0].nodes.size(); ++row) {
      double part = 0;
      for (std::size_t index = 0; index < weights_[1].nodes.size(); ++index)
        part +=
            weights_[1].of[0][index] * first[row * strides_[0] + index * strides_[1]].values[target_.column];
      sum += weights_[0].of[0][row] * part;
    }
    return sum - target_.value;
  }

  [[nodiscard]] Place root_in(std::size_t cell, double lower, double upper) const {
    const CellRule& rule = axis_.cell(cell);
    CellPolynomial polynomial{};
    for (std::size_t node = rule.nodes.first; node < rule.nodes.end; ++node) {
      const double value = node == cell ? lower : (node == cell + 1 ? upper : at(node));
      for (std::size_t power = 0; power < polynomial.size(); ++power)
        polynomial[power] += rule.powers[power][node - rule.nodes.first] * value;
    }
    return {cell, quintic_root(polynomial, lower, upper)};
  }

 private:
  [[nodiscard]] double nearest(std::size_t node) const {
    return nodes_[nearest_ + node * stride_].values[target_.column] - target_.value;
  }

  std::array<Weights, 2> weights_{};
  std::array<std::size_t, 2> strides_{};
  const AxisRule& axis_;
  const Node* nodes_;
  std::size_t stride_;
  std::size_t nearest_ = 0;
  Target target_;
};

/// The column less its target; NaN where the cell lacks a corner.
double miss_at(const GridRule& grid, const Places& places, const Target& target) {
  if (grid.is_near_missing(places) && !grid.has_corners(places)) return not_a_number;
  NodeJet jet;
  contract_anywhere(grid, places, Depth::value, jet);
  return jet.value(target.column) - target.value;
}

struct Crossing {
  Root root;
  std::size_t cell = 0;
  double lower = 0, upper = 0;
};

/// The cell where a function changes sign, by bisection over the nodes, unless that meets a NaN.
template <class Function>
std::optional<Crossing> bisect_cells(const AxisRule& axis, const Function& miss) {
  Crossing crossing{Root::found, 0, miss(Place{}), miss(axis.place_of_node(axis.size() - 1))};
  if (!brackets_zero(crossing.lower, crossing.upper)) return std::nullopt;
  for (std::size_t end = axis.size() - 1; end > crossing.cell + 1;) {
    const std::size_t middle = (crossing.cell + end) / 2;
    const double value = miss(Place{middle, 0});
    if (std::isnan(value)) return std::nullopt;
    const bool before = brackets_zero(crossing.lower, value);
    (before ? end : crossing.cell) = middle;
    (before ? crossing.upper : crossing.lower) = value;
  }
  return crossing;
}

/// The first cell where a function changes sign. It is NaN in cells that lack a corner.
template <class Function>
Crossing scan_cells(const AxisRule& axis, double rounding, const Function& miss) {
  bool below = true;
  bool above = true;
  const std::size_t last = axis.size() - 2;
  for (std::size_t cell = 0; cell <= last; ++cell) {
    double lower = miss(Place{cell, 0});
    double upper = miss(Place{cell, 1});
    const double margin = rounding + 1e-9 * std::abs(upper - lower);
    if (cell == 0 && std::abs(lower) <= margin) lower = 0;
    if (cell == last && std::abs(upper) <= margin) upper = 0;
    if (brackets_zero(lower, upper)) return {Root::found, cell, lower, upper};
    below = below && (cell == 0 ? lower > 0 : !(lower < 0));
    above = above && (cell == last ? upper < 0 : !(upper > 0));
  }
  return {below ? Root::below : (above ? Root::above : Root::missing)};
}

Root settle(const AxisRule& axis, Root root, Place& place) {
  if (root == Root::below || root == Root::above)
    place = axis.place_of_node(root == Root::below ? 0 : axis.size() - 1);
  return root;
}

/// For a function that is no polynomial in a cell, or may be NaN.
template <class Function>
Root solve_generally(const AxisRule& axis, double rounding, const Function& miss, Place& place) {
  const auto bisected = bisect_cells(axis, miss);
  const Crossing crossing = bisected ? *bisected : scan_cells(axis, rounding, miss);
  if (crossing.root != Root::found) return settle(axis, crossing.root, place);
  bool complete = true;
  const auto inside = [&](double fraction) {
    const double value = miss(Place{crossing.cell, fraction});
    complete = complete && !std::isnan(value);
    return complete ? value : 0;
  };
  // The evaluator must neither throw nor allocate: hence the clamped root, and a reference to the function.
  const double residual = 1e-13 * std::abs(crossing.upper - crossing.lower);
  place = {crossing.cell, clamped_root(std::ref(inside), {0, 1, crossing.lower, crossing.upper}, residual)};
  return complete ? Root::found : Root::missing;
}

}  // namespace

Root solve_along(const GridRule& grid, std::size_t axis, const Target& target, Places& places) {
  const ColumnLine line(grid, axis, target, places);
  const AxisRule& rule = grid.axes[axis];
  if (const auto root = line.root()) {
    places[axis] = *root;
    if (!grid.is_near_missing(places)) return Root::found;
  }
  if (grid.table->missing.empty()) {
    std::pair known{rule.size(), 0.0};
    const Crossing crossing = scan_cells(rule, target.rounding, [&](Place place) {
      const std::size_t node = place.cell + (place.fraction > 0 ? 1 : 0);
      if (node != known.first) known = {node, line.at(node)};
      return known.second;
    });
    if (crossing.root == Root::found)
      places[axis] = line.root_in(crossing.cell, crossing.lower, crossing.upper);
    return settle(rule, crossing.root, places[axis]);
  }
  const auto miss = [&grid, &target, places, axis](Place place) {
    Places trial = places;
    trial[axis] = place;
    return miss_at(grid, trial, target);
  };
  return solve_generally(rule, target.rounding, miss, places[axis]);
}

Root solve_function(const AxisRule& axis, double rounding, const std::function<double(Place)>& miss,
                    Place& place) {
  return solve_generally(axis, rounding, miss, place);
}

Root solve_equilibrium(const GridRule& grid, Places& places) {
  return solve_along(grid, charge_axis, {slot::lepton_potential, 0}, places);
}

NestedRoots solve_in_equilibrium(const GridRule& grid, const Target& target, Places& places) {
  const auto miss = [&grid, &target, places](Place place) {
    Places trial = places;
    trial[temperature_axis] = place;
    return solve_equilibrium(grid, trial) == Root::missing ? not_a_number : miss_at(grid, trial, target);
  };
  const Root root =
      solve_generally(grid.axes[temperature_axis], target.rounding, miss, places[temperature_axis]);
  return {root, root == Root::found ? solve_equilibrium(grid, places) : Root::found};
}

}  // namespace eostar
