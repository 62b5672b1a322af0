#include "cold/hermite.hpp"

#include "numerics/large_array.hpp"
#include "numerics/vector.hpp"

#include <algorithm>
#include <cmath>

namespace eostar {
namespace {

constexpr std::size_t stencil = 7;
/// The last two points of a stencil may change the slope by this share before the data count as rough.
constexpr double roughness_limit = 0.01;
/// A cubic rises strictly if its end slopes are at most this multiple of its secant.
constexpr double steepest = 2.5;

/// The slope and the second derivative at each node, and the last terms of the slope.
struct NodeDerivatives {
  std::span<double> first, second, last_terms;
};

/// Differentiates Newton's form, whose points are taken in turn from the right and the left of the node. Far
/// from the ends that order is fixed, which lets the compiler turn a loop over nodes into vector code.
template <bool IsInside>
EOSTAR_INLINE std::array<double, 3> differentiate(std::span<const double> arguments,
                                                  const double* differences, std::size_t node) {
  const std::size_t points = IsInside ? stencil : std::min(stencil, arguments.size());
  double first = 0;
  double second = 0;
  double product = 1;        // of (u_node - u_j) over the points taken, but for the node itself
  double product_slope = 0;  // its derivative
  double last_terms = 0;
  std::size_t left = node;
#pragma GCC unroll 8
  for (std::size_t order = 1; order < points; ++order) {
    const bool rightward =
        IsInside ? order % 2 == 1 : left == 0 || (order % 2 == 1 && left + order < arguments.size());
    if (!rightward) --left;
    const double difference = differences[(order - 1) * arguments.size() + left];
    const double term = difference * product;
    first += term;
    second += 2 * difference * product_slope;
    if (order + 2 >= points && order > 2) last_terms += std::abs(term);
    const double distance = arguments[node] - arguments[rightward ? left + order : left];
    product_slope = product_slope * distance + product;
    product *= distance;
  }
  return {first, second, last_terms};
}

struct DerivativeKernel {
  /// `differences` gets a row for each order from 1, whose element i is over the points i ... i + order.
  template <int Width>
  EOSTAR_INLINE static void run(std::span<const double> arguments, std::span<const double> values,
                                double* differences, const NodeDerivatives& nodes) {
    const std::size_t count = arguments.size();
    const double* lower = values.data();
    for (std::size_t order = 1; order < std::min(stencil, count); ++order) {
      double* const own = differences + (order - 1) * count;
      for (std::size_t index = 0; index < count - order; ++index)
        own[index] = (lower[index + 1] - lower[index]) / (arguments[index + order] - arguments[index]);
      lower = own;
    }
    const std::size_t start = std::min(stencil / 2, count);
    const std::size_t end = std::max(start, count - start);
    differentiate_nodes<false>(arguments, differences, 0, start, nodes);
    differentiate_nodes<true>(arguments, differences, start, end, nodes);
    differentiate_nodes<false>(arguments, differences, end, count, nodes);
  }

  template <bool IsInside>
  EOSTAR_INLINE static void differentiate_nodes(std::span<const double> arguments, const double* differences,
                                                std::size_t start, std::size_t end, NodeDerivatives nodes) {
    EOSTAR_INDEPENDENT_ITERATIONS
    for (std::size_t node = start; node < end; ++node) {
      const auto [first, second, last_terms] = differentiate<IsInside>(arguments, differences, node);
      nodes.first[node] = first;
      nodes.second[node] = second;
      nodes.last_terms[node] = last_terms;
    }
  }
};

struct NodeEstimate {
  Jet jet;
  bool smooth;
};

double cautious_slope(std::span<const double> arguments, std::span<const double> secants, std::size_t node) {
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

std::vector<HermiteInterval> interpolate_rising(std::span<const double> arguments,
                                                std::span<const double> values) {
  const std::size_t count = arguments.size();
  LargeArray<double> memory((stencil + 2) * count);
  const auto row = [&](std::size_t index) { return std::span(memory).subspan(index * count, count); };
  const NodeDerivatives nodes{row(stencil - 1), row(stencil), row(stencil + 1)};
  run_vectorised<DerivativeKernel>(default_instruction_set(), arguments, values, memory.data(), nodes);
  const auto secants = row(0).first(count - 1);
  const auto estimate = [&](std::size_t node) {
    const double slope = nodes.first[node];
    NodeEstimate result{{values[node], slope, nodes.second[node]},
                        slope > 0 && nodes.last_terms[node] <= roughness_limit * slope};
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
