// The symmetry energy at a temperature and a density: with the asymmetry a = 1 - 2 Y_q,
//   E_sym = (1/2) d2E/da2 = (1/8) d2E/dY_q2   at Y_q = 1/2.
#pragma once

#include <eostar/evaluator.hpp>

#include <optional>
#include <string_view>

namespace eostar {

/// The five-point second derivative of a function of Y_q at 1/2.
template <class Function>
double isospin_curvature(const Function& function) {
  constexpr double step = 0.01;
  const auto pair = [&](double offset) { return function(0.5 - offset) + function(0.5 + offset); };
  return (16 * pair(step) - pair(2 * step) - 30 * function(0.5)) / (12 * step * step);
}

/// Whether the Y_q axis holds those five points.
bool covers_symmetric_matter(const Table& table);

/// Why a table has no symmetry energy, or nothing if it has one.
std::optional<std::string_view> symmetry_energy_obstacle(const Table& table);

class SymmetryEnergy {
 public:
  /// Along Y_q the order is always 3, since the result is a second derivative. Throws InputError.
  SymmetryEnergy(const Table& table, const EvaluatorOptions& options);

  /// In MeV; NaN if the table lacks a point that it needs.
  [[nodiscard]] double at(double temperature, double density) const;

 private:
  Evaluator energy_;
};

}  // namespace eostar
