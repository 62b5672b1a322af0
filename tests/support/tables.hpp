// Cold tables made for tests, and the text of their files.
#pragma once

#include <eostar/load.hpp>

#include <functional>
#include <string>
#include <vector>

namespace eostar::testing {

class ScratchFolder;

struct TestTable {
  std::vector<double> density{}, energy_density{}, pressure{};

  [[nodiscard]] std::size_t size() const { return pressure.size(); }
  [[nodiscard]] Barotrope barotrope(const LoadOptions& options = {}) const;
  void insert(std::size_t row, const State& state);
  /// One line for each row, from n_b, e and p in nuclear units and the row's index.
  [[nodiscard]] std::string text(const std::function<std::string(const State&, std::size_t)>& line) const;
};

/// Even in ln n, from `lowest` to `highest` in fm^-3.
TestTable sample_table(const Barotrope& eos, std::size_t rows = 200, double lowest = 1e-9,
                       double highest = 1.5);

std::string compose_densities(const TestTable& table);
std::string compose_thermo(const TestTable& table);
/// Writes eos.nb and eos.thermo under a folder of the scratch folder, and returns that folder.
std::string write_compose(const ScratchFolder& scratch, const std::string& folder, const TestTable& table);

/// All of a barotrope's diagnostics, a line each.
std::string diagnostics_text(const Barotrope& eos);

}  // namespace eostar::testing
