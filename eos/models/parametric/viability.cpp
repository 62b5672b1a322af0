#include "models/parametric/viability.hpp"

#include "cold/trial_stars.hpp"
#include "models/parametric/spectral_crust.hpp"

#include <algorithm>
#include <cmath>

namespace eostar::spectral_core {
namespace {

constexpr std::size_t checked_stars = 4;
/// The mass rises in any core that is stiffer than this up to the last centre.
constexpr double surely_viable_index = 1.5;

/// Whether Gamma = nu^2/(p dnu/dx) is below that bound at an end of a piece of the core.
bool is_soft_below(const Curve& curve, double pressure) {
  const auto is_soft = [](const CurvePoint& point) {
    return point.density * point.density < surely_viable_index * point.pressure * point.slope;
  };
  const auto pressures = curve.knot_pressures();
  for (std::size_t index = 0; index < curve.size() && pressures[index] < pressure; ++index) {
    if (pressures[index] < 0.999 * first_pressure) continue;
    if (is_soft(curve.piece_start(index)) || is_soft(curve.piece_end(index))) return true;
  }
  return false;
}

/// The crust is the same for all. Its rows lie further apart towards the surface.
std::vector<Row> trial_crust_rows(const Curve& curve) {
  std::vector<Row> rows;
  for (int row = 30; row >= 0; --row) {
    const CurvePoint point = curve.at_pressure(first_pressure * std::exp(-row * (0.2 + 0.012 * row)));
    rows.push_back({point.pressure, point.energy_density()});
  }
  return rows;
}

/// Those of the crust, and then rows that are a factor apart in p and end at `top`.
std::vector<Row> trial_core_rows(const Curve& curve, double top, double factor) {
  static const std::vector<Row> crust = trial_crust_rows(curve);
  std::vector<Row> rows;
  CurvePoint point = curve.at_pressure(top);
  for (double pressure = top; pressure > 1.01 * first_pressure; pressure /= factor) {
    // p(x) is convex, so Newton's method descends without overshooting.
    for (int step = 0; step < 50 && point.pressure > pressure * (1 + 1e-6); ++step)
      point = curve.at(point.mu_excess - (point.pressure - pressure) / point.density);
    rows.push_back({point.pressure, point.energy_density()});
  }
  rows.insert(rows.end(), crust.rbegin(), crust.rend());
  std::ranges::reverse(rows);
  return rows;
}

}  // namespace

void warn_unless_viable(BarotropeData& data) {
  // The centres are a hundredth of the way in ln p from exp(75.5) Pa to the end of the table.
  static const double lowest = std::exp(75.5) / constants::mev_fm3_pascal;
  static const double factor = std::exp((log_pressure_range - std::log(lowest / first_pressure)) / 100);
  static const double highest = lowest * std::pow(factor, checked_stars - 1);
  const Curve& curve = data.curve;
  if (data.has_reported(kind::lal_check) || curve.knot_pressures().back() < highest ||
      !is_soft_below(curve, highest))
    return;
  const std::vector<Row> rows = trial_core_rows(curve, highest, factor);
  double lighter = 0;
  for (std::size_t count = rows.size() + 1 - checked_stars; count <= rows.size(); ++count) {
    const double mass = TrialStars(std::span(rows).first(count)).densest().mass_msun;
    if (!(mass > lighter)) {
      return data.report(Severity::warning, {},
                         "LALSimulation's check would reject these parameters: the mass does not rise with "
                         "the central pressure between 3.8 and 5.2 MeV/fm^3",
                         kind::lal_check);
    }
    lighter = mass;
  }
}

}  // namespace eostar::spectral_core
