#include "table/coarse_grid.hpp"

#include <eostar/spelling.hpp>
#include "base/diagnostic_kinds.hpp"
#include "table/log_table.hpp"
#include "table/status.hpp"
#include "table/stencil.hpp"
#include "table/thermodynamics.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>

namespace eostar {
namespace {

constexpr double greatest_scheme_difference = 0.01;
constexpr std::size_t most_compared_points = 256;

bool has_wide_step(std::span<const double> axis) {
  const auto is_wide = [](double lower, double upper) {
    return lower > 0 && upper > widest_fine_step * lower;
  };
  return std::adjacent_find(axis.begin(), axis.end(), is_wide) != axis.end();
}

/// Whether the result at a coordinate depends on a wide step. On a node, only a derivative does.
bool reads_wide_step(std::span<const double> axis, double coordinate, bool needs_slopes) {
  const auto above = std::lower_bound(axis.begin(), axis.end() - 1, coordinate);
  if (*above == coordinate && !needs_slopes) return false;
  const Run nodes =
      neighbours(static_cast<std::size_t>(above - axis.begin()), widest_stencil, {0, axis.size()});
  return has_wide_step(axis.subspan(nodes.first, nodes.size()));
}

/// The golden ratio spreads a sample over every axis of a grid.
std::size_t sampled_place(std::size_t sample, std::size_t count) {
  if (count <= most_compared_points) return sample;
  const double share = std::fmod(static_cast<double>(sample) * std::numbers::phi, 1);
  return static_cast<std::size_t>(share * static_cast<double>(count));
}

/// In T, n_b and Y_q.
std::vector<TablePoint> points_in_wide_cells(const Evaluator& evaluator, bool needs_slopes, std::size_t count,
                                             const std::function<TablePoint(std::size_t)>& point_at) {
  const Table& table = evaluator.table();
  std::vector<double> values(evaluator.quantities().size());
  std::vector<TablePoint> points;
  for (std::size_t sample = 0; sample < std::min(count, most_compared_points); ++sample) {
    const PointOutcome at = evaluator.evaluate(point_at(sampled_place(sample, count)), values);
    if (at.status == PointStatus::ok &&
        (reads_wide_step(table.temperatures(), at.temperature, needs_slopes) ||
         reads_wide_step(table.densities(), at.density, needs_slopes)))
      points.push_back({at.temperature, at.density, at.charge_fraction});
  }
  return points;
}

struct SchemeDifference {
  double manual = 0, log = 0;
  TablePoint point{};
  Quantity quantity{};

  [[nodiscard]] double relative() const { return manual / log - 1; }
};

/// Of quantities that are positive in ordinary matter, so that a relative difference has a meaning.
class SchemeComparison {
 public:
  SchemeComparison(const Table& table, std::vector<TablePoint> points, bool needs_slopes)
      : table_(table),
        points_(std::move(points)),
        quantities_{parse_quantity("p"), parse_quantity("s"), parse_quantity("e")} {
    if (needs_slopes) quantities_.push_back(parse_quantity("cs2"));
  }

  /// The largest that is above the bound. A table of polynomials in T and n_b suits the manual's scheme
  /// better, which the change from order 2 to order 3 reveals.
  [[nodiscard]] std::optional<SchemeDifference> largest(const std::array<int, 3>& order) const {
    const std::vector<double> manual = values(InterpolationScheme::manual, order);
    const std::vector<double> log = values(InterpolationScheme::log, order);
    std::vector<double> manual_errors;
    std::vector<double> log_errors;
    std::optional<SchemeDifference> found;
    for (std::size_t place = 0; place < log.size(); ++place) {
      const double relative = manual[place] / log[place] - 1;
      const double bound = found ? std::abs(found->relative()) : greatest_scheme_difference;
      if (!(log[place] > 0 && std::abs(relative) > bound)) continue;
      if (manual_errors.empty()) {
        manual_errors = errors(InterpolationScheme::manual);
        log_errors = errors(InterpolationScheme::log);
      }
      if (log_errors[place] > manual_errors[place] + 1e-9 * log[place]) continue;
      found = {manual[place], log[place], points_[place / quantities_.size()],
               quantities_[place % quantities_.size()]};
    }
    return found;
  }

 private:
  [[nodiscard]] std::vector<double> values(InterpolationScheme scheme,
                                           const std::array<int, 3>& order) const {
    std::vector<PointOutcome> outcomes(points_.size());
    std::vector<double> result(points_.size() * quantities_.size());
    Evaluator(table_, quantities_, {.order = order, .scheme = scheme}).evaluate(points_, outcomes, result);
    return result;
  }

  [[nodiscard]] std::vector<double> errors(InterpolationScheme scheme) const {
    std::vector<double> result = values(scheme, {3, 3, 3});
    const std::vector<double> lower = values(scheme, {2, 2, 3});
    for (std::size_t place = 0; place < result.size(); ++place)
      result[place] = std::abs(result[place] - lower[place]);
    return result;
  }

  const Table& table_;
  std::vector<TablePoint> points_;
  std::vector<Quantity> quantities_;
};

Diagnostic describe_difference(const Table& table, const SchemeDifference& difference) {
  const QuantityLabel words = label(difference.quantity);
  const double percent = 100 * std::abs(difference.relative());
  return {Severity::warning,
          {table.provenance().source},
          fmt::format("the grid is too coarse for the manual's interpolation, which differs by {:.{}f}% from "
                      "{}: at {} it gives {} = {:.4g}, not {:.4g}{}{}",
                      percent, percent < 10 ? 1 : 0, spell_option("scheme", "log"),
                      describe_point(table.data(), {}, difference.point), words.name, difference.manual,
                      difference.log, words.unit.empty() ? "" : " ", words.unit),
          kind::resolution,
          "scheme",
          {{"relative_difference", difference.relative()}}};
}

bool needs_tension(Quantity quantity) {
  return quantity.group == QuantityGroup::regular &&
         (quantity.index == index_of("beta_v") || quantity.index == index_of("alpha_p") ||
          quantity.index == index_of("dp_de_per_baryon"));
}

/// What the logarithmic scheme leaves open in dp/dT between densities, by the change from order 2 to 3.
std::optional<Diagnostic> tension_warning(const Evaluator& evaluator, const std::vector<TablePoint>& points) {
  constexpr double greatest_change = 0.05;
  const Table& table = evaluator.table();
  const auto of_order = [&](int order) {
    EvaluatorOptions options{.order = evaluator.options().order, .scheme = InterpolationScheme::log};
    options.order[density_axis] = order;
    std::vector<PointOutcome> outcomes(points.size());
    std::vector<double> values(points.size());
    Evaluator(table, {parse_quantity("beta_v")}, options).evaluate(points, outcomes, values);
    return values;
  };
  const std::vector<double> higher = of_order(3);
  const std::vector<double> lower = of_order(2);
  std::optional<std::size_t> worst;
  double largest = greatest_change;
  for (std::size_t place = 0; place < points.size(); ++place) {
    const double change = std::abs(lower[place] / higher[place] - 1);
    // At T = 0 it vanishes.
    if (!(points[place].thermal > 0 && std::isfinite(change) && change > largest)) continue;
    largest = change;
    worst = place;
  }
  if (!worst) return std::nullopt;
  return Diagnostic{
      Severity::warning,
      {table.provenance().source},
      fmt::format("the densities are too far apart for dp/dT, which is uncertain by {:.0f}%: at {} "
                  "order 3 gives beta_v = {:.4g} and order 2 gives {:.4g} fm^-3",
                  100 * largest, describe_point(table.data(), {}, points[*worst]), higher[*worst],
                  lower[*worst]),
      kind::resolution,
      "",
      {{"relative_difference", largest}}};
}

}  // namespace

std::optional<Diagnostic> coarse_grid_warning(const Evaluator& evaluator, std::size_t count,
                                              const std::function<TablePoint(std::size_t)>& point_at) {
  const Table& table = evaluator.table();
  if (evaluator.options().scheme != InterpolationScheme::manual) {
    if (!has_wide_step(table.densities()) || std::ranges::none_of(evaluator.quantities(), needs_tension))
      return std::nullopt;
    return tension_warning(evaluator, points_in_wide_cells(evaluator, false, count, point_at));
  }
  if (!has_wide_step(table.temperatures()) && !has_wide_step(table.densities())) return std::nullopt;
  const bool needs_slopes = std::ranges::any_of(
      evaluator.quantities(), [](Quantity quantity) { return depth_needed(quantity) != Depth::value; });
  std::vector<TablePoint> points = points_in_wide_cells(evaluator, needs_slopes, count, point_at);
  if (points.empty()) return std::nullopt;
  const auto difference =
      SchemeComparison(table, std::move(points), needs_slopes).largest(evaluator.options().order);
  return difference ? std::optional(describe_difference(table, *difference)) : std::nullopt;
}

}  // namespace eostar
