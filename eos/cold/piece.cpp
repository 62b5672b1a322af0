#include "cold/piece.hpp"

#include "base/numbers.hpp"

#include <cmath>

namespace eostar {
namespace {

/// From here, log and exp lose at most a digit to log1p and expm1, which take three times as long.
constexpr double least_plain_argument = 0.1;

/// ln(nu/density), regular at s = 0.
double log_compression(const PowerLaw& law, double offset) {
  const double argument = law.stiffness * offset;
  if (argument > least_plain_argument) return std::log(1 + argument) / law.stiffness;
  return law.stiffness == 0 ? offset : std::log1p(argument) / law.stiffness;
}

double integral(const PowerLaw& law, double log_compression) {
  const double exponent = (law.stiffness + 1) * log_compression;
  return law.density * (exponent > least_plain_argument ? std::exp(exponent) - 1 : std::expm1(exponent)) /
         (law.stiffness + 1);
}

}  // namespace

CurvePoint Piece::at(double mu_excess) const {
  const double inverse_length = 1 / length;
  const double offset = (mu_excess - origin) * inverse_length;
  if (const auto* quintic = std::get_if<Quintic>(&shape)) {
    const auto& c = quintic->coefficients;
    return {mu_excess, origin_pressure + length * quintic->integral(offset), horner(c, offset),
            horner<5>({c[1], 2 * c[2], 3 * c[3], 4 * c[4], 5 * c[5]}, offset) * inverse_length};
  }
  if (const auto* law = std::get_if<PowerLaw>(&shape)) {
    const double logarithm = log_compression(*law, offset);
    const double density = law->density * std::exp(logarithm);
    return {mu_excess, origin_pressure + length * integral(*law, logarithm), density,
            density * inverse_length / (1 + law->stiffness * offset)};
  }
  const auto& law = std::get<VacuumPowerLaw>(shape);
  if (offset <= 0) return {mu_excess, origin_pressure, 0, 0};
  const double density = law.density * std::pow(offset, law.index);
  return {mu_excess, origin_pressure + density * (mu_excess - origin) / (law.index + 1), density,
          law.index * density / (mu_excess - origin)};
}

double Piece::power_law_pressure(double mu_excess) const {
  const double offset = (mu_excess - origin) / length;
  if (const auto* law = std::get_if<PowerLaw>(&shape)) {
    return origin_pressure + length * integral(*law, log_compression(*law, offset));
  }
  return at(mu_excess).pressure;
}

Piece Piece::shifted(double shift) const {
  Piece result{shifted_mu_excess(origin, shift), length * (1 + shift), origin_pressure, shape};
  if (auto* quintic = std::get_if<Quintic>(&result.shape)) {
    for (double& coefficient : quintic->coefficients) coefficient /= 1 + shift;
  } else if (auto* law = std::get_if<PowerLaw>(&result.shape)) {
    law->density /= 1 + shift;
  } else {
    std::get<VacuumPowerLaw>(result.shape).density /= 1 + shift;
  }
  return result;
}

Piece polytrope_piece(const CurvePoint& start, double gamma) {
  return {start.mu_excess, gamma * start.pressure / start.density, start.pressure,
          PowerLaw{start.density, gamma - 1}};
}

Piece constant_sound_speed_piece(const CurvePoint& start, double sound_speed_squared) {
  return {start.mu_excess, sound_speed_squared * (1 + start.mu_excess), start.pressure,
          PowerLaw{start.density, sound_speed_squared}};
}

}  // namespace eostar
