#include "export/hot/compose_fields.hpp"

#include "base/numbers.hpp"
#include "export/hot/electron_fraction.hpp"
#include "export/hot/stored_names.hpp"
#include "table/table_data.hpp"
#include "table/unstated.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace eostar {
namespace {

bool has_sound_speed(const Table& table) {
  const bool is_hot = table.temperatures()[0] > cold_limit && !table.data().is_slice;
  return table.varies(density_axis) && (table.varies(temperature_axis) || !is_hot);
}

/// A table's only set of nuclei is "N".
std::string stored_field_name(Quantity quantity, bool has_one_set) {
  const std::string set = has_one_set ? "N" : fmt::format("N{}", quantity.index);
  switch (quantity.group) {
    case QuantityGroup::fraction: return fmt::format("Y[{}]", particle_name(quantity.index));
    case QuantityGroup::set_fraction: return fmt::format("Y[{}]", set);
    case QuantityGroup::set_mass: return fmt::format("A[{}]", set);
    case QuantityGroup::set_charge: return fmt::format("Z[{}]", set);
    default: return label(quantity).name;
  }
}

}  // namespace

ComposeFields::ComposeFields(const Table& table, std::optional<double> mass_per_baryon, bool needs_logarithms)
    : neutron_mass_(table.neutron_mass()),
      mass_(mass_per_baryon.value_or(neutron_mass_)),
      needs_logarithms_(needs_logarithms),
      has_sound_speed_(has_sound_speed(table)) {
  constexpr std::array descriptions{"p/nb [MeV]", "entropy per baryon [kB]", "mu_b/mn - 1",  "mu_q/mn",
                                    "mu_l/mn",    "f/(nb mn) - 1",           "e/(nb mn) - 1"};
  for (int index = 1; const char* description : descriptions) {
    need({QuantityGroup::regular, index});
    const bool is_placeholder = index == slot::charge_potential + 1 && lacks_charge_potential(table.data());
    give(fmt::format("Q{}", index++), description, is_placeholder);
  }
  if (has_sound_speed_) {
    need(parse_quantity("cs2"));
    give("cs2", "sound speed squared at fixed entropy and yq [c^2]");
  }
  add_stored(table);
  add_electron_fraction(table);
}

void ComposeFields::add_electron_fraction(const Table& table) {
  const ElectronSource source = electron_source(table);
  if (source == ElectronSource::none || source == ElectronSource::composition) return;
  if (source == ElectronSource::slice_column) need({QuantityGroup::additional, slice_charge_index});
  has_constant_electrons_ = source == ElectronSource::axis_value;
  give("Y[e]", "electron fraction, taken to be the charge fraction");
}

void ComposeFields::add_stored(const Table& table) {
  const std::vector<Quantity> stored = table.stored_quantities();
  const auto is_set = [](Quantity quantity) { return quantity.group == QuantityGroup::set_fraction; };
  const bool has_one_set = std::count_if(stored.begin(), stored.end(), is_set) == 1;
  for (const Quantity quantity : stored) {
    if (quantity.group == QuantityGroup::set_neutrons) continue;
    const QuantityLabel words = label(quantity);
    if (quantity.group == QuantityGroup::set_mass || quantity.group == QuantityGroup::set_charge)
      nuclear_places_.push_back(fields().size());
    need(quantity);
    give(kept_name(table, quantity).value_or(stored_field_name(quantity, has_one_set)),
         words.unit.empty() ? words.description : fmt::format("{} [{}]", words.description, words.unit));
  }
}

void ComposeFields::convert(const TablePoint& point, std::span<const double> quantities,
                            std::span<double> fields) const {
  std::copy(quantities.begin(), quantities.end(), fields.begin());
  const bool is_usable = !needs_logarithms_ || quantities[slot::pressure] > 0;
  fields[slot::pressure] = is_usable ? quantities[slot::pressure] / point.density : not_a_number;
  const double ratio = neutron_mass_ / mass_;
  for (const std::size_t place : {slot::baryon_potential, slot::charge_potential, slot::lepton_potential})
    fields[place] /= mass_;
  for (const std::size_t place : {slot::free_energy, slot::energy}) fields[place] *= ratio;
  for (const std::size_t place : {slot::baryon_potential, slot::free_energy, slot::energy})
    fields[place] += ratio - 1;
  for (const std::size_t place : nuclear_places_)
    fields[place] = std::isnan(fields[place]) ? 0 : fields[place];
  if (has_constant_electrons_) fields.back() = point.charge_fraction;
  if (has_sound_speed_) fields[slot::count] = sound_speed_(quantities[slot::count]);
}

void ComposeFields::describe(const std::filesystem::path& target, const ExportGrid& grid,
                             ExportReport& report) const {
  report.files = {target};
  report.rows = point_count(grid);
  report.mass_per_baryon = mass_;
  report.units =
      "nb [fm^-3], yq and t [MeV], the last fastest; CompOSE's Q1 to Q7, scaled by mn, which holds the mass "
      "per baryon; cs2 [c^2]";
  sound_speed_.report({target.string()}, report.diagnostics);
}

}  // namespace eostar
