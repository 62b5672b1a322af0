// The interpolation rules of a table's three axes.
#pragma once

#include "table/stencil.hpp"
#include "table/table_data.hpp"

namespace eostar {

using Places = std::array<Place, 3>;
using Runs = std::array<Run, 3>;

/// The table must outlive it.
struct GridRule {
  GridRule(const TableData& data, std::array<int, 3> orders);

  /// The nodes that the cell's weights reach on a complete table.
  [[nodiscard]] Runs window(const Places& places) const;
  [[nodiscard]] Runs corners(const Places& places) const;
  [[nodiscard]] bool has_corners(const Places& places) const;
  [[nodiscard]] bool is_near_missing(const Places& places) const {
    return !table->missing.empty() &&
           table->near_missing[table->node_index(places[0].cell, places[1].cell, places[2].cell)];
  }

  /// Calls visit(node, its place along each axis) for a box of nodes.
  template <class Visitor>
  void for_each_node(const Runs& box, Visitor visit) const {
    std::array<std::size_t, 3> at{};
    for (at[0] = box[0].first; at[0] < box[0].end; ++at[0]) {
      for (at[1] = box[1].first; at[1] < box[1].end; ++at[1]) {
        for (at[2] = box[2].first; at[2] < box[2].end; ++at[2])
          visit(table->node_index(at[0], at[1], at[2]), at);
      }
    }
  }

  const TableData* table;
  /// The axis that is interpolated first, on its own; the other two form the plane.
  std::size_t line_axis;
  std::array<AxisRule, 3> axes;
  std::array<std::size_t, 3> strides;
  InstructionSet instruction_set = default_instruction_set();
};

}  // namespace eostar
