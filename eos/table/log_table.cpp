#include "table/log_table.hpp"

#include "base/numbers.hpp"
#include "table/stencil.hpp"
#include "table/thermal_pressure.hpp"

#include <algorithm>
#include <cmath>

namespace eostar {
namespace {

/// Finds the scales of some planes. Away from a zero no column is steeper than this power of a coordinate;
/// radiation has the fourth. Where one is, or changes its sign, a logarithm would be far from a polynomial,
/// so the scale is put above all such values.
class ScaleSearch {
 public:
  static constexpr double steepest_power = 12;

  ScaleSearch(const TableData& table, Run planes) : table_(table), end_plane_(planes.end) {
    for (std::size_t axis = 0; axis < 3; ++axis) {
      const std::vector<double>& values = table.axes[axis].values;
      for (std::size_t cell = 0; cell + 1 < values.size(); ++cell) {
        const double step = values[cell] > 0 ? values[cell + 1] / values[cell] : 2;
        greatest_ratios_[axis].push_back(std::pow(step, steepest_power));
      }
    }
    least_.fill(infinity);
    std::array<std::size_t, 3> at{};
    for (at[0] = planes.first; at[0] < planes.end; ++at[0]) {
      for (at[1] = 0; at[1] < table.axes[1].size(); ++at[1]) {
        for (at[2] = 0; at[2] < table.axes[2].size(); ++at[2]) visit(at);
      }
    }
  }

  /// The factor 4 spreads the bend of asinh over several cells. A column without a zero gets a scale so far
  /// below its values that u is their logarithm to 1e-12.
  [[nodiscard]] ColumnScales scales() const {
    ColumnScales scales{};
    for (const std::size_t column : logarithmic_slots) {
      const double least = std::isfinite(least_[column]) ? least_[column] : 1;
      scales[column] = std::max({4 * near_zero_[column], 1e-6 * least, 1e-100});
    }
    return scales;
  }

  [[nodiscard]] bool has_zero(std::size_t column) const { return near_zero_[column] > 0; }

 private:
  void visit(const std::array<std::size_t, 3>& at) {
    const std::size_t node = table_.node_index(at[0], at[1], at[2]);
    if (!table_.has(node)) return;
    const Node& own = table_.nodes[node];
    for (const std::size_t column : logarithmic_slots) {
      if (own.values[column] != 0) least_[column] = std::min(least_[column], std::abs(own.values[column]));
    }
    for (std::size_t axis = 0; axis < 3; ++axis) {
      const std::size_t end = axis == temperature_axis ? end_plane_ : table_.axes[axis].size();
      const std::size_t next = node + table_.stride(axis);
      if (at[axis] + 1 < end && table_.has(next))
        compare(own, table_.nodes[next], greatest_ratios_[axis][at[axis]]);
    }
  }

  void compare(const Node& own, const Node& next, double greatest_ratio) {
    for (const std::size_t column : logarithmic_slots) {
      const double smaller = std::min(std::abs(own.values[column]), std::abs(next.values[column]));
      const double larger = std::max(std::abs(own.values[column]), std::abs(next.values[column]));
      if (own.values[column] * next.values[column] <= 0 || larger > greatest_ratio * smaller)
        near_zero_[column] = std::max(near_zero_[column], larger);
    }
  }

  const TableData& table_;
  std::size_t end_plane_;
  std::array<std::vector<double>, 3> greatest_ratios_;  ///< Between the two nodes of each cell.
  ColumnScales least_{}, near_zero_{};
};

Run positive_planes(const TableData& table) {
  const std::vector<double>& temperatures = table.axes[temperature_axis].values;
  const bool starts_cold = temperatures.size() > 1 && temperatures[0] <= 0 && temperatures[1] > 0;
  return {starts_cold ? 1U : 0U, temperatures.size()};
}

/// From cell to cell, the width grows by the cell's own ratio on a logarithmic axis, and not at all on an
/// even one. The geometric mean of the two tells them apart.
bool is_wide_and_even(const std::vector<double>& axis, std::size_t cell) {
  if (axis.size() < 3 || cell + 1 >= axis.size()) return false;
  const double ratio = axis[cell + 1] / axis[cell];
  const std::size_t first = std::min(cell, axis.size() - 3);
  const double growth = (axis[first + 2] - axis[first + 1]) / (axis[first + 1] - axis[first]);
  return ratio > widest_fine_step && growth < std::sqrt(ratio);
}

std::size_t count_lowest_cells(const TableData& table) {
  std::size_t count = positive_planes(table).first;
  while (is_wide_and_even(table.axes[temperature_axis].values, count)) ++count;
  return count;
}

bool has_logarithm(const Axis& axis, std::size_t first) {
  return axis.size() > first + 1 && axis.values[first] > 0;
}

/// Some planes, with their axes but without nodes.
TableData empty_planes(const TableData& table, Run planes, const std::array<bool, 3>& is_logarithmic) {
  TableData part;
  for (std::size_t axis = 0; axis < 3; ++axis) {
    const Run run = axis == temperature_axis ? planes : Run{0, table.axes[axis].size()};
    for (const double value : std::span(table.axes[axis].values).subspan(run.first, run.size()))
      part.axes[axis].values.push_back(is_logarithmic[axis] ? std::log(value) : value);
  }
  part.nodes.reserve(planes.size() * table.stride(temperature_axis));
  return part;
}

bool starts_with_positive_pressure(const TableData& table) {
  return table.nodes[0].values[slot::pressure] > 0 && !ScaleSearch(table, {0, 1}).has_zero(slot::pressure);
}

/// W is at least half of D, so it needs no linear range.
ColumnScales split_scales(ColumnScales scales, const std::vector<double>& floors) {
  if (!floors.empty()) scales[slot::pressure] = 1e-7 * std::ranges::min(floors);
  return scales;
}

/// A missing point becomes a node of zeros, which has no line.
void append_planes(const TableData& table, Run planes, const ColumnScales& scales,
                   const std::vector<double>& floors, TableData& part) {
  const std::size_t stride = table.stride(temperature_axis);
  for (std::size_t index = planes.first * stride; index < planes.end * stride; ++index) {
    Node& node = part.nodes.emplace_back(table.has(index) ? table.nodes[index] : Node{});
    if (!floors.empty() && table.has(index)) {
      double& pressure = node.values[slot::pressure];
      pressure = pressure - table.nodes[index % stride].values[slot::pressure] + floors[index % stride];
    }
    for (const std::size_t column : logarithmic_slots)
      node.values[column] = std::asinh(node.values[column] / scales[column]);
  }
}

Table warm_table(const TableData& table, std::size_t first, const std::array<bool, 3>& is_logarithmic,
                 const ColumnScales& scales, const std::vector<double>& floors) {
  const Run planes{first, table.axes[temperature_axis].size()};
  TableData part = empty_planes(table, planes, is_logarithmic);
  append_planes(table, planes, scales, floors, part);
  if (first == 0) return make_table(std::move(part));
  const auto skipped = static_cast<std::ptrdiff_t>(first * table.stride(temperature_axis));
  for (const Column& column : table.columns)
    part.columns.push_back(
        {column.kind, column.index, {column.values.begin() + skipped, column.values.end()}});
  return make_table(std::move(part));
}

Table cold_pressure_plane(const TableData& table, const LogTable& log) {
  TableData part = empty_planes(table, {0, 1}, {false, log.is_logarithmic[density_axis], false});
  append_planes(table, {0, 1}, log.cold_scales, {}, part);
  for (std::size_t point = 0; point < part.nodes.size(); ++point) {
    part.nodes[point].values[pressure_floor_slot] =
        std::asinh(log.pressure_floors[point] / log.cold_scales[pressure_floor_slot]);
  }
  return make_table(std::move(part));
}

}  // namespace

LogTable::LogTable(const TableData& table)
    : first_warm_plane(count_lowest_cells(table)),
      is_logarithmic{has_logarithm(table.axes[temperature_axis], first_warm_plane),
                     has_logarithm(table.axes[density_axis], 0), false},
      pressure_floors(thermal_pressure_floors(table, starts_with_positive_pressure(table))),
      scales(split_scales(ScaleSearch(table, positive_planes(table)).scales(), pressure_floors)),
      warm(warm_table(table, first_warm_plane, is_logarithmic, scales, pressure_floors)) {
  const ColumnScales coldest = ScaleSearch(table, {0, 1}).scales();
  if (!pressure_floors.empty()) {
    cold_scales = coldest;
    cold_scales[pressure_floor_slot] = scales[slot::pressure];
    cold_pressure = cold_pressure_plane(table, *this);
  }
  if (first_warm_plane == 0) return;
  first_scales = positive_planes(table).first == 0 ? scales : split_scales(coldest, pressure_floors);
  const std::size_t end = std::min(first_warm_plane + 4, table.axes[temperature_axis].size());
  TableData part = empty_planes(table, {0, end}, {false, is_logarithmic[density_axis], false});
  append_planes(table, {0, 1}, first_scales, pressure_floors, part);
  append_planes(table, {1, end}, scales, pressure_floors, part);
  lowest = make_table(std::move(part));
}

const LogTable& LogTableCache::of(const TableData& owner) const {
  const std::lock_guard lock(mutex_);
  if (!table_) table_ = std::make_shared<const LogTable>(owner);
  return *table_;
}

}  // namespace eostar
