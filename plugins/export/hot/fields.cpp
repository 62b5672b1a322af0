#include "export/hot/fields.hpp"

#include "base/diagnostic_kinds.hpp"
#include "export/hot/fraction_limit.hpp"
#include "numerics/parallel.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <mutex>

namespace eostar {
namespace {

constexpr std::size_t export_block_points = 8192;

struct LimitedFractions {
  std::size_t points = 0;
  double largest = 0;

  void add(const LimitedFractions& other) {
    points += other.points;
    largest = std::max(largest, other.largest);
  }
};

TablePoint grid_point(const ExportGrid& grid, const AxisOrder& order, std::size_t place) {
  std::array<double, 3> coordinates{};
  for (std::size_t rank = 3; rank-- > 0;) {
    const std::vector<double>& axis = grid[order[rank]];
    coordinates[order[rank]] = axis[place % axis.size()];
    place /= axis.size();
  }
  return {coordinates[temperature_axis], coordinates[density_axis], coordinates[charge_axis]};
}

}  // namespace

std::vector<std::size_t> array_shape(const ExportGrid& grid, const AxisOrder& order) {
  return {grid[order[0]].size(), grid[order[1]].size(), grid[order[2]].size()};
}

std::size_t point_count(const ExportGrid& grid) { return grid[0].size() * grid[1].size() * grid[2].size(); }

std::string point_text(const TablePoint& point) {
  return fmt::format("T = {:.6g} MeV, n_b = {:.6g} fm^-3, Y_q = {:.6g}", point.thermal, point.density,
                     point.charge_fraction);
}

void tabulate_fields(const Table& table, const ExportGrid& grid, const AxisOrder& order,
                     const FieldSet& fields, const TableExportOptions& options, const FieldSink& sink,
                     std::vector<Diagnostic>& diagnostics) {
  const Evaluator evaluator(table, fields.quantities(), {.scheme = options.scheme});
  const std::size_t width = fields.fields().size();
  const FractionLimit limit(table, fields.quantities());
  LimitedFractions limited;
  std::mutex reporting;
  std::size_t done = 0;
  parallel_blocks(
      point_count(grid), export_block_points, options.threads, [&](std::size_t first, std::size_t end) {
        const std::size_t count = end - first;
        std::vector<double> quantities(fields.quantities().size());
        std::vector<double> values(width);
        std::vector<double> block(width * count);
        LimitedFractions own;
        for (std::size_t offset = 0; offset < count; ++offset) {
          const TablePoint point = grid_point(grid, order, first + offset);
          static_cast<void>(evaluator.evaluate(point, quantities));  // A failure leaves NaN.
          const double change = limit.apply(point, quantities);
          if (change > 1e-9) own.add({1, change});
          fields.convert(point, quantities, values);
          for (std::size_t field = 0; field < width; ++field) {
            block[field * count + offset] = values[field];
            if (std::isfinite(values[field])) continue;
            throw InputError(
                {table.provenance().source},
                fmt::format("{} has no valid value at {}", fields.fields()[field].name, point_text(point)));
          }
        }
        for (std::size_t field = 0; field < width; ++field)
          sink(field, first, std::span(block).subspan(field * count, count));
        const std::lock_guard lock(reporting);
        limited.add(own);
        if (options.progress) options.progress(done += count, point_count(grid));
      });
  if (limited.points == 0) return;
  diagnostics.push_back(
      {limited.largest > 1e-3 ? Severity::warning : Severity::note,
       {table.provenance().source},
       fmt::format("interpolated fractions are brought back to their range and their sum at {} grid "
                   "point(s), by up to {:.2g}",
                   limited.points, limited.largest),
       kind::composition,
       "",
       {{"points", static_cast<double>(limited.points)}, {"largest_change", limited.largest}}});
}

}  // namespace eostar
