#include "table/evaluation.hpp"

#include "base/numbers.hpp"
#include "table/contraction.hpp"
#include "table/inversion.hpp"
#include "table/patch.hpp"
#include "table/status.hpp"
#include "table/thermodynamics.hpp"

#include <algorithm>
#include <cmath>

namespace eostar {

Evaluation::Evaluation(const EvaluatorData& data, const TablePoint& point)
    : data_(data), coordinates_{point.thermal, point.density, point.charge_fraction} {
  for (std::size_t axis = 3; axis-- > 0;) {
    const AxisRule& rule = data.grid.axes[axis];
    if (rule.size() == 1) coordinates_[axis] = rule.values()[0];
    if (data.solves(axis)) continue;
    const auto place = rule.locate(coordinates_[axis]);
    place ? void(places_[axis] = *place) : void(status_ = out_of_range_statuses[axis]);
  }
  if (data.solves(temperature_axis) && std::isnan(point.thermal))
    status_ = PointStatus::temperature_out_of_range;
}

PointOutcome Evaluation::finish(std::span<double> values) {
  const GridRule& grid = data_.grid;
  if (status_ == PointStatus::ok) status_ = solve();
  const bool is_regular = !grid.is_near_missing(places_);
  if (status_ == PointStatus::ok && !is_regular && !grid.has_corners(places_))
    status_ = PointStatus::missing_point;
  for (const std::size_t axis : {temperature_axis, charge_axis}) {
    if (!data_.solves(axis)) continue;
    coordinates_[axis] =
        status_ == PointStatus::ok ? grid.axes[axis].coordinate(places_[axis]) : not_a_number;
  }
  if (status_ != PointStatus::ok) {
    std::fill(values.begin(), values.end(), not_a_number);
  } else {
    is_regular ? fill_regular(values) : fill_from_patch(values);
  }
  return {status_, coordinates_[0], coordinates_[1], coordinates_[2]};
}

PointStatus Evaluation::solve() {
  const GridRule& grid = data_.grid;
  const bool is_beta = data_.solves(charge_axis);
  if (!data_.solves(temperature_axis))
    return is_beta ? status_of({Root::found, solve_equilibrium(grid, places_)}) : PointStatus::ok;
  const Target target = thermal_target(*grid.table, data_.options.thermal, coordinates_[0], coordinates_[1]);
  if (is_beta) return status_of(solve_in_equilibrium(grid, target, places_));
  return status_of({solve_along(grid, temperature_axis, target, places_), Root::found});
}

void Evaluation::fill_standard(const NodeJet& jet, std::span<double> values) const {
  const Thermodynamics matter(*data_.grid.table, jet, coordinates_, data_.options.undefined);
  for (const auto& [place, quantity] : data_.standard) values[place] = matter.get(quantity);
}

template <class PointWeights>
void Evaluation::fill_stored(const PointWeights& weights, std::span<double> values) const {
  for (const auto& [place, quantity] : data_.stored)
    values[place] =
        quantity.get(data_.grid, places_, weights, coordinates_[density_axis], data_.options.undefined);
}

void Evaluation::fill_regular(std::span<double> values) const {
  if (!data_.standard.empty()) {
    NodeJet jet;
    contract_nodes(data_.grid, places_, data_.depth, jet);
    fill_standard(jet, values);
  }
  if (!data_.stored.empty()) fill_stored(ColumnWeights(data_.grid, places_), values);
}

void Evaluation::fill_from_patch(std::span<double> values) const {
  const Patch patch(data_.grid, places_);
  NodeJet jet;
  patch.contract(data_.depth, jet);
  fill_standard(jet, values);
  fill_stored(patch, values);
}

}  // namespace eostar
