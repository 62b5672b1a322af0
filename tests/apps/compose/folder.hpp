// A folder to run `eostar compose` in, and a small table that order 3 interpolates exactly.
#pragma once

#include "apps/program.hpp"

#include <string>
#include <vector>

namespace eostar::testing {

using NumberRows = std::vector<std::vector<double>>;

/// The numbers that each line begins with. A line of text has none.
NumberRows number_rows(std::string_view text);

/// With x = n - 0.16 and s = 10 + 100 n - 50 n^2, the free energy per baryon in MeV is
///   F = m - 16 + 500 x^2 - 600 x^3 + (1 - 2Y)^2 s - T^2 (0.05 - 0.02 n - 0.01 Y) + 200 Y^2,
/// whose last term stands for the leptons and is left out without them. Both nucleons have the mass m.
/// The additional quantities are 7 and 8. The particles are 10 (1 - Y) and 11 (Y). The set 999, with A = 56
/// and Z = 26, ends at n = 0.2, and the set 998 is everywhere. The microscopic quantity 10040 is 1 - n.
struct PolynomialMatter {
  static constexpr double mass = 940;

  std::vector<double> temperatures{0, 2, 5, 10, 20};
  std::vector<double> densities{0.1, 0.15, 0.2, 0.3, 0.4};
  std::vector<double> charges{0.1, 0.2, 0.35, 0.5, 0.6};
  int lepton_flag = 1;

  [[nodiscard]] double free_energy(double temperature, double density, double charge) const;
  [[nodiscard]] double charge_slope(double temperature, double density, double charge) const;
  static double pressure(double temperature, double density, double charge);
  static double entropy(double temperature, double density, double charge);
  static double beta_charge(double temperature, double density);
};

/// The lines of eos.quantities that hold numbers.
struct QuantityLines {
  std::string counts = "1 0 0", indices = "1";
  std::string composition_counts = "0 0", composition{};
  std::string microscopic_count = "0", microscopic{};
  std::string error_count = "0", errors{};
  std::string format = "1";
};

class ComposeFolder : public ScratchFolder {
 public:
  ComposeFolder() = default;
  /// With the table, and a request for the pressure at one point.
  explicit ComposeFolder(const PolynomialMatter& matter);

  void select(const QuantityLines& lines) const;
  /// `flags` are those for beta equilibrium and fixed entropy.
  void list(const Words& points, const std::string& flags = "0 0") const;
  void grid(const std::string& lines, const std::string& flags = "0 0") const;

  [[nodiscard]] ProcessResult run(const std::string& answers = "3\n", const Words& options = {}) const;
  /// The rows of eos.table after a run that must succeed.
  [[nodiscard]] NumberRows tabulate() const;
  /// Standard error of a run that must end with status 2.
  [[nodiscard]] std::string refusal(const std::string& answers = "3\n") const;

  [[nodiscard]] bool has(const std::string& name) const { return std::filesystem::exists(path(name)); }
  [[nodiscard]] std::string text(const std::string& name) const { return file_content(path(name)); }
  [[nodiscard]] NumberRows rows(const std::string& name) const { return number_rows(text(name)); }
  void remove(const std::string& name) const { std::filesystem::remove(path(name)); }
};

}  // namespace eostar::testing
