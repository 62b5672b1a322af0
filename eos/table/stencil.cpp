#include "table/stencil.hpp"

#include <algorithm>
#include <cmath>

namespace eostar {

Scheme scheme_of(int order, bool in_plane) {
  if (order == 1) return {1, 0};
  return order == 2 ? Scheme{3, in_plane ? 2U : 1U} : Scheme{5, 2};
}

Run neighbours(std::size_t node, std::size_t points, Run run) {
  const std::size_t count = std::min(points, run.size());
  const std::size_t first = std::min(std::max(node, run.first + count / 2) - count / 2, run.end - count);
  return {first, first + count};
}

std::array<NodeWeights, 3> node_derivatives(std::span<const double> axis, std::size_t node, Run nodes) {
  std::array<NodeWeights, 3> weights{};
  for (std::size_t own = nodes.first; own < nodes.end; ++own) {
    // The first terms of Lagrange's polynomial, expanded about the node.
    std::array<double, 3> terms{1, 0, 0};
    for (std::size_t other = nodes.first; other < nodes.end; ++other) {
      if (other == own) continue;
      const double offset = axis[node] - axis[other];
      const double distance = axis[own] - axis[other];
      terms = {terms[0] * offset / distance, (terms[1] * offset + terms[0]) / distance,
               (terms[2] * offset + terms[1]) / distance};
    }
    weights[0][own - nodes.first] = own == node ? 1 : 0;
    weights[1][own - nodes.first] = terms[1];
    weights[2][own - nodes.first] = 2 * terms[2];
  }
  return weights;
}

const CellPolynomial& hermite_basis(std::size_t matched, std::size_t end, std::size_t derivative) {
  static constexpr std::array<CellPolynomial, 12> bases{{
      {1, -1},
      {0, 1},
      {1, 0, -3, 2},
      {0, 0, 3, -2},
      {0, 1, -2, 1},
      {0, 0, -1, 1},
      {1, 0, 0, -10, 15, -6},
      {0, 0, 0, 10, -15, 6},
      {0, 1, 0, -6, 8, -3},
      {0, 0, 0, -4, 7, -3},
      {0, 0, 0.5, -1.5, 1.5, -0.5},
      {0, 0, 0, 0.5, -1, 0.5},
  }};
  return bases[matched * (matched + 1) + 2 * derivative + end];
}

CellRule cell_rule(std::span<const double> axis, std::size_t cell, Scheme scheme, Run run) {
  if (axis.size() == 1) return {.powers = {{{1}}}, .nodes = {0, 1}};
  const std::array stencils{neighbours(cell, scheme.points, run), neighbours(cell + 1, scheme.points, run)};
  const double width = axis[cell + 1] - axis[cell];
  CellRule rule{.nodes = {stencils[0].first, stencils[1].end},
                .lower = cell - stencils[0].first,
                .inverse_width = 1 / width};
  for (std::size_t end = 0; end < 2; ++end) {
    const auto derivatives = node_derivatives(axis, cell + end, stencils[end]);
    const std::size_t shift = stencils[end].first - rule.nodes.first;
    double scale = 1;
    for (std::size_t derivative = 0; derivative <= scheme.matched; ++derivative, scale *= width) {
      const CellPolynomial& basis = hermite_basis(scheme.matched, end, derivative);
      for (std::size_t power = 0; power < basis.size(); ++power) {
        for (std::size_t node = 0; node < stencils[end].size(); ++node)
          rule.powers[power][shift + node] += basis[power] * scale * derivatives[derivative][node];
      }
    }
  }
  return rule;
}

AxisRule::AxisRule(std::span<const double> values, Scheme scheme) : values_(values), scheme_(scheme) {
  const std::size_t count = std::max<std::size_t>(size() - 1, 1);
  cells_.reserve(count);
  for (std::size_t index = 0; index < count; ++index)
    cells_.push_back(cell_rule(values, index, scheme, {0, size()}));
}

std::optional<Place> AxisRule::locate(double coordinate) const {
  if (size() == 1) return Place{};
  // A bisection without branches, since scattered points would mispredict half of them.
  std::size_t index = 0;
  for (std::size_t count = cells_.size(); count > 1; count -= count / 2)
    index += values_[index + count / 2] <= coordinate ? count / 2 : 0;
  const double fraction = (coordinate - values_[index]) / (values_[index + 1] - values_[index]);
  constexpr double margin = 1e-6;
  if (fraction >= -margin && fraction <= 1 + margin) return Place{index, fraction};
  return std::nullopt;
}

double AxisRule::coordinate(Place place) const {
  return size() == 1 ? values_[0] : std::lerp(values_[place.cell], values_[place.cell + 1], place.fraction);
}

}  // namespace eostar
