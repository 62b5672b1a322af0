#include "table/thermodynamics.hpp"

#include "table/particles.hpp"

#include <cmath>

namespace eostar {

Depth depth_needed(Quantity quantity) {
  const int index = quantity.index;
  switch (quantity.group) {
    case QuantityGroup::regular:
      return index >= index_of("dp_dn") && index <= index_of("kappa_s") ? Depth::thermal_slopes
                                                                        : Depth::value;
    case QuantityGroup::derivative:
      if (index == index_of("df_dt") || index == index_of("df_dn")) return Depth::thermal_slopes;
      if (index == index_of("free_energy")) return Depth::value;
      return index == index_of("df_dy") ? Depth::slopes : Depth::curvatures;
    case QuantityGroup::error: return index >= index_of("error_p") ? Depth::thermal_slopes : Depth::value;
    case QuantityGroup::derived:
      if (index == index_of("cs2_eq")) return Depth::slopes;
      return index == index_of("gamma_1") ? Depth::thermal_slopes : Depth::value;
    case QuantityGroup::further: return index == index_of("gamma_e") ? Depth::thermal_slopes : Depth::value;
    default: return Depth::value;
  }
}

// A cold table that comes without eos.t or eos.yq has 0 for both.
Thermodynamics::Thermodynamics(const TableData& table, const NodeJet& jet,
                               const std::array<double, 3>& coordinates, double undefined)
    : table_(table),
      jet_(jet),
      mass_(table.neutron_mass),
      temperature_(std::isnan(coordinates[temperature_axis]) ? 0 : coordinates[temperature_axis]),
      density_(coordinates[density_axis]),
      charge_fraction_(std::isnan(coordinates[charge_axis]) ? 0 : coordinates[charge_axis]),
      undefined_(undefined),
      has_temperatures_(table.varies(temperature_axis)),
      has_densities_(table.varies(density_axis)),
      has_adiabats_(has_densities_ && (has_temperatures_ || table.is_slice || temperature_ <= cold_limit)) {}

double Thermodynamics::get(Quantity quantity) const {
  if (quantity.group == QuantityGroup::regular) return regular(quantity.index);
  if (quantity.group == QuantityGroup::derivative) return derivative(quantity.index);
  if (quantity.group == QuantityGroup::error) return error(quantity.index);
  if (quantity.group == QuantityGroup::derived) return derived(quantity.index);
  return quantity.group == QuantityGroup::further ? energy_index() : particle_potential(quantity.index);
}

double Thermodynamics::enthalpy() const {
  return mass_ * (1 + jet_.value(slot::energy)) + jet_.value(slot::pressure);
}

double Thermodynamics::isothermal_modulus() const {
  return density_ * (jet_.value(slot::pressure) + density_ * jet_.slope(slot::pressure, density_axis));
}

double Thermodynamics::isothermal_compressibility() const { return ratio(1, isothermal_modulus()); }

double Thermodynamics::tension() const { return density_ * jet_.slope(slot::pressure, temperature_axis); }

double Thermodynamics::volume_heat_capacity() const {
  return temperature_ * jet_.slope(slot::entropy, temperature_axis);
}

double Thermodynamics::pressure_heat_capacity() const {
  return volume_heat_capacity() +
         temperature_ * tension() * tension() * isothermal_compressibility() / density_;
}

double Thermodynamics::heat_capacity_ratio() const {
  return volume_heat_capacity() == 0 ? 1 : pressure_heat_capacity() / volume_heat_capacity();
}

double Thermodynamics::adiabatic_compressibility() const {
  // The pressure of radiation does not depend on n_b, so its kappa_T is infinite, but its kappa_S is not.
  if (isothermal_modulus() == 0 && volume_heat_capacity() != 0)
    return ratio(density_ * volume_heat_capacity(), temperature_ * tension() * tension());
  return ratio(isothermal_compressibility(), heat_capacity_ratio());
}

double Thermodynamics::sound_speed_squared() const {
  return ratio(1, density_ * enthalpy() * adiabatic_compressibility());
}

/// dp/de along the path on which S and mu_l stay as they are.
double Thermodynamics::equilibrium_sound_speed_squared() const {
  if (!has_adiabats_ || !table_.has_leptons) return undefined_;
  // A cold table in n_b alone is in equilibrium already.
  if (!table_.varies(charge_axis)) return has_temperatures_ ? undefined_ : sound_speed_squared();
  const auto entropy = [this](std::size_t axis) { return jet_.slope(slot::entropy, axis); };
  const auto potential = [this](std::size_t axis) { return jet_.slope(slot::lepton_potential, axis); };
  const auto pressure = [this](std::size_t axis) { return jet_.slope(slot::pressure, axis); };
  const bool heats = temperature_ != 0 && entropy(temperature_axis) != 0;
  const double heating_by_density = heats ? -entropy(density_axis) / entropy(temperature_axis) : 0;
  const double heating_by_charge = heats ? -entropy(charge_axis) / entropy(temperature_axis) : 0;
  const double stiffness = potential(charge_axis) + potential(temperature_axis) * heating_by_charge;
  if (stiffness == 0) return undefined_;
  const double charging =
      -(potential(density_axis) + potential(temperature_axis) * heating_by_density) / stiffness;
  const double heating = heating_by_density + heating_by_charge * charging;
  const double rise =
      pressure(density_axis) + pressure(temperature_axis) * heating + pressure(charge_axis) * charging;
  return ratio(jet_.value(slot::pressure) + density_ * rise,
               enthalpy() + density_ * mass_ * jet_.value(slot::lepton_potential) * charging);
}

double Thermodynamics::regular(int index) const {
  const double p_over_n = jet_.value(slot::pressure);
  switch (index) {
    case index_of("p"): return density_ * p_over_n;
    case index_of("s"): return jet_.value(slot::entropy);
    case index_of("mu_b_minus_mn"): return mass_ * jet_.value(slot::baryon_potential);
    case index_of("mu_q"): return mass_ * jet_.value(slot::charge_potential);
    case index_of("mu_l"): return mass_ * jet_.value(slot::lepton_potential);
    case index_of("f_scaled"): return jet_.value(slot::free_energy);
    case index_of("e_scaled"): return jet_.value(slot::energy);
    case index_of("h_scaled"): return jet_.value(slot::energy) + p_over_n / mass_;
    case index_of("g_scaled"): return jet_.value(slot::free_energy) + p_over_n / mass_;
    case index_of("f_per_baryon"): return mass_ * (1 + jet_.value(slot::free_energy));
    case index_of("e_per_baryon"): return mass_ * (1 + jet_.value(slot::energy));
    case index_of("h_per_baryon"): return enthalpy();
    case index_of("g_per_baryon"): return mass_ * (1 + jet_.value(slot::free_energy)) + p_over_n;
    case index_of("e"): return density_ * mass_ * (1 + jet_.value(slot::energy));
    default: return response(index);
  }
}

double Thermodynamics::response(int index) const {
  const bool has_both = has_temperatures_ && has_densities_;
  const auto where = [this](bool exists, double value) { return exists ? value : undefined_; };
  const auto heating = [this] { return ratio(tension(), volume_heat_capacity()); };
  switch (index) {
    case index_of("dp_dn"):
      return where(has_both,
                   enthalpy() * sound_speed_squared() - jet_.value(slot::pressure) * heating() / density_);
    case index_of("dp_de_per_baryon"): return where(has_temperatures_, heating());
    case index_of("cs2"): return where(has_adiabats_, sound_speed_squared());
    case index_of("c_v"): return where(has_temperatures_, volume_heat_capacity());
    case index_of("c_p"): return where(has_both, pressure_heat_capacity());
    case index_of("gamma"): return where(has_adiabats_, heat_capacity_ratio());
    case index_of("alpha_p"): return where(has_both, tension() * isothermal_compressibility());
    case index_of("beta_v"): return where(has_temperatures_, tension());
    case index_of("kappa_t"): return where(has_densities_, isothermal_compressibility());
    default: return where(has_adiabats_, adiabatic_compressibility());
  }
}

double Thermodynamics::derivative(int index) const {
  if (index == index_of("free_energy")) return mass_ * (1 + jet_.value(slot::free_energy));
  // The axes of the derivatives from df_dt on; 3 stands for none.
  constexpr std::array<std::array<std::size_t, 2>, 9> axes{
      {{0, 3}, {0, 0}, {0, 1}, {0, 2}, {1, 3}, {1, 1}, {1, 2}, {2, 3}, {2, 2}}};
  const auto [axis, other] = axes[static_cast<std::size_t>(index - index_of("df_dt"))];
  if (!table_.varies(axis) || (other < 3 && !table_.varies(other))) return undefined_;
  return mass_ *
         (other < 3 ? jet_.curvature(slot::free_energy, axis, other) : jet_.slope(slot::free_energy, axis));
}

/// (F or E) + p/n - mu_b - Y_q mu, where mu is mu_l if there are leptons, and otherwise mu_q.
double Thermodynamics::euler_defect(std::size_t column) const {
  const double potential = jet_.value(table_.has_leptons ? slot::lepton_potential : slot::charge_potential);
  return mass_ * (jet_.value(column) - jet_.value(slot::baryon_potential) - charge_fraction_ * potential) +
         jet_.value(slot::pressure);
}

double Thermodynamics::error(int index) const {
  const double p_over_n = jet_.value(slot::pressure);
  const double entropy = jet_.value(slot::entropy);
  const auto with_size = [&](double defect, double size) {
    return index % 2 == 1 ? defect : ratio(defect, size);
  };
  if (index <= index_of("error_f_relative"))
    return with_size(euler_defect(slot::free_energy), regular(index_of("f_per_baryon")));
  if (index <= index_of("error_e_relative"))
    return with_size(euler_defect(slot::energy) - temperature_ * entropy, regular(index_of("e_per_baryon")));
  if (index <= index_of("error_p_relative"))
    return has_densities_ ? with_size(p_over_n - density_ * derivative(index_of("df_dn")), p_over_n)
                          : undefined_;
  return has_temperatures_ ? with_size(entropy + derivative(index_of("df_dt")), entropy) : undefined_;
}

double Thermodynamics::derived(int index) const {
  const double baryon_potential = mass_ * (1 + jet_.value(slot::baryon_potential));
  switch (index) {
    case index_of("cs2_eq"): return equilibrium_sound_speed_squared();
    case index_of("gamma_1"):
      return has_adiabats_ ? ratio(1, regular(index_of("p")) * adiabatic_compressibility()) : undefined_;
    case index_of("mu_b"): return baryon_potential;
    case index_of("mu_p"): return baryon_potential + regular(index_of("mu_q"));
    default: return table_.has_leptons ? regular(index_of("mu_l")) - regular(index_of("mu_q")) : undefined_;
  }
}

/// d ln p/d ln e = (e/p) cs^2.
double Thermodynamics::energy_index() const {
  if (!has_adiabats_) return undefined_;
  return ratio(regular(index_of("e_per_baryon")),
               enthalpy() * regular(index_of("p")) * adiabatic_compressibility());
}

/// mu = B mu_b + Q mu_q + L mu_l. A table has one mu_l for both flavours, and no potential for strangeness.
double Thermodynamics::particle_potential(int particle) const {
  const ParticleNumbers numbers = particle_numbers(particle).value_or(ParticleNumbers{});
  if (numbers.leptons != 0 && !table_.has_leptons) return undefined_;
  return numbers.baryons * derived(index_of("mu_b")) + numbers.charge * regular(index_of("mu_q")) +
         numbers.leptons * regular(index_of("mu_l"));
}

}  // namespace eostar
