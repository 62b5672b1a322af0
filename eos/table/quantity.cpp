#include <eostar/quantity.hpp>

#include <eostar/error.hpp>
#include "base/strings.hpp"
#include "table/particles.hpp"
#include "table/quantity_entries.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace eostar {
namespace {

constexpr std::array listed_group_names{"regular", "derivative", "error", "derived", "further"};

const char* listed_group_name(QuantityGroup group) {
  const auto place = std::find(listed_groups.begin(), listed_groups.end(), group) - listed_groups.begin();
  return listed_group_names.at(static_cast<std::size_t>(place));
}

/// Names that are a prefix and then an index or a particle.
struct QuantityFamily {
  QuantityGroup group;
  QuantityEntry entry;
  int microscopic_index = 0;
};

constexpr auto quantity_families = std::to_array<QuantityFamily>({
    {QuantityGroup::additional, {"additional_", "", "additional quantity"}},
    {QuantityGroup::set_fraction, {"Y_set", "", "number per baryon of the nuclei of set"}},
    {QuantityGroup::set_mass, {"A_set", "", "mean mass number of the nuclei of set"}},
    {QuantityGroup::set_charge, {"Z_set", "", "mean charge number of the nuclei of set"}},
    {QuantityGroup::set_neutrons, {"N_set", "", "mean neutron number of the nuclei of set"}},
    {QuantityGroup::fraction, {"Y_", "", "number per baryon of"}},
    {QuantityGroup::microscopic, {"landau_mass_", "", "Landau mass over the mass of"}, 40},
    {QuantityGroup::microscopic, {"dirac_mass_", "", "Dirac mass over the mass of"}, 41},
    {QuantityGroup::microscopic, {"U_", "MeV", "nonrelativistic potential of"}, 50},
    {QuantityGroup::microscopic, {"V_", "MeV", "vector self-energy of"}, 51},
    {QuantityGroup::microscopic, {"S_", "MeV", "scalar self-energy of"}, 52},
    {QuantityGroup::microscopic, {"gap_", "MeV", "pairing gap of"}, 60},
    {QuantityGroup::microscopic, {"micro_", "", "microscopic quantity"}},
    {QuantityGroup::set_mass_fraction, {"X_set", "", "mass fraction of the nuclei of set"}},
    {QuantityGroup::mass_fraction, {"X_", "", "mass fraction of"}},
    {QuantityGroup::particle_potential, {"mu_", "MeV", "chemical potential of"}},
});

/// Whether a quantity follows from its particle's baryon number, charge or lepton number.
bool needs_particle_numbers(QuantityGroup group) {
  return group == QuantityGroup::mass_fraction || group == QuantityGroup::particle_potential;
}

bool names_particles(const QuantityFamily& family) {
  return family.group == QuantityGroup::fraction || needs_particle_numbers(family.group) ||
         family.microscopic_index != 0;
}

std::optional<Quantity> parse_family(const QuantityFamily& family, std::string_view name) {
  const std::size_t length = family.entry.name.size();
  if (lower_case(name.substr(0, length)) != lower_case(family.entry.name)) return std::nullopt;
  const std::string_view rest = name.substr(length);
  const auto index = particle_index(rest);
  if (!index || (!names_particles(family) && rest != std::to_string(*index))) return std::nullopt;
  if (family.microscopic_index == 0) return Quantity{family.group, *index};
  if (*index < 0 || *index > 2'000'000) return std::nullopt;
  return Quantity{family.group, 1000 * *index + family.microscopic_index};
}

std::vector<Quantity> quantities_of(std::span<const QuantityGroup> groups) {
  std::vector<Quantity> quantities;
  for (const QuantityGroup group : groups) {
    for (std::size_t index = 1; index <= entries_of(group).size(); ++index)
      quantities.push_back({group, static_cast<int>(index)});
  }
  return quantities;
}

}  // namespace

QuantityLabel label(Quantity quantity) {
  const int index = quantity.index;
  if (quantity.group == QuantityGroup::phase) return {"phase", "", "phase index of the nearest grid point"};
  if (quantity.group == QuantityGroup::strangeness) return {"n_s", "fm^-3", "strangeness density"};
  if (needs_particle_numbers(quantity.group) && !particle_numbers(index))
    throw InputError(fmt::format(
        "the CompOSE manual defines no particle {}, so its baryon number and charge are unknown", index));
  for (const auto& family : quantity_families) {
    const bool is_member = family.microscopic_index == 0 || index % 1000 == family.microscopic_index;
    if (family.group != quantity.group || !is_member) continue;
    const int particle = family.microscopic_index == 0 ? index : index / 1000;
    const std::string owner = names_particles(family) ? particle_name(particle) : std::to_string(index);
    return {std::string(family.entry.name) + owner, std::string(family.entry.unit),
            fmt::format("{} {}", family.entry.description, owner)};
  }
  const auto entries = entries_of(quantity.group);
  if (index < 1 || index > static_cast<int>(entries.size())) {
    throw InputError(fmt::format("there is no {} quantity {}; they run from 1 to {}",
                                 listed_group_name(quantity.group), index, entries.size()));
  }
  const QuantityEntry& entry = entries[static_cast<std::size_t>(index - 1)];
  return {std::string(entry.name), std::string(entry.unit), std::string(entry.description)};
}

Quantity parse_quantity(std::string_view name) {
  const std::string plain = lower_case(name);
  if (plain == "phase") return {QuantityGroup::phase, 0};
  if (plain == "n_s" || plain == "strangeness_density") return {QuantityGroup::strangeness, 0};
  for (const Quantity quantity : quantities_of(listed_groups)) {
    const QuantityEntry& entry = entries_of(quantity.group)[static_cast<std::size_t>(quantity.index - 1)];
    const auto others = split(entry.other_names, ' ');
    const bool by_index = quantity.group == QuantityGroup::regular && plain == std::to_string(quantity.index);
    const bool by_other_name =
        !plain.empty() && std::find(others.begin(), others.end(), plain) != others.end();
    if (plain == entry.name || by_index || by_other_name) return quantity;
  }
  for (const auto& family : quantity_families) {
    if (const auto quantity = parse_family(family, name)) return *quantity;
  }
  throw InputError(
      fmt::format("{} is not a quantity; they have names such as p, e, s, cs2, mu_b and Y_p", excerpt(name)));
}

std::vector<Quantity> standard_quantities() { return quantities_of(standard_groups); }

}  // namespace eostar
