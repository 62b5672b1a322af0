#include "cold/rows.hpp"

#include "base/numbers.hpp"

#include <cmath>

namespace eostar {

bool is_linear_step(const Row& from, const Row& to) {
  const bool leaves_bare_surface = from.energy_density > 100 && from.pressure < 1e-3 * from.energy_density;
  return leaves_bare_surface || std::abs(to.energy_density - from.energy_density) < 0.1 * from.energy_density;
}

double enthalpy_step(const Row& from, const Row& to) {
  const auto share = [](const Row& row) { return row.pressure / (row.energy_density + row.pressure); };
  if (is_linear_step(from, to)) {
    return (to.pressure - from.pressure) /
           logarithmic_mean(from.energy_density + from.pressure, to.energy_density + to.pressure);
  }
  return logarithmic_mean(share(from), share(to)) * std::log(to.pressure / from.pressure);
}

double compression_work(const Row& from, const Row& to) {
  return logarithmic_mean(from.pressure / from.density, to.pressure / to.density) *
         std::log(to.density / from.density);
}

double energy_density_between(const Row& lower, const Row& upper, double pressure) {
  const double share = std::log(pressure / lower.pressure) / std::log(upper.pressure / lower.pressure);
  return lower.energy_density * std::pow(upper.energy_density / lower.energy_density, share);
}

}  // namespace eostar
