// SpECTRE's subfile ".eos": the output of CompOSE's program, on an even grid that attributes describe.
#include <eostar/constants.hpp>
#include "base/diagnostic_kinds.hpp"
#include "base/limits.hpp"
#include "base/numbers.hpp"
#include "base/strings.hpp"
#include "formats/simulation/completion.hpp"
#include "formats/simulation/layouts.hpp"
#include "formats/simulation/named_fields.hpp"
#include "formats/simulation/spectre_names.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace eostar {
namespace {

const std::vector<double>& spectre_attribute(const GridReader& reader, const char* name, std::size_t count) {
  const auto found = reader.group().number_attributes.find(name);
  if (found == reader.group().number_attributes.end() || found->second.size() != count)
    reader.fail(fmt::format("the attribute '{}' is missing, or does not have {} values", name, count),
                kind::unreadable);
  return found->second;
}

/// The variable of a place among those that the file lists.
std::vector<double> spectre_axis(const GridReader& reader, std::size_t place, std::size_t variables) {
  const auto& bounds = spectre_attribute(reader, spectre::bounds, 2 * variables);
  const double count = spectre_attribute(reader, spectre::counts, variables)[place];
  const bool is_logarithmic = spectre_attribute(reader, spectre::logarithmic, variables)[place] != 0;
  const double first = bounds[2 * place];
  const double last = bounds[2 * place + 1];
  if (!(count >= 1 && count <= limits::axis_points)) {
    reader.fail(fmt::format("an axis has {} points, and the limits are 1 and {}", count, limits::axis_points),
                kind::out_of_range);
  }
  if (!std::isfinite(first) || !std::isfinite(last))
    reader.fail(fmt::format("an axis cannot run from {} to {}", first, last), kind::not_finite);
  return spectre::even_axis(first, last, static_cast<std::size_t>(count), is_logarithmic);
}

/// Whatever the order of the names, T varies slowest in the arrays and Y_e fastest.
void read_spectre_grid(GridReader& reader) {
  const std::vector<std::string>& names = reader.group().text_attributes.at(spectre::variables);
  std::array<std::vector<double>, 3> axes{{{not_a_number}, {not_a_number}, {not_a_number}}};
  for (std::size_t place = 0; place < names.size(); ++place) {
    const auto* const known = std::find(spectre::axes.begin(), spectre::axes.end(), names[place]);
    if (known == spectre::axes.end()) {
      reader.fail(fmt::format("the variable {} is none of number density, temperature and electron fraction",
                              excerpt(names[place])),
                  kind::format);
    }
    axes[static_cast<std::size_t>(known - spectre::axes.begin())] = spectre_axis(reader, place, names.size());
  }
  const auto flag = reader.group().number_attributes.find(spectre::equilibrium);
  if (flag != reader.group().number_attributes.end() && flag->second.at(0) != 0) {
    if (axes[charge_axis].size() > 1)
      reader.fail("is marked as in beta equilibrium, but has several electron fractions", kind::unreadable);
    axes[charge_axis] = {0};  // CompOSE's placeholder
  }
  reader.set_grid(std::move(axes), {temperature_axis, density_axis, charge_axis});
}

}  // namespace

bool is_spectre_group(const ArrayGroup& group) { return group.text_attributes.contains(spectre::variables); }

void read_spectre(GridReader& reader) {
  read_spectre_grid(reader);
  TableData& table = reader.table();
  table.neutron_mass = constants::neutron_mass_mev;
  table.proton_mass = constants::proton_mass_mev;
  reader.report(
      Severity::note,
      fmt::format("the file states no masses; as in SpECTRE, its energies are relative to the neutron "
                  "mass, {} MeV",
                  table.neutron_mass),
      kind::assumption, {{"mass_per_baryon_mev", table.neutron_mass}});
  GridValues pressure = reader.field(spectre::fields[slot::pressure]);
  for (std::size_t node = 0; node < pressure.size(); ++node)
    pressure[node] /= reader.coordinate(density_axis, node);
  reader.store(slot::pressure, pressure);
  for (std::size_t place = slot::entropy; place < slot::count; ++place) {
    if (place != slot::energy && !reader.has(spectre::fields[place])) continue;
    reader.store(place, reader.field(spectre::fields[place]),
                 spectre::is_potential(place) ? 1 / table.neutron_mass : 1);
  }
  complete_thermodynamics(reader);
  reader.skip_derived({spectre::sound_speed});
  read_named_fields(reader);
}

}  // namespace eostar
