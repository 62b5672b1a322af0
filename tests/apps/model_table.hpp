// A small table in T, n_b and Y_q whose columns are polynomials, so that order 3 gives them exactly.
#pragma once

#include "support/files.hpp"

#include <string>
#include <vector>

namespace eostar::testing {

/// F = m + a n + 100 (Y - Y_beta)^2 - 0.01 T^2 (3 - n) with Y_beta = 0.05 + 0.1 n. Cold and in equilibrium,
/// it is the polytrope of write_polytrope_table.
struct ModelMatter {
  ModelMatter(double temperature, double density, double charge_fraction);
  static double equilibrium(double density) { return 0.05 + 0.1 * density; }

  double free_energy, entropy, energy;  ///< Per baryon, with the rest mass.
  double pressure, lepton_potential;
};

/// Its densities run from 1e-6 to 2. Equilibrium leaves the default Y_q axis at 1.7 fm^-3. eos.compo has
/// Y_p = Y_q, and eos.micro U_n = 50 n. Returns the folder.
std::string write_model_table(const ScratchFolder& scratch, const std::string& folder = "model",
                              const std::vector<double>& temperatures = {0, 5, 10, 20, 40},
                              const std::vector<double>& charge_fractions = {0.02, 0.1, 0.15, 0.22});

}  // namespace eostar::testing
