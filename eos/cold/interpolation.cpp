#include "cold/interpolation.hpp"

#include "base/numbers.hpp"
#include "cold/interval_shapes.hpp"
#include "cold/range_warnings.hpp"

#include <algorithm>
#include <cmath>

namespace eostar {
namespace {

/// Neighbouring intervals whose d ln e/d ln p differ by this factor belong to different segments.
constexpr double kink_ratio = 3;
/// Wider intervals are halved, so that a quintic in mu follows the interpolant in the logarithms.
constexpr double widest_log_pressure = 0.7;
constexpr double widest_log_energy = 0.35;
constexpr int deepest_halving = 10;
/// Stands for infinity, and changes a constant e by 1e-12 of the step in p.
constexpr double incompressible_speed_squared = 1e12;

Vertex midpoint(const Vertex& start, const Vertex& end, double shift) {
  const double width = end.argument - start.argument;
  const auto c = hermite_quintic(on_unit_interval(start.jet, width), on_unit_interval(end.jet, width));
  const Jet jet{horner(c, 0.5), horner<5>({c[1], 2 * c[2], 3 * c[3], 4 * c[4], 5 * c[5]}, 0.5) / width,
                horner<4>({2 * c[2], 6 * c[3], 12 * c[4], 20 * c[5]}, 0.5) / square(width)};
  return {start.pressure + (start.pressure + shift) * std::expm1(width / 2),
          start.energy_density * std::exp(jet.value - start.jet.value), start.argument + width / 2, jet};
}

class CurveBuilder {
 public:
  /// At a bare surface ln p is singular, while e is nearly linear in p: for a bag, e = 3 (p + e_surface/3).
  CurveBuilder(std::span<const Row> rows, bool self_bound)
      : rows_(rows),
        shift_(self_bound || starts_steeply(rows) || rows[0].pressure == 0 ? rows[0].energy_density / 3 : 0) {
    arguments_.reserve(rows.size());
    values_.reserve(rows.size());
    for (const Row& row : rows) {
      arguments_.push_back(std::log(row.pressure + shift_));
      values_.push_back(std::log(row.energy_density));
    }
    result_.curve.reserve(rows.size() + rows.size() / 4);
    result_.mu_excesses.assign(rows.size(), 0);
  }

  InterpolatedRows build() && {
    for (std::size_t first = 0; first + 1 < rows_.size();) {
      std::size_t last = first + 1;
      if (is_jump(first)) {
        result_.mu_excesses[last] = result_.mu_excesses[first];
        joint_ = result_.curve.size() > 0 ? Joint::jump : Joint::smooth;
        if (last + 1 < rows_.size() && rows_[last + 1].pressure > 3 * rows_[last].pressure &&
            starts_steeply(rows_.subspan(last)))
          shift_from(last);
      } else {
        while (last + 1 < rows_.size() && !is_jump(last) && !is_kink(last)) ++last;
        add_segment(first, last);
        joint_ = std::max(joint_, Joint::kink);
      }
      first = last;
    }
    return std::move(result_);
  }

 private:
  /// Quark matter under a crust starts like a bare surface.
  void shift_from(std::size_t first) {
    shift_ = rows_[first].energy_density / 3;
    for (std::size_t row = first; row < rows_.size(); ++row)
      arguments_[row] = std::log(rows_[row].pressure + shift_);
  }

  [[nodiscard]] bool is_jump(std::size_t row) const { return arguments_[row + 1] <= arguments_[row]; }

  [[nodiscard]] bool is_kink(std::size_t row) const {
    const double left = (values_[row] - values_[row - 1]) * (arguments_[row + 1] - arguments_[row]);
    const double right = (values_[row + 1] - values_[row]) * (arguments_[row] - arguments_[row - 1]);
    return left > kink_ratio * right || right > kink_ratio * left || spans_crust(rows_[row - 1], rows_[row]);
  }

  /// A constant e has a constant n, so p is linear in mu.
  void add_incompressible(std::size_t first, std::size_t last) {
    const double origin = result_.curve.end();
    const Row& start = rows_[first];
    const double density = (start.energy_density + start.pressure) / (1 + origin);
    for (std::size_t row = first + 1; row <= last; ++row)
      result_.mu_excesses[row] = origin + (rows_[row].pressure - start.pressure) / density;
    result_.curve.append(
        constant_sound_speed_piece({origin, start.pressure, density}, incompressible_speed_squared),
        result_.mu_excesses[last], joint_);
    joint_ = Joint::smooth;
  }

  void add_segment(std::size_t first, std::size_t last) {
    if (rows_[first].energy_density == rows_[last].energy_density) return add_incompressible(first, last);
    const std::size_t count = last - first + 1;
    const auto intervals = interpolate_rising(std::span(arguments_).subspan(first, count),
                                              std::span(values_).subspan(first, count));
    const auto vertex = [this](std::size_t row, const Jet& jet) {
      return Vertex{rows_[row].pressure, rows_[row].energy_density, arguments_[row], jet};
    };
    for (std::size_t row = first; row < last; ++row) {
      RowInterval& next = queue_[queued_];
      next.start = vertex(row, intervals[row - first].start);
      next.end = vertex(row + 1, intervals[row - first].end);
      is_narrow(next, 0) ? accept(0, row + 1) : queue(RowInterval(next), 0, row + 1);
    }
    add_queued();
  }

  static bool is_narrow(const RowInterval& interval, int depth) {
    const auto& [start, end] = interval;
    return depth == deepest_halving || (end.argument - start.argument <= widest_log_pressure &&
                                        end.jet.value - start.jet.value <= widest_log_energy);
  }

  /// Intervals wait until they fill a block, which is shaped far faster than one by one.
  // NOLINTNEXTLINE(misc-no-recursion): the depth is bounded.
  void queue(const RowInterval& interval, int depth, std::size_t row) {
    if (is_narrow(interval, depth)) {
      queue_[queued_] = interval;
      return accept(depth, row);
    }
    const Vertex middle = midpoint(interval.start, interval.end, shift_);
    queue({interval.start, middle}, depth + 1, row);
    queue({middle, interval.end}, depth + 1, row);
  }

  /// Counts the interval in the next place of the queue.
  void accept(int depth, std::size_t row) {
    depths_and_rows_[queued_++] = {depth, row};
    if (queued_ == queue_.size()) add_queued();
  }

  void add_queued() {
    std::array<IntervalShape, intervals_in_block> shapes;
    shape_intervals(std::span(queue_).first(queued_), shift_, shapes);
    for (std::size_t index = 0; index < queued_; ++index) {
      add_interval(queue_[index], shapes[index], depths_and_rows_[index].first);
      result_.mu_excesses[depths_and_rows_[index].second] = result_.curve.end();
    }
    queued_ = 0;
  }

  /// An interval whose quintic does not rise is halved, and in the end gets a straight n(mu).
  // NOLINTNEXTLINE(misc-no-recursion): the depth is bounded.
  void add_interval(const RowInterval& interval, const IntervalShape& shape, int depth) {
    if (shape.rises && is_narrow(interval, depth)) return add_piece(interval.start, shape);
    if (depth == deepest_halving) return add_piece(interval.start, straight_shape(interval));
    const Vertex middle = midpoint(interval.start, interval.end, shift_);
    const std::array halves{RowInterval{interval.start, middle}, RowInterval{middle, interval.end}};
    std::array<IntervalShape, 2> shapes;
    shape_intervals(halves, shift_, shapes);
    for (std::size_t index = 0; index < 2; ++index) add_interval(halves[index], shapes[index], depth + 1);
  }

  void add_piece(const Vertex& start, const IntervalShape& shape) {
    const double origin = result_.curve.end();
    const double length = shape.step * (1 + origin);
    if (!(origin + length > origin)) {  // narrower than rounding
      if (result_.curve.size() > 0) joint_ = Joint::jump;
      return;
    }
    const double scale = 1 / (1 + origin);
    result_.curve.append_scaled(shape.quintic, scale, length, start.pressure, joint_);
    joint_ = Joint::smooth;
  }

  std::span<const Row> rows_;
  double shift_;
  std::vector<double> arguments_;
  std::vector<double> values_;
  InterpolatedRows result_;
  Joint joint_ = Joint::smooth;
  std::array<RowInterval, intervals_in_block> queue_{};
  /// The row is the one at or above the interval's end.
  std::array<std::pair<int, std::size_t>, intervals_in_block> depths_and_rows_{};
  std::size_t queued_ = 0;
};

}  // namespace

bool starts_steeply(std::span<const Row> rows) {
  // Nuclear matter has d ln p/d ln e below 5, so a straight line to p = 0 loses more than a fifth of e.
  const double slope =
      (rows[1].energy_density - rows[0].energy_density) / (rows[1].pressure - rows[0].pressure);
  return rows[0].energy_density > 20 && rows[0].pressure * slope < rows[0].energy_density / 8 &&
         (rows[0].pressure * slope < rows[0].energy_density / 1e3 ||
          rows[1].energy_density < 1.5 * rows[0].energy_density);
}

bool spans_crust(const Row& lower, const Row& upper) {
  // In MeV/fm^3. The outer crust is nearly one power law, and all below the first holds 100 m of a star.
  constexpr double shallow = 1e-3;
  constexpr double deep = 20;
  const double energy = upper.energy_density;
  return energy > (energy > drip_energy_density ? 20 : 1000) * lower.energy_density && energy > shallow &&
         lower.energy_density < deep && upper.pressure > 3 * lower.pressure;
}

InterpolatedRows interpolate_rows(std::span<const Row> rows, bool self_bound) {
  return CurveBuilder(rows, self_bound).build();
}

}  // namespace eostar
