// Which of the quantities that are neither standard nor stored a table has.
#include <eostar/table.hpp>

#include "table/particles.hpp"
#include "table/quantity_entries.hpp"
#include "table/stored_quantity.hpp"
#include "table/symmetry_energy.hpp"

namespace eostar {

std::vector<Quantity> Table::further_quantities() const {
  std::vector<Quantity> quantities{{QuantityGroup::further, index_of("gamma_e")}};
  if (!symmetry_energy_obstacle(*this)) quantities.push_back({QuantityGroup::further, index_of("e_sym")});
  if (!strangeness_obstacle(*data_)) quantities.push_back({QuantityGroup::strangeness, 0});
  for (const auto [group, index] : stored_quantities()) {
    if (group == QuantityGroup::set_fraction) quantities.push_back({QuantityGroup::set_mass_fraction, index});
    const auto numbers = group == QuantityGroup::fraction ? particle_numbers(index) : std::nullopt;
    if (!numbers) continue;
    if (numbers->baryons != 0) quantities.push_back({QuantityGroup::mass_fraction, index});
    const bool is_standard = index == electron_index || index == neutron_index || index == proton_index;
    if (!is_standard) quantities.push_back({QuantityGroup::particle_potential, index});
  }
  return quantities;
}

}  // namespace eostar
