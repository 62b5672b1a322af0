#include "formats/simulation/euler_fit.hpp"

#include <eostar/constants.hpp>

#include <algorithm>
#include <cmath>
#include <map>

namespace eostar {
namespace {

/// In MeV. The masses in use, m_u and m_n, are 8 MeV apart.
constexpr double widest_euler_spread = 1;

double middle_value(std::vector<double>& values) {
  const auto middle = values.begin() + std::ssize(values) / 2;
  std::nth_element(values.begin(), middle, values.end());
  return *middle;
}

std::optional<Estimate> agreed_estimate(std::vector<double> values) {
  std::erase_if(values, [](double value) { return !std::isfinite(value); });
  if (values.size() < 3) return std::nullopt;
  const double median = middle_value(values);
  for (double& value : values) value = std::abs(value - median);
  const double spread = middle_value(values);
  return spread < widest_euler_spread ? std::optional(Estimate{median, spread}) : std::nullopt;
}

std::vector<EulerSample> by_rising_enthalpy(std::vector<EulerSample> samples) {
  std::erase_if(samples,
                [](const EulerSample& sample) { return !std::isfinite(sample.enthalpy + sample.potential); });
  std::sort(samples.begin(), samples.end(),
            [](const EulerSample& left, const EulerSample& right) { return left.enthalpy < right.enthalpy; });
  return samples;
}

/// From the cooler half of each plane, where an error in m_b matters least.
std::optional<Estimate> fit_potential_zero(const std::vector<EulerPlane>& planes, double baryon_mass,
                                           double charge_term) {
  std::vector<double> zeros;
  for (const auto& [charge_fraction, unsorted] : planes) {
    const std::vector<EulerSample> samples = by_rising_enthalpy(unsorted);
    for (std::size_t index = 0; 2 * index < samples.size(); ++index) {
      const auto [enthalpy, potential] = samples[index];
      zeros.push_back(baryon_mass * enthalpy - potential - charge_term * charge_fraction);
    }
  }
  return agreed_estimate(std::move(zeros));
}

/// From the cooler half of the points, each paired with its twin half the Y_e axis away.
std::optional<Estimate> fit_charge_term(const std::vector<EulerPlane>& planes, double baryon_mass) {
  std::vector<double> slopes;
  const std::size_t distance = (planes.size() + 1) / 2;
  for (std::size_t index = 0; index + distance < planes.size(); ++index) {
    const EulerPlane& lower = planes[index];
    const EulerPlane& upper = planes[index + distance];
    const std::vector<EulerSample> sorted = by_rising_enthalpy(lower.samples);
    for (std::size_t point = 0; !sorted.empty() && point < lower.samples.size(); ++point) {
      const EulerSample& from = lower.samples[point];
      const EulerSample& to = upper.samples[point];
      if (from.enthalpy > sorted[sorted.size() / 2].enthalpy) continue;
      slopes.push_back((baryon_mass * (to.enthalpy - from.enthalpy) - (to.potential - from.potential)) /
                       (upper.charge_fraction - lower.charge_fraction));
    }
  }
  return agreed_estimate(std::move(slopes));
}

}  // namespace

bool Estimate::allows(double candidate) const { return std::abs(value - candidate) < 1e-3 + 3 * spread; }

// At one Y_e, m_b is the slope of the potential against h. Close points give a noisy slope, and the hottest
// ones often come from an extrapolation, so the pairs are grouped by the decade of their distance in h. The
// group that agrees best counts.
std::optional<Estimate> fit_baryon_mass(const std::vector<EulerPlane>& planes) {
  std::map<double, std::vector<double>> slopes;
  std::size_t pairs = 0;
  for (const EulerPlane& plane : planes) {
    const std::vector<EulerSample> samples = by_rising_enthalpy(plane.samples);
    const std::size_t cool_count = (samples.size() + 3) / 4;
    for (std::size_t index = cool_count; index < samples.size(); ++index, ++pairs) {
      const EulerSample& cool = samples[index % cool_count];
      const double distance = samples[index].enthalpy - cool.enthalpy;
      slopes[std::floor(std::log10(distance))].push_back((samples[index].potential - cool.potential) /
                                                         distance);
    }
  }
  std::optional<Estimate> best;
  for (const auto& [decade, group] : slopes) {
    const std::optional<Estimate> mass = 20 * group.size() >= pairs ? agreed_estimate(group) : std::nullopt;
    if (mass && mass->value > 900 && mass->value < 960 && (!best || mass->spread < best->spread)) best = mass;
  }
  return best;
}

std::optional<EulerOffsets> fit_euler_offsets(const std::vector<EulerPlane>& planes, double baryon_mass) {
  constexpr double own_masses = constants::proton_mass_mev - constants::neutron_mass_mev;
  const Estimate slope = fit_charge_term(planes, baryon_mass).value_or(Estimate{0, 0});
  EulerOffsets offsets{.zero = {}, .slope = slope.value, .is_known = false};
  double term = slope.value;
  // Own masses change the data, so they count only if nothing else fits.
  for (const bool has_own_masses : {false, true}) {
    const double base = has_own_masses ? own_masses : 0;
    const bool lacks_electron_mass = slope.value - base < -constants::electron_mass_mev / 2;
    const double known = base - (lacks_electron_mass ? constants::electron_mass_mev : 0);
    if (std::abs(slope.value - known) > 0.05 + slope.spread) continue;
    offsets = {{}, slope.value, true, lacks_electron_mass, has_own_masses};
    term = known;
    break;
  }
  const std::optional<Estimate> zero = fit_potential_zero(planes, baryon_mass, term);
  if (!zero) return std::nullopt;
  offsets.zero = *zero;
  return offsets;
}

}  // namespace eostar
