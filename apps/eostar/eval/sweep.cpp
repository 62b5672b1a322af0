#include "eval/sweep.hpp"

#include "base/numbers.hpp"
#include "common/progress.hpp"
#include "numerics/parallel.hpp"
#include "table/coarse_grid.hpp"
#include "table/status.hpp"
#include "table/unstated.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace eostar::app {
namespace {

constexpr std::array given_members{&TablePoint::thermal, &TablePoint::density, &TablePoint::charge_fraction};
constexpr std::array outcome_members{&PointOutcome::temperature, &PointOutcome::density,
                                     &PointOutcome::charge_fraction};

std::vector<Quantity> without_names(const std::vector<NamedQuantity>& named) {
  std::vector<Quantity> quantities;
  quantities.reserve(named.size());
  for (const NamedQuantity& each : named) quantities.push_back(each.quantity);
  return quantities;
}

/// `value` gives the column's value in MeV and fm.
template <class Value>
PointColumn converted_column(std::string_view name, std::string_view description, const ConvertedUnit& unit,
                             Value value) {
  const double factor = unit.factor;
  return {.label = {std::string(name), unit.name, std::string(description)},
          .value = [value, factor](const PointBlock& block,
                                   std::size_t row) { return factor * value(block, row); },
          .factor = factor};
}

template <class Value>
PointColumn coordinate_column(const Coordinate& coordinate, const OutputUnits& units, Value value) {
  return converted_column(coordinate.key, coordinate.description,
                          units.of_coordinate(coordinate.axis, coordinate.thermal), value);
}

}  // namespace

Sweep::Sweep(const Table& table, PointSet points, const std::vector<NamedQuantity>& quantities,
             const SweepSettings& settings, const CommonOptions& common)
    : points_(std::move(points)),
      settings_(settings),
      evaluator_(table, without_names(quantities),
                 {.order = settings.order,
                  .thermal = points_.thermal,
                  .beta_equilibrium = points_.beta_equilibrium,
                  .scheme = settings.scheme}),
      threads_(thread_count(common.solver().threads)),
      quiet_(common.quiet()) {
  for (std::size_t axis = 0; axis < 3; ++axis) {
    const auto value = [member = outcome_members[axis]](const PointBlock& block, std::size_t row) {
      return block.outcomes[row].*member;
    };
    const bool is_given = !points_.is_solved(axis) && !std::isnan(table.axis(axis)[0]);
    columns_.push_back(coordinate_column(coordinate_of(axis), settings.units, value));
    if (is_given) columns_.back().given_axis = axis;
  }
  if (points_.is_solved(0)) {
    const auto value = [](const PointBlock& block, std::size_t row) { return block.points[row].thermal; };
    columns_.push_back(coordinate_column(coordinate_of(0, points_.thermal), settings.units, value));
    columns_.back().given_axis = 0;
  }
  for (std::size_t place = 0; place < quantities.size(); ++place) {
    const auto value = [place, width = quantities.size()](const PointBlock& block, std::size_t row) {
      return block.values[row * width + place];
    };
    const auto& [name, quantity] = quantities[place];
    columns_.push_back(
        converted_column(name, label(quantity).description, settings.units.of(quantity), value));
  }
}

void Sweep::report_coarse_grid(Result& result) const {
  const auto point_at = [this](std::size_t index) { return points_.at(index); };
  if (const auto warning = coarse_grid_warning(evaluator_, points_.size(), point_at)) result.report(*warning);
  for (const Diagnostic& warning : placeholder_warnings(evaluator_)) result.report(warning);
}

void Sweep::run(bool to_screen, const std::function<void(PointBlock&)>& prepare,
                const std::function<void(const PointBlock&)>& deliver) {
  const std::size_t total = points_.size();
  // About 250 kB of text for each block.
  const std::size_t block_points = std::max<std::size_t>(10'000 / columns_.size(), 64);
  Progress progress("evaluating", total, quiet_ || to_screen);
  const auto fill = [&](std::size_t first, std::size_t end, PointBlock& block) {
    evaluate(first, end, block);
    prepare(block);
  };
  ordered_blocks<PointBlock>(total, block_points, threads_, fill, [&](const PointBlock& block) {
    deliver(block);
    for (std::size_t row = 0; row < block.points.size(); ++row) {
      const PointStatus status = block.outcomes[row].status;
      if (status != PointStatus::ok)
        ++failures_.try_emplace(status, Failure{block.points[row]}).first->second.count;
    }
    progress.advance(block.points.size());
    return true;
  });
}

void Sweep::evaluate(std::size_t first, std::size_t end, PointBlock& block) const {
  block.first = first;
  block.points.clear();
  for (std::size_t index = first; index < end; ++index) block.points.push_back(points_.at(index));
  block.outcomes.resize(block.points.size());
  block.values.resize(block.points.size() * evaluator_.quantities().size());
  block.text.clear();
  evaluator_.evaluate(block.points, block.outcomes, block.values);
  reject_off_constant_axes(block);
}

/// The library ignores a coordinate along a constant axis, but one that the user gave must match the table.
void Sweep::reject_off_constant_axes(PointBlock& block) const {
  const std::size_t width = evaluator_.quantities().size();
  for (std::size_t axis = 0; axis < 3; ++axis) {
    const auto own = table().axis(axis);
    if (own.size() > 1 || std::isnan(own[0])) continue;
    for (std::size_t row = 0; row < block.points.size(); ++row) {
      const double given = block.points[row].*given_members[axis];
      if (std::abs(given - own[0]) <= 1e-6 * std::abs(own[0])) continue;
      PointOutcome& outcome = block.outcomes[row];
      outcome.status = out_of_range_statuses[axis];
      outcome.*outcome_members[axis] = given;
      for (std::size_t other = 0; other < 3; ++other) {
        if (points_.is_solved(other)) outcome.*outcome_members[other] = not_a_number;
      }
      std::fill_n(block.values.data() + row * width, width, not_a_number);
    }
  }
}

void Sweep::report_failures(Result& result) const {
  for (const auto& [status, failure] : failures_) {
    std::string cause = evaluator_.explain(failure.first, status);
    if (points_.size() > 1) {
      cause = fmt::format("no value at {} of {} points ({}){}: {}", failure.count, points_.size(),
                          to_string(status), failure.count > 1 ? "; the first" : "", cause);
    }
    result.report({Severity::error, {}, cause});
  }
}

}  // namespace eostar::app
