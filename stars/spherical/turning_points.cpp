#include "spherical/turning_points.hpp"

#include "cold/barotrope_data.hpp"
#include "spherical/mass_cell.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace eostar {
namespace {

/// With the two ends, which are known, one vector of stars makes an even grid.
constexpr std::size_t inner_points = 8;

/// The offset from the middle point, in steps, of the vertex of the quartic through five even samples; or
/// nothing if they are not smooth enough for it to give the height within `allowed`.
std::optional<double> smooth_vertex(const std::array<double, 5>& values, double allowed) {
  const double outer_odd = (values[4] - values[0]) / 2;
  const double inner_odd = (values[3] - values[1]) / 2;
  const double outer_even = (values[4] + values[0]) / 2 - values[2];
  const double inner_even = (values[3] + values[1]) / 2 - values[2];
  const double cubic = (outer_odd - 2 * inner_odd) / 6;
  const double quartic = (outer_even - 4 * inner_even) / 12;
  const double linear = inner_odd - cubic;
  const double quadratic = inner_even - quartic;
  const bool smooth = std::abs(cubic) < 0.05 * -quadratic && std::abs(quartic) < 0.01 * -quadratic;
  // A fourth difference that is this small leaves no room for a hidden kink.
  if (!smooth || std::abs(quartic) > allowed) return std::nullopt;
  double offset = 0;
  for (int iteration = 0; iteration < 6; ++iteration) {
    offset = -(linear + offset * offset * (3 * cubic + 4 * quartic * offset)) / (2 * quadratic);
  }
  return offset;
}

/// By Seidov's criterion, the mass falls as soon as the centre passes a jump with e2 > 1.5 (e1 + p).
bool is_cusp(const Curve& curve, const Sample& sample) {
  const std::size_t next = curve.locate(sample.mu_excess) + 1;
  if (next == curve.size() || curve.knots()[next] != sample.mu_excess) return false;
  const Star& star = sample.star;
  return curve.piece_start(next).energy_density() >
         1.5 * (star.central_energy_density_mev_fm3 + star.central_pressure_mev_fm3);
}

/// Whether the slope of the mass is still well above 0 at a sample, by the parabola through the last three.
bool rises_to(std::span<const Sample> samples, std::size_t last) {
  if (last < 2) return false;
  const auto width = [samples](std::size_t upper) {
    return samples[upper].mu_excess - samples[upper - 1].mu_excess;
  };
  const auto slope = [&](std::size_t upper) {
    return (samples[upper].star.mass_msun - samples[upper - 1].star.mass_msun) / width(upper);
  };
  return (slope(last - 1) - slope(last)) * width(last) / (width(last) + width(last - 1)) < slope(last) / 2;
}

std::optional<Sample> interpolated_turn(const StarSolver& solver, std::span<const Sample> samples,
                                        std::size_t reversal, double tolerance) {
  for (const std::size_t lower : {reversal - 1, reversal}) {
    if (auto turn = MassCell(solver, samples, lower, false).turn(tolerance)) return turn;
  }
  return std::nullopt;
}

}  // namespace

std::vector<std::size_t> find_reversals(std::span<const double> masses, std::span<const double> errors) {
  std::vector<std::size_t> reversals;
  std::size_t record = 0;
  double direction = 0;
  for (std::size_t index = 1; index < masses.size(); ++index) {
    const double change = masses[index] / masses[record] - 1;
    if (change * direction > 0) {
      record = index;
    } else if (std::abs(change) > errors[index] + errors[record]) {
      if (direction != 0) reversals.push_back(record);
      direction = std::copysign(1.0, change);
      record = index;
    }
  }
  return reversals;
}

std::vector<std::size_t> find_reversals(const std::vector<Sample>& samples, double noise) {
  std::vector<double> masses;
  masses.reserve(samples.size());
  for (const Sample& sample : samples) masses.push_back(sample.star.mass_msun);
  return find_reversals(masses, std::vector(masses.size(), noise / 2));
}

Sample refine_reversal(const StarSolver& solver, const std::vector<Sample>& samples, std::size_t reversal,
                       double interpolant_tolerance) {
  Sample best = samples[reversal];
  Sample lower = samples[reversal - 1];
  Sample upper = samples[reversal + 1];
  const bool is_maximum = 2 * best.star.mass_msun > lower.star.mass_msun + upper.star.mass_msun;
  if (is_maximum && is_cusp(solver.eos().data().curve, best) && solver.serves(best, Precise::everything) &&
      rises_to(samples, reversal))
    return best;
  if (interpolant_tolerance > 0) {
    if (const auto turn = interpolated_turn(solver, samples, reversal, interpolant_tolerance)) return *turn;
  }
  const double scale = (is_maximum ? 1 : -1) / best.star.mass_msun;
  const auto height = [scale](const Sample& sample) { return scale * sample.star.mass_msun; };
  const double tolerance = solver.options().tolerance;
  for (int round = 0; round < 24; ++round) {
    const double step = (upper.mu_excess - lower.mu_excess) / (inner_points + 1);
    std::array<double, inner_points> mu_excesses{};
    for (std::size_t index = 0; index < inner_points; ++index)
      mu_excesses[index] = lower.mu_excess + step * static_cast<double>(index + 1);
    auto grid = solver.solve(mu_excesses, Precise::mass_and_radius);
    grid.insert(grid.begin(), lower);
    grid.push_back(upper);
    const auto top = std::max_element(
        grid.begin() + 1, grid.end() - 1,
        [&](const Sample& left, const Sample& right) { return height(left) < height(right); });
    lower = top[-1];
    upper = top[1];
    const auto middle = std::clamp(top, grid.begin() + 2, grid.end() - 3);
    const auto offset = smooth_vertex(
        {height(middle[-2]), height(middle[-1]), height(*middle), height(middle[1]), height(middle[2])},
        tolerance);
    if (offset && std::abs(*offset) < 2) {
      return solver.solve(middle->mu_excess + *offset * step);
    }
    // A cusp at a density jump is one of the first samples, and is kept unless another star is more extreme.
    if (height(*top) > height(best) + tolerance / 10 || best.mu_excess < lower.mu_excess ||
        best.mu_excess > upper.mu_excess)
      best = *top;
    if (height(*top) - std::min(height(lower), height(upper)) < tolerance / 2) break;
  }
  solver.polish({&best, 1});
  return best;
}

}  // namespace eostar
