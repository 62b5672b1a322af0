// The quantities that follow from the seven thermodynamic columns. With S and H the entropy and enthalpy per
// baryon, and Y_q fixed (CompOSE manual 3.01, "Thermodynamic coefficients"):
//   c_V = T dS/dT,   beta_V = dp/dT,   kappa_T = 1/(n dp/dn),   alpha_p = kappa_T beta_V,
//   c_p = c_V + T alpha_p beta_V/n,   kappa_S = kappa_T c_V/c_p,   cs^2 = 1/(n H kappa_S).
// We differentiate the columns p/n and S, where the manual also writes second derivatives of F.
#pragma once

#include <eostar/quantity.hpp>
#include "table/jet.hpp"
#include "table/quantity_entries.hpp"
#include "table/table_data.hpp"

namespace eostar {

/// How much of a jet a standard quantity needs.
Depth depth_needed(Quantity quantity);

class Thermodynamics {
 public:
  /// The coordinates are T, n_b and Y_q. `undefined` stands for what does not exist.
  Thermodynamics(const TableData& table, const NodeJet& jet, const std::array<double, 3>& coordinates,
                 double undefined);

  /// A regular, derivative, error or derived quantity, gamma_e, or a particle's chemical potential.
  [[nodiscard]] double get(Quantity quantity) const;

 private:
  [[nodiscard]] double regular(int index) const;
  [[nodiscard]] double response(int index) const;
  [[nodiscard]] double derivative(int index) const;
  [[nodiscard]] double error(int index) const;
  [[nodiscard]] double derived(int index) const;
  [[nodiscard]] double energy_index() const;
  [[nodiscard]] double particle_potential(int particle) const;

  [[nodiscard]] double ratio(double numerator, double denominator) const {
    return denominator == 0 ? undefined_ : numerator / denominator;
  }
  [[nodiscard]] double enthalpy() const;
  [[nodiscard]] double isothermal_modulus() const;
  [[nodiscard]] double isothermal_compressibility() const;
  [[nodiscard]] double tension() const;
  [[nodiscard]] double volume_heat_capacity() const;
  [[nodiscard]] double pressure_heat_capacity() const;
  [[nodiscard]] double heat_capacity_ratio() const;
  [[nodiscard]] double adiabatic_compressibility() const;
  [[nodiscard]] double sound_speed_squared() const;
  [[nodiscard]] double equilibrium_sound_speed_squared() const;
  [[nodiscard]] double euler_defect(std::size_t column) const;

  const TableData& table_;
  const NodeJet& jet_;
  double mass_, temperature_, density_, charge_fraction_, undefined_;
  bool has_temperatures_, has_densities_;
  bool has_adiabats_;  ///< Either T varies, or the table itself lies along an adiabat.
};

}  // namespace eostar
