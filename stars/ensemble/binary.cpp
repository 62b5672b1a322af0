#include <eostar/binary.hpp>

#include "base/numbers.hpp"

#include <fmt/format.h>

#include <cmath>

namespace eostar {

double lambda_tilde(const Star& first, const Star& second) {
  const double ratio = second.mass_msun / first.mass_msun;
  const double sum = (1 + 12 * ratio) * first.lambda + (ratio + 12) * std::pow(ratio, 4) * second.lambda;
  return 16.0 / 13 * sum / std::pow(1 + ratio, 5);
}

double kappa2_t(const Star& first, const Star& second) {
  const double ratio = second.mass_msun / first.mass_msun;
  return 3 * ratio * (first.lambda + std::pow(ratio, 3) * second.lambda) / std::pow(1 + ratio, 5);
}

Binary solve_binary(const Sequence& sequence, double chirp_mass_msun, double mass_ratio) {
  require_positive(chirp_mass_msun, "the chirp mass");
  require_positive(mass_ratio, "the mass ratio");
  require_within(mass_ratio, 0, 1, "the mass ratio");
  const double mass = chirp_mass_msun * std::pow(1 + mass_ratio, 0.2) / std::pow(mass_ratio, 0.6);
  const auto star_of = [&sequence](double own_mass) {
    try {
      return sequence.at_mass(own_mass).front();
    } catch (const NoSolution& error) {
      throw NoSolution(fmt::format("there is no stable star of {:.4g} Msun", own_mass), error.details());
    }
  };
  const Star heavier = star_of(mass);
  const Star lighter = star_of(mass_ratio * mass);
  return {heavier, lighter, lambda_tilde(heavier, lighter)};
}

}  // namespace eostar
