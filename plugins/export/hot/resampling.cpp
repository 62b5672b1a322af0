#include "export/hot/resampling.hpp"

#include <eostar/spelling.hpp>
#include "base/diagnostic_kinds.hpp"
#include "base/numbers.hpp"
#include "export/hot/fields.hpp"
#include "numerics/parallel.hpp"
#include "table/log_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace eostar {
namespace {

/// Linear interpolation itself errs by under 1% at the usual 25 densities a decade.
constexpr double greatest_pressure_spread = 0.05;

struct PressureRatio {
  TablePoint point{};
  double ratio = 1;  ///< Of order 3 to order 1.

  [[nodiscard]] bool operator<(const PressureRatio& other) const { return spread() < other.spread(); }
  [[nodiscard]] double spread() const { return ratio > 0 ? std::abs(std::log(ratio)) : infinity; }
};

PressureRatio furthest_pressure_ratio(const Table& table, const ExportGrid& grid,
                                      const TableExportOptions& options) {
  const Evaluator cubic(table, {parse_quantity("p")}, {.scheme = options.scheme});
  const Evaluator linear(table, {parse_quantity("p")}, {.order = {1, 1, 1}, .scheme = options.scheme});
  const auto pressure = [](const Evaluator& evaluator, const TablePoint& point) {
    double value = 0;
    static_cast<void>(evaluator.evaluate(point, {&value, 1}));
    return value;
  };
  std::vector<PressureRatio> planes(grid[temperature_axis].size());
  parallel_blocks(planes.size(), 1, options.threads, [&](std::size_t plane, std::size_t /*end*/) {
    for (const double density : grid[density_axis]) {
      for (const double charge_fraction : grid[charge_axis]) {
        const TablePoint point{grid[temperature_axis][plane], density, charge_fraction};
        planes[plane] = std::max(planes[plane], {point, pressure(cubic, point) / pressure(linear, point)});
      }
    }
  });
  return *std::max_element(planes.begin(), planes.end());
}

/// Whether all points of the grid are the table's own.
bool is_among_nodes(const ExportGrid& grid, const Table& table) {
  const ExportGrid own = own_grid(table);
  return std::equal(own.begin(), own.end(), grid.begin(), [](const auto& nodes, const auto& points) {
    return std::includes(nodes.begin(), nodes.end(), points.begin(), points.end());
  });
}

}  // namespace

ExportGrid checked_even_grid(const Table& table, const TableExportOptions& options,
                             std::vector<Diagnostic>& diagnostics) {
  ExportGrid grid = even_grid(table, diagnostics);
  if (is_among_nodes(grid, table)) return grid;
  const PressureRatio furthest = furthest_pressure_ratio(table, grid, options);
  const Location source{table.provenance().source};
  const std::string head =
      fmt::format("the table is coarse for interpolation to the even grid that the reader needs: at {}",
                  point_text(furthest.point));
  if (!(furthest.ratio > 0)) throw InputError(source, head + ", the cubic's pressure is not positive");
  if (furthest.spread() > greatest_pressure_spread) {
    diagnostics.push_back(
        {Severity::warning, source,
         fmt::format("{}, the pressure is {:.3g} times that of linear interpolation", head, furthest.ratio),
         kind::resolution});
  }
  return grid;
}

void warn_of_sparse_temperatures(const Table& table, std::vector<Diagnostic>& diagnostics) {
  // At this ratio, five nodes give the slope of T^2 in ln T to 1.5%.
  constexpr double greatest_ratio = 1.5;
  const auto logarithms = table.data().log_table.of(table.data()).warm.temperatures();
  double widest = 0;
  for (std::size_t node = 1; node < logarithms.size(); ++node)
    widest = std::max(widest, logarithms[node] - logarithms[node - 1]);
  if (widest <= std::log(greatest_ratio)) return;
  diagnostics.push_back(
      {Severity::warning,
       {table.data().axes[temperature_axis].file},
       fmt::format("the temperatures are up to a factor of {:.3g} apart, so dp/dT of degenerate matter is "
                   "off by over 1%; {} is better at that, but needs fine steps in n_b",
                   std::exp(widest), spell_option("scheme", "manual")),
       kind::resolution,
       "scheme"});
}

}  // namespace eostar
