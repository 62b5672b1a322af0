#include <eostar/evaluator.hpp>

#include "base/numbers.hpp"
#include "base/parallel.hpp"
#include "table/contraction.hpp"
#include "table/inversion.hpp"
#include "table/patch.hpp"
#include "table/status.hpp"
#include "table/stored_quantity.hpp"
#include "table/thermodynamics.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace eostar {

struct EvaluatorData {
  Table table;
  std::vector<Quantity> quantities;
  EvaluatorOptions options;
  GridRule grid;
  /// Each with its place among the values.
  std::vector<std::pair<std::size_t, Quantity>> standard{};
  std::vector<std::pair<std::size_t, StoredQuantity>> stored{};
  Depth depth = Depth::value;
};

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

/// One point on its way through the table.
class Evaluation {
 public:
  Evaluation(const EvaluatorData& data, const Point& point)
      : data_(&data), coordinates_{point.thermal, point.density, point.charge_fraction} {
    constexpr std::array out_of_range{Status::temperature_out_of_range, Status::density_out_of_range,
                                      Status::charge_fraction_out_of_range};
    for (std::size_t axis = 3; axis-- > 0;) {
      const AxisRule& rule = data.grid.axes[axis];
      if (rule.size() == 1) coordinates_[axis] = rule.values()[0];
      if (is_solved(axis)) continue;
      const auto place = rule.locate(coordinates_[axis]);
      place ? void(places_[axis] = *place) : void(status_ = out_of_range[axis]);
    }
    if (is_solved(temperature_axis) && std::isnan(point.thermal)) status_ = Status::temperature_out_of_range;
  }

  /// Worth it only for a point that lies elsewhere than the last.
  void prefetch_after(const Evaluation& last) const {
    const bool moved = places_[0].cell != last.places_[0].cell && places_[1].cell != last.places_[1].cell;
    if (moved && !is_solved(temperature_axis) && !is_solved(charge_axis))
      prefetch_nodes(data_->grid, places_);
  }

  Outcome finish(std::span<double> values) {
    if (status_ == Status::ok) status_ = solve();
    const bool is_regular = !data_->grid.is_near_missing(places_);
    if (status_ == Status::ok && !is_regular && !data_->grid.has_corners(places_))
      status_ = Status::missing_point;
    for (const std::size_t axis : {temperature_axis, charge_axis}) {
      if (!is_solved(axis)) continue;
      coordinates_[axis] =
          status_ == Status::ok ? data_->grid.axes[axis].coordinate(places_[axis]) : not_a_number;
    }
    if (status_ != Status::ok) {
      std::fill(values.begin(), values.end(), not_a_number);
    } else {
      is_regular ? fill_regular(values) : fill_from_patch(values);
    }
    return {status_, coordinates_[0], coordinates_[1], coordinates_[2]};
  }

 private:
  [[nodiscard]] bool is_solved(std::size_t axis) const {
    if (axis == temperature_axis) return data_->options.thermal != Thermal::temperature;
    return axis == charge_axis && data_->options.beta_equilibrium;
  }

  Status solve() {
    const GridRule& grid = data_->grid;
    NestedRoots roots{Root::found, Root::found};
    if (is_solved(temperature_axis)) {
      const Target target =
          thermal_target(*grid.table, data_->options.thermal, coordinates_[0], coordinates_[1]);
      roots = is_solved(charge_axis)
                  ? solve_in_equilibrium(grid, target, places_)
                  : NestedRoots{solve_along(grid, temperature_axis, target, places_), Root::found};
    } else if (is_solved(charge_axis)) {
      roots.charge = solve_equilibrium(grid, places_);
    }
    return status_of(roots);
  }

  void fill_standard(const Jet& jet, std::span<double> values) const {
    const Thermodynamics matter(*data_->grid.table, jet, coordinates_, data_->options.undefined);
    for (const auto& [place, quantity] : data_->standard) values[place] = matter.get(quantity);
  }

  template <class PointWeights>
  void fill_stored(const PointWeights& weights, std::span<double> values) const {
    for (const auto& [place, quantity] : data_->stored)
      values[place] = quantity.get(data_->grid, places_, weights, data_->options.undefined);
  }

  void fill_regular(std::span<double> values) const {
    if (!data_->standard.empty()) {
      Jet jet;
      contract_nodes(data_->grid, places_, data_->depth, jet);
      fill_standard(jet, values);
    }
    if (!data_->stored.empty()) fill_stored(ColumnWeights(data_->grid, places_), values);
  }

  /// Apart, so that other points do not pay for its stack.
  [[gnu::noinline]] void fill_from_patch(std::span<double> values) const {
    const Patch patch(data_->grid, places_);
    Jet jet;
    patch.contract(data_->depth, jet);
    fill_standard(jet, values);
    fill_stored(patch, values);
  }

  const EvaluatorData* data_;
  std::array<double, 3> coordinates_;
  Places places_{};
  Status status_ = Status::ok;
};

void require_room(std::size_t given, std::size_t needed, std::string_view what) {
  if (given != needed)
    throw InputError(fmt::format("there is room for {} {}, but {} are needed", given, what, needed));
}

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
    } else {
      data.standard.emplace_back(place, quantity);
      data.depth = std::max(data.depth, depth_needed(quantity));
    }
  }
  data_ = std::make_shared<const EvaluatorData>(std::move(data));
}

Outcome Evaluator::evaluate(const Point& point, std::span<double> values) const {
  require_room(values.size(), data_->quantities.size(), "values");
  return Evaluation(*data_, point).finish(values);
}

void Evaluator::evaluate(std::span<const Point> points, std::span<Outcome> outcomes, std::span<double> values,
                         int threads) const {
  const std::size_t width = data_->quantities.size();
  require_room(outcomes.size(), points.size(), "outcomes");
  require_room(values.size(), points.size() * width, "values");
  const auto evaluate_block = [&](std::size_t first, std::size_t end) {
    Evaluation next(*data_, points[first]);
    for (std::size_t index = first; index < end; ++index) {
      Evaluation present = next;
      if (index + 1 < end) next = Evaluation(*data_, points[index + 1]);
      next.prefetch_after(present);
      outcomes[index] = present.finish(values.subspan(index * width, width));
    }
  };
  constexpr std::size_t block_points = 1024;
  if (threads != 1) return parallel_blocks(points.size(), block_points, threads, evaluate_block);
  if (!points.empty()) evaluate_block(0, points.size());
}

std::string Evaluator::explain(const Point& point, Status status) const {
  return explain_status(data_->table.data(), data_->options, point, status);
}

const Table& Evaluator::table() const { return data_->table; }

const std::vector<Quantity>& Evaluator::quantities() const { return data_->quantities; }

}  // namespace eostar
