// Evaluates a set of points block by block, so that memory does not grow with their number.
#pragma once

#include "eval/points.hpp"
#include "table/output_units.hpp"

#include <functional>
#include <map>
#include <optional>

namespace eostar::app {

/// A quantity, and what the user calls it.
struct NamedQuantity {
  std::string name;
  Quantity quantity;
};

struct SweepSettings {
  std::array<int, 3> order{3, 3, 3};
  InterpolationScheme scheme = InterpolationScheme::manual;
  OutputUnits units{};
};

struct PointBlock {
  std::size_t first = 0;  ///< The place of its first point in the set.
  std::vector<TablePoint> points;
  std::vector<PointOutcome> outcomes;
  std::vector<double> values;
  std::string text;  ///< For the block's own lines of output.
};

/// A column of the result, other than the status.
struct PointColumn {
  QuantityLabel label;
  std::function<double(const PointBlock&, std::size_t row)> value;
  std::optional<std::size_t> given_axis{};  ///< If it only repeats the values given along an axis.
  double factor = 1;  ///< From MeV and fm to the unit of the label; `value` includes it.
};

class Sweep {
 public:
  Sweep(const Table& table, PointSet points, const std::vector<NamedQuantity>& quantities,
        const SweepSettings& settings, const CommonOptions& common);

  [[nodiscard]] const Table& table() const { return evaluator_.table(); }
  [[nodiscard]] const PointSet& points() const { return points_; }
  [[nodiscard]] const SweepSettings& settings() const { return settings_; }
  /// t, nb and yq; what was given in place of t; the quantities.
  [[nodiscard]] const std::vector<PointColumn>& columns() const { return columns_; }

  /// Gives each block to `prepare` on any thread, and then to `deliver` in order.
  /// `to_screen` keeps the progress meter away from lines on a terminal.
  void run(bool to_screen, const std::function<void(PointBlock&)>& prepare,
           const std::function<void(const PointBlock&)>& deliver);
  /// Warns if the grid is too coarse for the scheme at these points.
  void report_coarse_grid(Result& result) const;
  /// One error for each status that the run met.
  void report_failures(Result& result) const;
  [[nodiscard]] bool has_failures() const { return !failures_.empty(); }

 private:
  struct Failure {
    TablePoint first;
    std::size_t count = 0;
  };

  void evaluate(std::size_t first, std::size_t end, PointBlock& block) const;
  void reject_off_constant_axes(PointBlock& block) const;

  PointSet points_;
  SweepSettings settings_;
  Evaluator evaluator_;
  std::vector<PointColumn> columns_;
  int threads_;
  bool quiet_;
  std::map<PointStatus, Failure> failures_;
};

}  // namespace eostar::app
