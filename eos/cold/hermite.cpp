#include "cold/hermite.hpp"

#include <algorithm>
#include <cmath>

namespace eostar {
namespace {

constexpr std::size_t stencil = 7;
/// The last two points of a stencil may change the slope by this share before the data count as rough.
constexpr double roughness_limit = 0.01;
/// A cubic rises strictly if its end slopes are at most this multiple of its secant.
constexpr double steepest = 2.5;

/// differences[order][i] is the divided difference over the points i ... i + order.
using Differences = std::array<std::vector<double>, stencil>;

Differences divided_differences(std::span<const double> arguments, std::span<const double> values) {
  Differences table;
  table[0].assign(values.begin(), values.end());
  for (std::size_t order = 1; order < std::min(stencil, values.size()); ++order) {
    const auto& lower = table[order - 1];
    table[order].resize(values.size() - order);
    for (std::size_t index = 0; index + order < values.size(); ++index) {
      table[order][index] = (lower[index + 1] - lower[index]) / (arguments[index + order] - arguments[index]);
    }
  }
  return table;
}

struct NodeEstimate {
  Jet jet;
  bool smooth;
};

/// Differentiates Newton's form, whose points are taken in turn from the right and the left of the node.
NodeEstimate differentiate(std::span<const double> arguments, const Differences& table, std::size_t node) {
  const std::size_t points = std::min(stencil, arguments.size());
  Jet jet{table[0][node]};
  double product = 1;        // of (u_node - u_j) over the points taken, but for the node itself
  double product_slope = 0;  // its derivative
  double last_terms = 0;
  std::size_t left = node;
  for (std::size_t order = 1; order < points; ++order) {
    const bool rightward = left == 0 || (order % 2 == 1 && left + order < arguments.size());
    if (!rightward) --left;
    const double term = table[order][left] * product;
    jet.first += term;
    jet.second += 2 * table[order][left] * product_slope;
    if (order + 2 >= points && order > 2) last_terms += std::abs(term);
    const double distance = arguments[node] - arguments[rightward ? left + order : left];
    product_slope = product_slope * distance + product;
    product *= distance;
  }
  return {jet, last_terms <= roughness_limit * jet.first};
}

double cautious_slope(std::span<const double> arguments, const std::vector<double>& secants,
                      std::size_t node) {
  if (node == 0) return secants.front();
  if (node == secants.size()) return secants.back();
  const double left = arguments[node] - arguments[node - 1];
  const double right = arguments[node + 1] - arguments[node];
  return 3 * (left + right) / ((left + 2 * right) / secants[node - 1] + (2 * left + right) / secants[node]);
}

HermiteInterval cubic(Jet start, Jet end, double width, double secant) {
  start.first = std::min(start.first, steepest * secant);
  end.first = std::min(end.first, steepest * secant);
  start.second = (6 * secant - 4 * start.first - 2 * end.first) / width;
  end.second = (2 * start.first + 4 * end.first - 6 * secant) / width;
  return {start, end};
}

}  // namespace

std::array<double, 6> hermite_quintic(const Jet& start, const Jet& end) {
  const double value = end.value - start.value - start.first - start.second / 2;
  const double first = end.first - start.first - start.second;
  const double second = end.second - start.second;
  return {start.value,
          start.first,
          start.second / 2,
          10 * value - 4 * first + second / 2,
          -15 * value + 7 * first - second,
          6 * value - 3 * first + second / 2};
}

bool quintic_rises(const Jet& start, const Jet& end) {
  const double middle =
      20 * (end.value - start.value) - 8 * (start.first + end.first) + end.second - start.second;
  return start.first > 0 && end.first > 0 && 4 * start.first + start.second >= 0 &&
         4 * end.first - end.second >= 0 && middle >= 0;
}

std::vector<HermiteInterval> interpolate_rising(std::span<const double> arguments,
                                                std::span<const double> values) {
  const Differences table = divided_differences(arguments, values);
  const auto& secants = table[1];
  const auto estimate = [&](std::size_t node) {
    NodeEstimate result = differentiate(arguments, table, node);
    result.smooth = result.smooth && result.jet.first > 0;
    if (!result.smooth) result.jet.first = cautious_slope(arguments, secants, node);
    return result;
  };
  std::vector<HermiteInterval> intervals;
  intervals.reserve(secants.size());
  NodeEstimate start = estimate(0);
  for (std::size_t index = 0; index < secants.size(); ++index) {
    const NodeEstimate end = estimate(index + 1);
    const double width = arguments[index + 1] - arguments[index];
    const bool quintic = start.smooth && end.smooth &&
                         quintic_rises(on_unit_interval(start.jet, width), on_unit_interval(end.jet, width));
    intervals.push_back(quintic ? HermiteInterval{start.jet, end.jet}
                                : cubic(start.jet, end.jet, width, secants[index]));
    start = end;
  }
  return intervals;
}

}  // namespace eostar
