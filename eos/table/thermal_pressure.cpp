#include "table/thermal_pressure.hpp"

#include <algorithm>
#include <cmath>

namespace eostar {
namespace {

/// Every step is smooth in n_b and Y_q, unless p falls with T, as a kink in D would cost accuracy.
double thermal_pressure_floor(const TableData& table, std::size_t point, bool is_positive) {
  constexpr std::size_t first_planes = 3;
  constexpr double multiple = 2;
  const std::vector<double>& temperatures = table.axes[temperature_axis].values;
  const double coldest = table.nodes[point].values[slot::pressure];
  double slope = 0;
  double dip = 0;
  double rise = 0;
  for (std::size_t plane = 1; plane < temperatures.size(); ++plane) {
    const std::size_t node = point + plane * table.stride(temperature_axis);
    if (!table.has(node)) continue;
    const double change = table.nodes[node].values[slot::pressure] - coldest;
    dip = std::max(dip, -change);
    rise = std::max(rise, change);
    if (plane > first_planes) continue;
    slope = std::hypot(slope,
                       change / (temperatures[0] > 0 ? std::log(temperatures[plane] / temperatures[0]) : 1));
  }
  // The small terms stand in for a slope that is lost in the table's rounding.
  const double size = multiple * slope + 1e-7 * std::abs(coldest) + 1e-14 * rise + 1e-30;
  return std::hypot(is_positive ? coldest * std::tanh(size / coldest) : size, 2 * dip);
}

}  // namespace

std::vector<double> thermal_pressure_floors(const TableData& table, bool is_positive) {
  std::vector<double> floors;
  for (std::size_t point = 0; table.varies(temperature_axis) && point < table.stride(temperature_axis);
       ++point) {
    if (!table.has(point)) return {};
    floors.push_back(thermal_pressure_floor(table, point, is_positive));
  }
  return floors;
}

}  // namespace eostar
