// The evaluation of a table at one point.
#pragma once

#include <eostar/evaluator.hpp>
#include "table/grid_rule.hpp"
#include "table/jet.hpp"
#include "table/stored_quantity.hpp"

namespace eostar {

struct LogRule;
class SymmetryEnergy;

/// Each with its place among the values.
using StoredQuantities = std::vector<std::pair<std::size_t, StoredQuantity>>;

struct EvaluatorData {
  Table table;
  std::vector<Quantity> quantities;
  EvaluatorOptions options;
  GridRule grid;
  /// Each with its place among the values.
  std::vector<std::pair<std::size_t, Quantity>> standard{};
  StoredQuantities stored{};
  std::vector<std::size_t> symmetry_places{};
  Depth depth = Depth::value;
  /// Each is null unless it is needed.
  std::shared_ptr<const LogRule> log_rule{};
  std::shared_ptr<const SymmetryEnergy> symmetry_energy{};

  [[nodiscard]] bool solves(std::size_t axis) const {
    if (axis == temperature_axis) return options.thermal != Thermal::temperature;
    return axis == charge_axis && options.beta_equilibrium;
  }
};

/// By the manual's scheme.
class Evaluation {
 public:
  /// Finds the cell along each axis that is not solved for.
  Evaluation(const EvaluatorData& data, const TablePoint& point);

  [[nodiscard]] const Places& places() const { return places_; }
  PointOutcome finish(std::span<double> values);

 private:
  PointStatus solve();
  void fill_standard(const NodeJet& jet, std::span<double> values) const;
  template <class PointWeights>
  void fill_stored(const PointWeights& weights, std::span<double> values) const;
  void fill_regular(std::span<double> values) const;
  /// Never inlined, so that other points do not pay for its stack.
  [[gnu::noinline]] void fill_from_patch(std::span<double> values) const;

  const EvaluatorData& data_;
  std::array<double, 3> coordinates_;
  Places places_{};
  PointStatus status_ = PointStatus::ok;
};

}  // namespace eostar
