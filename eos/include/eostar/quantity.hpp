// The quantities that a CompOSE table gives, with the manual's indices and with names.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace eostar {

enum class QuantityGroup {
  regular,       ///< The manual's thermodynamic quantities 1 to 24.
  derivative,    ///< The free energy per baryon and its derivatives, 1 to 10.
  error,         ///< The error estimates 1 to 8.
  derived,       ///< Beyond the manual: 1 cs2_eq, 2 gamma_1, 3 mu_b, 4 mu_p, 5 mu_e.
  additional,    ///< The further columns of eos.thermo, from 1.
  phase,         ///< Of the nearest grid point; the index is 0.
  fraction,      ///< A pair of eos.compo, by particle index.
  set_fraction,  ///< Y, A, Z and N of a quadruple of eos.compo, by its index.
  set_mass,
  set_charge,
  set_neutrons,
  microscopic,         ///< Of eos.micro, by 1000 x particle + quantity.
  further,             ///< 1 gamma_e, 2 e_sym.
  particle_potential,  ///< A chemical potential, by particle index.
  mass_fraction,       ///< Of a pair of eos.compo, by particle index.
  set_mass_fraction,   ///< Of a quadruple, by its index.
  strangeness,         ///< Its density; the index is 0.
};

struct Quantity {
  QuantityGroup group = QuantityGroup::regular;
  int index = 1;

  friend bool operator==(const Quantity&, const Quantity&) = default;
};

struct QuantityLabel {
  std::string name;  ///< Such as "p", "cs2" or "Y_p"; parse_quantity reads it back.
  std::string unit;  ///< Empty for a pure number.
  std::string description;
};

/// Throws InputError if the index is not one of its group.
[[nodiscard]] QuantityLabel label(Quantity quantity);

/// A name or another spelling of it, or the index of a regular quantity. Throws InputError.
[[nodiscard]] Quantity parse_quantity(std::string_view name);

/// The regular, derivative, error and derived quantities, which need only eos.thermo.
[[nodiscard]] std::vector<Quantity> standard_quantities();

/// "e", "n", "p", "Lambda", "He4" and so on; the number itself if the manual does not list it.
[[nodiscard]] std::string particle_name(int index);
[[nodiscard]] std::optional<int> particle_index(std::string_view name);

}  // namespace eostar
