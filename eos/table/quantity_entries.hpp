// The quantities that follow from eos.thermo, in the order of their indices.
#pragma once

#include <eostar/quantity.hpp>

#include <array>
#include <span>

namespace eostar {

struct QuantityEntry {
  std::string_view name, unit, description;
  std::string_view other_names{};
  int temperature_derivatives = 0;  ///< How many of the 1/MeV in its unit are of a temperature.
};

inline constexpr auto regular_entries = std::to_array<QuantityEntry>({
    {"p", "MeV/fm^3", "pressure", "pressure"},
    {"s", "", "entropy per baryon", "entropy"},
    {"mu_b_minus_mn", "MeV", "baryon chemical potential less the neutron mass"},
    {"mu_q", "MeV", "charge chemical potential", "muq"},
    {"mu_l", "MeV", "lepton chemical potential", "mul"},
    {"f_scaled", "", "free energy per baryon over m_n, less 1"},
    {"e_scaled", "", "energy per baryon over m_n, less 1"},
    {"h_scaled", "", "enthalpy per baryon over m_n, less 1"},
    {"g_scaled", "", "free enthalpy per baryon over m_n, less 1"},
    {"dp_dn", "MeV", "dp/dn_b at fixed energy per baryon", "dpdn"},
    {"dp_de_per_baryon", "fm^-3", "dp/d(energy per baryon) at fixed n_b"},
    {"cs2", "c^2", "sound speed squared at fixed entropy and Y_q", "sound_speed_squared"},
    {"c_v", "", "heat capacity per baryon at fixed volume", "cv"},
    {"c_p", "", "heat capacity per baryon at fixed pressure", "cp"},
    {"gamma", "", "c_p/c_v"},
    {"alpha_p", "1/MeV", "expansion coefficient at fixed pressure", "", 1},
    {"beta_v", "fm^-3", "tension coefficient at fixed volume", "", 1},
    {"kappa_t", "fm^3/MeV", "isothermal compressibility"},
    {"kappa_s", "fm^3/MeV", "adiabatic compressibility"},
    {"f_per_baryon", "MeV", "free energy per baryon"},
    {"e_per_baryon", "MeV", "energy per baryon"},
    {"h_per_baryon", "MeV", "enthalpy per baryon"},
    {"g_per_baryon", "MeV", "free enthalpy per baryon"},
    {"e", "MeV/fm^3", "energy density, rest mass included", "energy_density"},
});

inline constexpr auto derivative_entries = std::to_array<QuantityEntry>({
    {"free_energy", "MeV", "free energy per baryon F"},
    {"df_dt", "", "dF/dT", "", 1},
    {"d2f_dt2", "1/MeV", "d2F/dT2", "", 2},
    {"d2f_dt_dn", "fm^3", "d2F/dT dn_b", "", 1},
    {"d2f_dt_dy", "", "d2F/dT dY_q", "", 1},
    {"df_dn", "MeV fm^3", "dF/dn_b"},
    {"d2f_dn2", "MeV fm^6", "d2F/dn_b2"},
    {"d2f_dn_dy", "MeV fm^3", "d2F/dn_b dY_q"},
    {"df_dy", "MeV", "dF/dY_q"},
    {"d2f_dy2", "MeV", "d2F/dY_q2"},
});

inline constexpr auto error_entries = std::to_array<QuantityEntry>({
    {"error_f", "MeV", "F + p/n_b - mu_b - Y_q mu"},
    {"error_f_relative", "", "error_f over F"},
    {"error_e", "MeV", "E + p/n_b - mu_b - Y_q mu - T S"},
    {"error_e_relative", "", "error_e over E"},
    {"error_p", "MeV", "p/n_b - n_b dF/dn_b"},
    {"error_p_relative", "", "error_p over p/n_b"},
    {"error_s", "", "S + dF/dT"},
    {"error_s_relative", "", "error_s over S"},
});

inline constexpr auto derived_entries = std::to_array<QuantityEntry>({
    {"cs2_eq", "c^2", "sound speed squared at fixed entropy and mu_l", "cs2_equilibrium"},
    {"gamma_1", "", "d ln p/d ln n_b at fixed entropy and Y_q", "gamma1"},
    {"mu_b", "MeV", "baryon chemical potential, which is the neutron's", "mub mu_n"},
    {"mu_p", "MeV", "proton chemical potential"},
    {"mu_e", "MeV", "electron chemical potential"},
});

/// These are not among the standard quantities, whose list and order are fixed.
inline constexpr auto further_entries = std::to_array<QuantityEntry>({
    {"gamma_e", "", "d ln p/d ln e at fixed entropy and Y_q"},
    {"e_sym", "MeV", "symmetry energy at this T and n_b, whatever Y_q", "esym symmetry_energy"},
});

inline constexpr std::array standard_groups{QuantityGroup::regular, QuantityGroup::derivative,
                                            QuantityGroup::error, QuantityGroup::derived};
/// All that have entries.
inline constexpr std::array listed_groups{QuantityGroup::regular, QuantityGroup::derivative,
                                          QuantityGroup::error, QuantityGroup::derived,
                                          QuantityGroup::further};

constexpr std::span<const QuantityEntry> entries_of(QuantityGroup group) {
  switch (group) {
    case QuantityGroup::regular: return regular_entries;
    case QuantityGroup::derivative: return derivative_entries;
    case QuantityGroup::error: return error_entries;
    case QuantityGroup::derived: return derived_entries;
    case QuantityGroup::further: return further_entries;
    default: return {};
  }
}

/// A quantity's index in its group. An unknown name does not compile.
consteval int index_of(std::string_view name) {
  for (std::size_t group = 0;; ++group) {
    const auto entries = entries_of(listed_groups.at(group));
    for (std::size_t place = 0; place < entries.size(); ++place) {
      if (entries[place].name == name) return static_cast<int>(place) + 1;
    }
  }
}

}  // namespace eostar
