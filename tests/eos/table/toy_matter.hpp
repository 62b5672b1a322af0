// Matter with an analytic free energy, and tables of it.
#pragma once

#include <eostar/evaluator.hpp>
#include "table/table_data.hpp"

#include <array>
#include <random>
#include <string_view>
#include <vector>

namespace eostar::testing {

using Coordinates = std::array<double, 3>;
using Axes = std::array<std::vector<double>, 3>;

/// F - m_n is a sum of terms c T^a n^b Y^d, so that every derivative is exact.
struct ToyMatter {
  static constexpr double mass = 939.5;
  std::vector<std::array<double, 4>> terms;
  bool has_leptons = true;

  /// F - m_n, differentiated so often along each axis.
  [[nodiscard]] double free_energy(const Coordinates& at, std::array<int, 3> orders = {}) const;
  [[nodiscard]] double entropy(const Coordinates& at) const { return -free_energy(at, {1, 0, 0}); }
  [[nodiscard]] double pressure(const Coordinates& at) const {
    return at[1] * at[1] * free_energy(at, {0, 1, 0});
  }
  [[nodiscard]] double lepton_potential(const Coordinates& at) const { return free_energy(at, {0, 0, 1}); }
  [[nodiscard]] double energy_density(const Coordinates& at) const {
    return at[1] * (mass + free_energy(at) + at[0] * entropy(at));
  }
  [[nodiscard]] double equilibrium_charge(double temperature, double density) const;

  [[nodiscard]] TableData data(const Axes& axes) const;
  [[nodiscard]] Table table(const Axes& axes) const { return make_table(data(axes)); }
};

/// Degenerate nucleons and electrons.
ToyMatter star_matter();

/// Even in the logarithm, over 1 to 30 MeV, 0.05 to 1 fm^-3 and 0.01 to 0.5.
Axes toy_axes(std::size_t temperatures, std::size_t densities, std::size_t charges);
std::vector<double> log_axis(double lowest, double highest, std::size_t count);

Coordinates random_point(const Axes& axes, std::mt19937& random);

/// From names between commas.
std::vector<Quantity> named(std::string_view names);

/// The values at a point that must have them.
std::vector<double> values_at(const Evaluator& evaluator, const Coordinates& at);
PointOutcome outcome_at(const Evaluator& evaluator, const Coordinates& at);

}  // namespace eostar::testing
