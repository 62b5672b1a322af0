#include "cold/interval_shapes.hpp"

#include "numerics/vector.hpp"

#include <algorithm>
#include <cmath>

namespace eostar {
namespace {

/// n mu, n' mu^2 and n'' mu^3, with primes for d/dmu. They do not depend on the scale of mu.
EOSTAR_INLINE Jet density_jet(const Vertex& vertex, double shift) {
  const double enthalpy_density = vertex.energy_density + vertex.pressure;
  const double inverse = 1 / (vertex.pressure + shift);
  const auto [logarithm, first, second] = vertex.jet;
  const double softness = vertex.energy_density * inverse * first;  // de/dp
  const double bend = vertex.energy_density * inverse * inverse * (second + first * (first - 1));
  return {enthalpy_density, enthalpy_density * softness,
          enthalpy_density * (softness * (softness - 1) + enthalpy_density * bend)};
}

/// The step d in mu/mu_start for a linear n(mu): w0 d^2 + (w0 + w1 - 2 dp) d = 2 dp, with w = e + p.
EOSTAR_INLINE double linear_step(double start, double end, double pressure_step) {
  const double middle = start + end - 2 * pressure_step;
  return 4 * pressure_step / (middle + std::sqrt(middle * middle + 8 * start * pressure_step));
}

/// Newton's correction to the step of the quintic. With q = d/(1 + d), its integral is
/// (d w0 + q w1)/2 + (d^2 w0' - q^2 w1')/10 + (d^3 w0'' + q^3 w1'')/120.
EOSTAR_INLINE double step_correction(const Jet& start, const Jet& end, double pressure_step, double step) {
  const std::array lower{start.value / 2, start.first * 0.1, start.second * (1.0 / 120)};
  const std::array upper{end.value / 2, end.first * -0.1, end.second * (1.0 / 120)};
  const double inverse = 1 / (1 + step);
  const double back = step * inverse;
  const double slope = lower[0] + step * (2 * lower[1] + 3 * step * lower[2]) +
                       (upper[0] + back * (2 * upper[1] + 3 * back * upper[2])) * inverse * inverse;
  return (pressure_step - step * horner(lower, step) - back * horner(upper, back)) / slope;
}

/// Each loop runs over arrays, so that the compiler turns it into vector code.
struct ShapeKernel {
  using Column = std::array<double, intervals_in_block>;
  struct Jets {
    Column value, first, second;

    EOSTAR_INLINE Jet operator[](std::size_t index) const {
      return {value[index], first[index], second[index]};
    }
    EOSTAR_INLINE void set(std::size_t index, const Jet& jet) {
      value[index] = jet.value;
      first[index] = jet.first;
      second[index] = jet.second;
    }
  };

  template <int Width>
  EOSTAR_INLINE static void run(std::span<const RowInterval> intervals, double shift,
                                std::span<IntervalShape> shapes) {
    const std::size_t count = std::min(intervals.size(), intervals_in_block);
    Jets lower;
    Jets upper;
    Column rises;
    Column steps;
    Column changes;
    for (std::size_t index = 0; index < count; ++index) {
      lower.set(index, density_jet(intervals[index].start, shift));
      upper.set(index, density_jet(intervals[index].end, shift));
      rises[index] = intervals[index].end.pressure - intervals[index].start.pressure;
    }
    for (std::size_t index = 0; index < count; ++index)
      steps[index] = linear_step(lower.value[index], upper.value[index], rises[index]);
    for (int iteration = 0; iteration < 10; ++iteration) {
      for (std::size_t index = 0; index < count; ++index) {
        const double change = step_correction(lower[index], upper[index], rises[index], steps[index]);
        steps[index] += change;
        changes[index] = std::abs(change) - 1e-8 * steps[index];
      }
      if (iteration > 0 &&
          std::all_of(changes.begin(), changes.begin() + count, [](double own) { return own <= 0; }))
        break;
    }
    for (std::size_t index = 0; index < count; ++index) {
      const double step = steps[index];
      const double inverse = 1 / (1 + step);
      const double back = step * inverse;
      const Jet from = on_unit_interval(lower[index], step);
      const Jet to{upper.value[index] * inverse, upper.first[index] * back * inverse,
                   upper.second[index] * back * back * inverse};
      shapes[index] = {step, {hermite_quintic(from, to)}, changes[index] <= 0 && quintic_rises(from, to)};
    }
  }
};

}  // namespace

void shape_intervals(std::span<const RowInterval> intervals, double shift, std::span<IntervalShape> shapes) {
  run_vectorised<ShapeKernel>(default_instruction_set(), intervals, shift, shapes);
}

IntervalShape straight_shape(const RowInterval& interval) {
  const double start = interval.start.energy_density + interval.start.pressure;
  const double end = interval.end.energy_density + interval.end.pressure;
  const double step = linear_step(start, end, interval.end.pressure - interval.start.pressure);
  return {step, {{start, end / (1 + step) - start}}, true};
}

}  // namespace eostar
