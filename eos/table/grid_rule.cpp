#include "table/grid_rule.hpp"

#include "base/numbers.hpp"

namespace eostar {
namespace {

/// Y_q in three dimensions, the constant axis in two, and the one that varies in one.
std::size_t find_line_axis(const TableData& table) {
  for (const std::size_t axis : {temperature_axis, density_axis}) {
    const bool next = table.varies((axis + 1) % 3);
    if (next == table.varies((axis + 2) % 3) && next != table.varies(axis)) return axis;
  }
  return charge_axis;
}

AxisRule make_axis_rule(const TableData& table, std::size_t axis, int order) {
  require_within(order, 1, 3, "the order of interpolation");
  return {table.axes[axis].values, scheme_of(order, axis != find_line_axis(table))};
}

}  // namespace

GridRule::GridRule(const TableData& data, std::array<int, 3> orders)
    : table(&data),
      line_axis(find_line_axis(data)),
      axes{make_axis_rule(data, 0, orders[0]), make_axis_rule(data, 1, orders[1]),
           make_axis_rule(data, 2, orders[2])},
      strides{data.stride(0), data.stride(1), data.stride(2)} {}

Runs GridRule::window(const Places& places) const {
  return {axes[0].cell(places[0].cell).nodes, axes[1].cell(places[1].cell).nodes,
          axes[2].cell(places[2].cell).nodes};
}

Runs GridRule::corners(const Places& places) const {
  return {axes[0].corners(places[0].cell), axes[1].corners(places[1].cell), axes[2].corners(places[2].cell)};
}

bool GridRule::has_corners(const Places& places) const {
  bool complete = true;
  for_each_node(corners(places),
                [&](std::size_t node, const auto&) { complete = complete && table->has(node); });
  return complete;
}

}  // namespace eostar
