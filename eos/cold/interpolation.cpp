#include "cold/interpolation.hpp"

#include "base/numbers.hpp"
#include "cold/hermite.hpp"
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

/// A point of the interpolant. The jet is ln e by the argument ln(p + shift).
struct Vertex {
  double pressure;
  double energy_density;
  double argument;
  Jet jet;
};

/// n mu, n' mu^2 and n'' mu^3, with primes for d/dmu. They do not depend on the scale of mu.
Jet density_jet(const Vertex& vertex, double shift) {
  const double enthalpy_density = vertex.energy_density + vertex.pressure;
  const double inverse = 1 / (vertex.pressure + shift);
  const auto [logarithm, first, second] = vertex.jet;
  const double softness = vertex.energy_density * inverse * first;  // de/dp
  const double bend = vertex.energy_density * inverse * inverse * (second + first * (first - 1));
  return {enthalpy_density, enthalpy_density * softness,
          enthalpy_density * (softness * (softness - 1) + enthalpy_density * bend)};
}

/// The step d in mu/mu_start for a linear n(mu): w0 d^2 + (w0 + w1 - 2 dp) d = 2 dp, with w = e + p.
double linear_step(const Jet& start, const Jet& end, double pressure_step) {
  const double middle = start.value + end.value - 2 * pressure_step;
  return 4 * pressure_step / (middle + std::sqrt(middle * middle + 8 * start.value * pressure_step));
}

/// The same for the quintic, by Newton's method; NaN if there is none. With q = d/(1 + d), its integral is
/// (d w0 + q w1)/2 + (d^2 w0' - q^2 w1')/10 + (d^3 w0'' + q^3 w1'')/120.
double quintic_step(const Jet& start, const Jet& end, double pressure_step, double step) {
  const std::array lower{start.value / 2, start.first * 0.1, start.second * (1.0 / 120)};
  const std::array upper{end.value / 2, end.first * -0.1, end.second * (1.0 / 120)};
  const auto slope = [](const std::array<double, 3>& c, double at) {
    return c[0] + at * (2 * c[1] + 3 * at * c[2]);
  };
  for (int iteration = 0; iteration < 10; ++iteration) {
    const double inverse = 1 / (1 + step);
    const double back = step * inverse;
    const double change = (step * horner(lower, step) + back * horner(upper, back) - pressure_step) /
                          (slope(lower, step) + slope(upper, back) * inverse * inverse);
    step -= change;
    if (std::abs(change) <= 1e-8 * step) return step;
  }
  return not_a_number;
}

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
      add_interval(vertex(row, intervals[row - first].start), vertex(row + 1, intervals[row - first].end), 0);
      result_.mu_excesses[row + 1] = result_.curve.end();
    }
  }

  // NOLINTNEXTLINE(misc-no-recursion): the depth is bounded.
  void add_interval(const Vertex& start, const Vertex& end, int depth) {
    const bool narrow = end.argument - start.argument <= widest_log_pressure &&
                        end.jet.value - start.jet.value <= widest_log_energy;
    const bool last_try = depth == deepest_halving;
    if ((narrow || last_try) && add_piece(start, end, last_try)) return;
    const Vertex middle = midpoint(start, end, shift_);
    add_interval(start, middle, depth + 1);
    add_interval(middle, end, depth + 1);
  }

  /// Adds the quintic if it rises. Otherwise it adds a straight n(mu) if it must, or returns false.
  bool add_piece(const Vertex& start, const Vertex& end, bool must) {
    const Jet lower = density_jet(start, shift_);
    const Jet upper = density_jet(end, shift_);
    const double pressure_step = end.pressure - start.pressure;
    const double straight = linear_step(lower, upper, pressure_step);
    double step = quintic_step(lower, upper, pressure_step, straight);
    const double inverse = 1 / (1 + step);
    const double back = step * inverse;
    const Jet from{lower.value, lower.first * step, lower.second * step * step};
    const Jet to{upper.value * inverse, upper.first * back * inverse, upper.second * back * back * inverse};
    Quintic quintic{hermite_quintic(from, to)};
    if (!quintic_rises(from, to)) {
      if (!must) return false;
      step = straight;
      quintic = {{lower.value, upper.value / (1 + step) - lower.value}};
    }
    const double origin = result_.curve.end();
    const double length = step * (1 + origin);
    if (!(origin + length > origin)) {  // narrower than rounding
      if (result_.curve.size() > 0) joint_ = Joint::jump;
      return true;
    }
    const double scale = 1 / (1 + origin);
    for (double& coefficient : quintic.coefficients) coefficient *= scale;
    result_.curve.append({origin, length, start.pressure, quintic}, origin + length, joint_);
    joint_ = Joint::smooth;
    return true;
  }

  std::span<const Row> rows_;
  double shift_;
  std::vector<double> arguments_;
  std::vector<double> values_;
  InterpolatedRows result_;
  Joint joint_ = Joint::smooth;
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
