// CompOSE's own Q1 ... Q7 over (n_b, Y_q, T), as PyCompOSE writes them into HDF5 and for AthenaK.
#include "base/diagnostic_kinds.hpp"
#include "base/numbers.hpp"
#include "formats/simulation/completion.hpp"
#include "formats/simulation/layouts.hpp"
#include "formats/simulation/named_fields.hpp"

#include <eostar/constants.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace eostar {
namespace {

constexpr std::array pycompose_axis_names{"t", "nb", "yq"};

/// AthenaK's header gives the order of its axes.
std::array<std::size_t, 3> pycompose_axis_order(const ArrayGroup& group) {
  std::array order{density_axis, charge_axis, temperature_axis};
  const auto stated = group.text_attributes.find("axes");
  if (stated == group.text_attributes.end()) return order;
  const auto& names = stated->second;
  std::stable_sort(order.begin(), order.end(), [&names](std::size_t left, std::size_t right) {
    return std::find(names.begin(), names.end(), pycompose_axis_names[left]) <
           std::find(names.begin(), names.end(), pycompose_axis_names[right]);
  });
  return order;
}

void read_pycompose_masses(GridReader& reader) {
  const std::optional<double> mass = reader.scalar("mn");
  if (!mass) reader.fail("lacks the mass 'mn', by which Q3 to Q7 are scaled", kind::format);
  if (!(*mass > 0))
    reader.fail(fmt::format("the mass 'mn' is {}, and must be positive", *mass), kind::out_of_range);
  reader.table().neutron_mass = *mass;
  reader.table().proton_mass = reader.scalar("mp").value_or(constants::proton_mass_mev);
  if (std::abs(*mass - constants::neutron_mass_mev) < 1) return;
  reader.report(
      Severity::note,
      fmt::format("'mn' is {} MeV; it stands for the neutron mass in all that is scaled by that", *mass),
      kind::assumption, {{"mass_per_baryon_mev", *mass}});
}

}  // namespace

bool is_pycompose_group(const ArrayGroup& group) {
  return group.find("nb") != nullptr && group.find("Q1") != nullptr;
}

void read_pycompose(GridReader& reader) {
  std::array<std::vector<double>, 3> axes;
  for (std::size_t axis = 0; axis < 3; ++axis) {
    const bool is_given = axis == density_axis || reader.has(pycompose_axis_names[axis]);
    axes[axis] = is_given ? reader.axis(pycompose_axis_names[axis]) : std::vector{not_a_number};
  }
  reader.set_grid(std::move(axes), pycompose_axis_order(reader.group()));
  read_pycompose_masses(reader);
  for (std::size_t place = 0; place < slot::count; ++place) {
    const std::string name = fmt::format("Q{}", place + 1);
    if (place == slot::pressure || place == slot::energy || reader.has(name))
      reader.store(place, reader.field(name));
  }
  complete_thermodynamics(reader);
  reader.skip_derived({"cs2"});
  reader.skip("lorene_cut");
  read_named_fields(reader);
}

}  // namespace eostar
