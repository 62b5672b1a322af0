// A cold table as every reader delivers it.
#pragma once

#include <eostar/error.hpp>
#include "table/column.hpp"

#include <string>
#include <vector>

namespace eostar {

struct Row {
  double pressure = 0;        ///< MeV/fm^3
  double energy_density = 0;  ///< MeV/fm^3
  double density = 0;         ///< fm^-3, if the table has one.
  std::size_t line = 0;
  std::size_t position = 0;  ///< Its place in the composition columns.
};

/// Whether e is nearer to linear in p than to a power of it, as above a bare surface.
bool is_linear_step(const Row& from, const Row& to);

/// The integral of dp/(e + p) from one row to another, with p/(e + p) a power of p. Both pressures and energy
/// densities are positive, but the second may be the lower.
double enthalpy_step(const Row& from, const Row& to);

/// The integral of (p/n) dln n likewise, which by the first law is the step in e/n.
double compression_work(const Row& from, const Row& to);

/// e at a pressure, by the power law through two rows.
double energy_density_between(const Row& lower, const Row& upper, double pressure);

struct ColdRows {
  std::string file{};
  std::string format{};
  std::vector<Row> rows{};
  bool has_density = false;
  std::vector<Column> composition{};
  std::vector<Diagnostic> diagnostics{};
  bool is_density_from_mass = false;  ///< n_b is a rest-mass density over the mass per baryon.
  double pressure_unit = 1;           ///< These two turned the source's numbers into MeV/fm^3.
  double energy_density_unit = 1;

  void add(double pressure, double energy_density, double density, std::size_t line) {
    rows.push_back({pressure, energy_density, density, line, rows.size()});
  }
  [[nodiscard]] Location location(const Row& row) const { return {file, row.line}; }
};

}  // namespace eostar
