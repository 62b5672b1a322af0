#include "cold/trial_stars.hpp"

#include <eostar/constants.hpp>
#include "base/numbers.hpp"
#include "cold/surface.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

namespace eostar {
namespace {

/// Rows are divided or skipped so that the nodes are about this far apart in the enthalpy.
constexpr double node_spacing = 0.004;

}  // namespace

TrialStars::TrialStars(std::span<const Row> rows, double highest) {
  add_node(0, rows[0].pressure, rows[0].energy_density);
  double enthalpy = 0;
  for (std::size_t row = 1; row < rows.size() && enthalpy < highest; ++row) {
    const Row& lower = rows[row - 1];
    const Row& upper = rows[row];
    const double width = enthalpy_step(lower, upper);
    const int parts = static_cast<int>(std::fmin(width / (node_spacing * (1 + 4 * enthalpy)), 200)) + 1;
    const bool is_linear = is_linear_step(lower, upper);
    Row last = lower;
    for (int part = 1; part <= parts && enthalpy < highest; ++part) {
      Row next = upper;
      if (part < parts) {
        const double share = static_cast<double>(part) / parts;
        next.pressure = std::lerp(lower.pressure, upper.pressure, share);
        next.energy_density = is_linear ? std::lerp(lower.energy_density, upper.energy_density, share)
                                        : energy_density_between(lower, upper, next.pressure);
      }
      enthalpy += parts == 1 ? width : enthalpy_step(last, next);
      last = next;
      const bool is_new =
          enthalpy > nodes_.back().enthalpy + node_spacing / 4 || row + 1 == rows.size() ||
          next.energy_density * constants::four_pi_geometric > 1.02 * nodes_.back().energy_density;
      if (is_new) add_node(enthalpy, next.pressure, next.energy_density);
    }
  }
}

void TrialStars::add_node(double enthalpy, double pressure, double energy_density) {
  nodes_.push_back(
      {enthalpy, constants::four_pi_geometric * pressure, constants::four_pi_geometric * energy_density});
}

/// With X = r^2 and W = m/r^3, the TOV equations are dX/dh = -2 (1 - 2 W X)/(W + P) and dm/dr = E r^2. Each
/// step is Heun's, with E linear in X.
TrialStar TrialStars::star(std::size_t centre) const {
  double radius_squared = 0;
  double mass = 0;
  double core_radius = 0;
  double mean_density = nodes_[centre].energy_density / 3;
  for (std::size_t index = centre; index > 0; --index) {
    const Node& inner = nodes_[index];
    const Node& outer = nodes_[index - 1];
    const double step = inner.enthalpy - outer.enthalpy;
    const double start = radius_squared;
    const double start_mass = mass;
    const double start_volume = start * std::sqrt(start);
    const double start_slope = 2 * (1 - 2 * mean_density * start) / (mean_density + inner.pressure);
    double slope = start_slope;
    for (int pass = 0; pass < 2 && step * slope > 1e-9 * start; ++pass) {
      radius_squared = start + step * slope;
      const double volume = radius_squared * std::sqrt(radius_squared);
      const double gradient = (outer.energy_density - inner.energy_density) / (radius_squared - start);
      mass = start_mass + (inner.energy_density - gradient * start) * (volume - start_volume) / 3 +
             gradient * (volume * radius_squared - start_volume * start) / 5;
      mean_density = mass / volume;
      slope = start_slope / 2 + (1 - 2 * mean_density * radius_squared) / (mean_density + outer.pressure);
    }
    if (20 * inner.energy_density > nodes_[centre].energy_density) core_radius = std::sqrt(radius_squared);
  }
  return {mass, core_radius * constants::geometric_length_km};
}

MassPeak TrialStars::heaviest() const {
  // White dwarfs, and the lightest neutron stars, end below this enthalpy.
  Node next{0.04, 0, infinity};
  MassPeak peak;
  double previous = 0;
  double peak_energy_density = 0;
  for (std::size_t centre = 1; centre < nodes_.size(); ++centre) {
    const Node& node = nodes_[centre];
    if (node.enthalpy < next.enthalpy && node.energy_density < next.energy_density &&
        centre + 1 < nodes_.size())
      continue;
    next = {node.enthalpy * 1.04, 0, node.energy_density * 1.1};
    const double mass = star(centre).mass_msun;
    if (mass > peak.mass_msun)
      std::tie(peak.mass_msun, peak_energy_density) = std::pair(mass, node.energy_density);
    // At ten times the central density of the heaviest star the mass rises again, but the stars stay
    // unstable.
    if (mass > previous && 2 * mass > peak.mass_msun && node.energy_density < 7 * peak_energy_density)
      peak.last_stable_enthalpy = node.enthalpy;
    previous = mass;
  }
  peak.is_passed = peak.last_stable_enthalpy < highest_enthalpy();
  return peak;
}

std::vector<Row> rising_rows(std::span<const Row> rows) {
  const auto is_above = [](const Row& lower, const Row& upper) {
    return upper.pressure >= lower.pressure && upper.energy_density >= lower.energy_density;
  };
  std::vector<Row> kept;
  kept.reserve(rows.size());
  for (Row row : rows) {
    if (row.pressure == 0 && row.energy_density > thinnest_surface) row.pressure = 1e-9 * row.energy_density;
    if (!(row.pressure > 0 && row.energy_density > 0 && std::isfinite(row.pressure + row.energy_density)))
      continue;
    if (kept.size() > 1 && !is_above(kept.back(), row) && is_above(kept[kept.size() - 2], row))
      kept.pop_back();
    if (kept.empty() || is_above(kept.back(), row)) kept.push_back(row);
  }
  return kept;
}

}  // namespace eostar
