// The evaluation of a table at one point by the logarithmic scheme.
#pragma once

#include "table/evaluation.hpp"
#include "table/inversion.hpp"
#include "table/log_table.hpp"

namespace eostar {

/// What the logarithmic scheme adds to an evaluator. The evaluator's table must outlive it.
struct LogRule {
  explicit LogRule(const EvaluatorData& data);

  const LogTable& table;
  GridRule warm;
  StoredQuantities warm_stored;
  std::optional<GridRule> cold_pressure;
  std::optional<GridRule> lowest;
  std::optional<AxisRule> lowest_cells;  ///< Its T axis, without the planes that only stencils reach.
};

class LogEvaluation {
 public:
  /// Finds the cell along each axis that is not solved for.
  LogEvaluation(const EvaluatorData& data, const TablePoint& point);

  PointOutcome finish(std::span<double> values);

 private:
  [[nodiscard]] const GridRule& grid() const { return *grid_; }
  [[nodiscard]] bool is_lowest() const { return grid_ != &rule_.warm; }
  [[nodiscard]] bool is_logarithmic(std::size_t axis) const;
  /// The place of a node of the present grid on the table's own axis.
  [[nodiscard]] std::size_t own_node(std::size_t axis, std::size_t node) const;
  [[nodiscard]] std::optional<std::size_t> node_at(std::size_t axis) const;
  [[nodiscard]] double solved_coordinate(std::size_t axis) const;

  PointStatus solve();
  NestedRoots solve_warm(Target target);
  NestedRoots solve_lowest(const Target& target);
  /// On the present grid, for a column that is no function of one interpolant.
  NestedRoots solve_restored(const AxisRule& cells, const Target& target);

  /// The table's own columns, differentiated along the axes of the present grid.
  void restored_jet(const Places& places, Depth depth, NodeJet& jet) const;
  void fill_standard(std::span<double> values) const;
  template <class PointWeights>
  [[gnu::noinline]] void fill_stored(std::span<double> values) const;

  const EvaluatorData& data_;
  const LogRule& rule_;
  const GridRule* grid_;
  std::array<double, 3> coordinates_;
  Places places_{};
  PointStatus status_ = PointStatus::ok;
};

}  // namespace eostar
