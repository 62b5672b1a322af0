#include <eostar/evaluator.hpp>

#include "numerics/parallel.hpp"
#include "table/evaluation.hpp"
#include "table/log_evaluation.hpp"
#include "table/status.hpp"
#include "table/symmetry_energy.hpp"
#include "table/thermodynamics.hpp"
#include "table/unstated.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdint>
#include <utility>

namespace eostar {
namespace {

void check_solvable(const Table& table, const EvaluatorOptions& options) {
  const auto refuse = [&table](const std::string& cause) {
    throw InputError({table.provenance().source}, cause);
  };
  if (options.thermal != Thermal::temperature && !table.data().varies(temperature_axis)) {
    refuse(fmt::format("the table has no temperature axis, so it cannot be solved for a given {}",
                       thermal_name(options.thermal)));
  }
  if (!options.beta_equilibrium) return;
  if (!table.has_leptons()) refuse("the table has no leptons, so it has no beta equilibrium");
  if (!table.data().varies(charge_axis))
    refuse("the table has no Y_q axis, so it cannot be solved for beta equilibrium");
}

void require_room(std::size_t given, std::size_t needed, std::string_view what) {
  if (given != needed)
    throw InputError(fmt::format("there is room for {} {}, but {} are needed", given, what, needed));
}

PointOutcome evaluate_point(const EvaluatorData& data, const TablePoint& point, std::span<double> values) {
  const PointOutcome outcome =
      data.log_rule ? LogEvaluation(data, point).finish(values) : Evaluation(data, point).finish(values);
  for (const std::size_t place : data.symmetry_places) {
    if (outcome.status == PointStatus::ok)
      values[place] = data.symmetry_energy->at(outcome.temperature, outcome.density);
  }
  return outcome;
}

/// Many points on one thread. Scattered ones would each wait for 216 nodes from memory, so they are taken
/// tile by tile of the table, whose nodes then stay in the cache.
class PointBatch {
 public:
  static constexpr std::size_t most_points = std::size_t{1} << 20U;

  PointBatch(const EvaluatorData& data, std::span<const TablePoint> points, std::span<PointOutcome> outcomes,
             std::span<double> values)
      : data_(data), points_(points), outcomes_(outcomes), values_(values), width_(data.quantities.size()) {}

  void evaluate() const {
    if (is_scattered()) return evaluate_by_tiles();
    for (std::size_t index = 0; index < points_.size(); ++index) evaluate(index);
  }

 private:
  static constexpr std::size_t tiles_across = 16;

  void evaluate(std::size_t index) const {
    outcomes_[index] = evaluate_point(data_, points_[index], values_.subspan(index * width_, width_));
  }

  [[nodiscard]] std::size_t tile_of(std::size_t index) const {
    const Evaluation located(data_, points_[index]);
    std::size_t tile = 0;
    for (const std::size_t axis : {density_axis, temperature_axis, charge_axis})
      tile = tile * tiles_across + located.places()[axis].cell * tiles_across / data_.grid.axes[axis].size();
    return tile;
  }

  [[nodiscard]] bool is_scattered() const {
    constexpr std::size_t cached_nodes = 16'384;
    constexpr std::size_t samples = 32;
    if (points_.size() < 64 * samples || data_.grid.table->nodes.size() < cached_nodes) return false;
    std::size_t leaps = 0;
    for (std::size_t sample = 0; sample < samples; ++sample) {
      const std::size_t index = sample * (points_.size() / samples) + sample;
      const std::size_t here = tile_of(index) / tiles_across;
      leaps += here != tile_of(index + 1) / tiles_across ? 1 : 0;
    }
    return leaps > samples / 2;
  }

  /// The points of a tile form a list. Its links are kept in the unwritten outcomes, to avoid allocation.
  void evaluate_by_tiles() const {
    const auto end = static_cast<std::uint32_t>(points_.size());
    std::array<std::uint32_t, tiles_across * tiles_across * tiles_across> heads{};
    heads.fill(end);
    for (std::uint32_t index = end; index-- > 0;)
      outcomes_[index].density = std::exchange(heads[tile_of(index)], index);
    for (std::uint32_t index : heads) {
      while (index != end) {
        const auto next = static_cast<std::uint32_t>(outcomes_[index].density);
        __builtin_prefetch(points_.data() + next);
        __builtin_prefetch(outcomes_.data() + next);
        __builtin_prefetch(values_.data() + next * width_);
        evaluate(std::exchange(index, next));
      }
    }
  }

  const EvaluatorData& data_;
  std::span<const TablePoint> points_;
  std::span<PointOutcome> outcomes_;
  std::span<double> values_;
  std::size_t width_;
};

}  // namespace

Evaluator::Evaluator(Table table, std::vector<Quantity> quantities, const EvaluatorOptions& options) {
  check_solvable(table, options);
  GridRule grid(table.data(), options.order);
  EvaluatorData data{std::move(table), std::move(quantities), options, std::move(grid)};
  for (std::size_t place = 0; place < data.quantities.size(); ++place) {
    const Quantity quantity = data.quantities[place];
    static_cast<void>(label(quantity));  // refuses a bad index
    if (column_kind(quantity.group)) {
      data.stored.emplace_back(place, StoredQuantity(data.table, quantity));
    } else if (quantity == Quantity{QuantityGroup::further, index_of("e_sym")}) {
      data.symmetry_places.push_back(place);
    } else {
      const bool is_own_speed = quantity == Quantity{QuantityGroup::derived, index_of("cs2_eq")} &&
                                is_warm_equilibrium(data.table.data());
      data.standard.emplace_back(place,
                                 is_own_speed ? Quantity{QuantityGroup::regular, index_of("cs2")} : quantity);
      data.depth = std::max(data.depth, depth_needed(quantity));
    }
  }
  if (!data.symmetry_places.empty())
    data.symmetry_energy = std::make_shared<const SymmetryEnergy>(data.table, options);
  if (options.scheme == InterpolationScheme::log) data.log_rule = std::make_shared<const LogRule>(data);
  data_ = std::make_shared<const EvaluatorData>(std::move(data));
}

PointOutcome Evaluator::evaluate(const TablePoint& point, std::span<double> values) const {
  require_room(values.size(), data_->quantities.size(), "values");
  return evaluate_point(*data_, point, values);
}

void Evaluator::evaluate(std::span<const TablePoint> points, std::span<PointOutcome> outcomes,
                         std::span<double> values, int threads) const {
  const std::size_t width = data_->quantities.size();
  require_room(outcomes.size(), points.size(), "outcomes");
  require_room(values.size(), points.size() * width, "values");
  const auto evaluate_block = [&](std::size_t first, std::size_t end) {
    PointBatch(*data_, points.subspan(first, end - first), outcomes.subspan(first, end - first),
               values.subspan(first * width, (end - first) * width))
        .evaluate();
  };
  const auto team = static_cast<std::size_t>(thread_count(threads));
  const std::size_t block =
      std::clamp<std::size_t>(points.size() / (team == 1 ? 1 : 2 * team) + 1, 512, PointBatch::most_points);
  // A std::function does not allocate for a reference.
  parallel_blocks(points.size(), block, threads, std::ref(evaluate_block));
}

std::string Evaluator::explain(const TablePoint& point, PointStatus status) const {
  return explain_status(data_->table.data(), data_->options, point, status);
}

const Table& Evaluator::table() const { return data_->table; }

const std::vector<Quantity>& Evaluator::quantities() const { return data_->quantities; }

const EvaluatorOptions& Evaluator::options() const { return data_->options; }

}  // namespace eostar
