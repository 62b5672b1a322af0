#include <eostar/table_properties.hpp>

#include <eostar/evaluator.hpp>
#include "base/numbers.hpp"
#include "numerics/roots.hpp"
#include "table/contraction.hpp"
#include "table/patch.hpp"
#include "table/symmetry_energy.hpp"
#include "table/thermodynamics.hpp"

#include <algorithm>
#include <cmath>

namespace eostar {
namespace {

/// Matter at the lowest temperature; every value is NaN where the table has none.
class ColdestMatter {
 public:
  explicit ColdestMatter(const TableData& table) : grid_(table, {3, 3, 3}) {}

  struct Values {
    double free_energy;                                   ///< Less the neutron mass.
    double p_over_n, p_over_n_slope, p_over_n_curvature;  ///< p/n and its derivatives along n.
  };

  [[nodiscard]] Values at(double density, double charge_fraction = 0.5) const {
    const auto across = grid_.axes[density_axis].locate(density);
    const auto along = grid_.axes[charge_axis].locate(charge_fraction);
    if (!across || !along || !grid_.has_corners({Place{}, *across, *along}))
      return {not_a_number, not_a_number, not_a_number, not_a_number};
    NodeJet jet;
    Patch(grid_, {Place{}, *across, *along}).contract(Depth::curvatures, jet);
    return {grid_.table->neutron_mass * jet.value(slot::free_energy), jet.value(slot::pressure),
            jet.slope(slot::pressure, density_axis),
            jet.curvature(slot::pressure, density_axis, density_axis)};
  }

 private:
  GridRule grid_;
};

std::optional<double> find_saturation(const ColdestMatter& matter, std::span<const double> densities) {
  std::size_t lowest = 0;
  double least = infinity;
  for (std::size_t index = 0; index < densities.size(); ++index) {
    const double energy = matter.at(densities[index]).free_energy;
    if (!(energy < least)) continue;
    least = energy;
    lowest = index;
  }
  if (lowest == 0 || lowest + 1 == densities.size()) return std::nullopt;
  const auto p_over_n = [&matter](double density) { return matter.at(density).p_over_n; };
  const Bracket bracket{densities[lowest - 1], densities[lowest + 1], p_over_n(densities[lowest - 1]),
                        p_over_n(densities[lowest + 1])};
  if (!(bracket.lower_value <= 0 && bracket.upper_value >= 0)) return std::nullopt;
  return find_root(p_over_n, bracket);
}

void count_defect(Inconsistency& inconsistency, double defect, const TableData& table, std::size_t node) {
  // Entry k is the lower bound of decade k.
  static constexpr auto bounds = [] {
    std::array<double, std::tuple_size_v<decltype(Inconsistency::decades)> - 1> values{};
    double power = 1;
    for (double& value : values) value = 1 / (power *= 10);
    return values;
  }();
  const double size = std::abs(defect);
  ++inconsistency.decades[static_cast<std::size_t>(
      std::count_if(bounds.begin(), bounds.end(), [size](double bound) { return size < bound; }))];
  if (inconsistency.line != 0 && size <= std::abs(inconsistency.largest)) return;
  inconsistency.largest = defect;
  inconsistency.place = table.node_place(node);
  inconsistency.line = table.nodes[node].line();
}

}  // namespace

std::optional<NuclearMatter> nuclear_matter(const Table& table) {
  const TableData& data = table.data();
  const auto charges = table.charge_fractions();
  const bool is_symmetric = std::abs(charges[0] - 0.5) < 1e-9;
  if (data.has_leptons || !data.varies(density_axis) || !(data.varies(charge_axis) || is_symmetric))
    return std::nullopt;
  const ColdestMatter matter(data);
  const auto density = find_saturation(matter, table.densities());
  if (!density) return std::nullopt;
  using Values = ColdestMatter::Values;
  const Values saturated = matter.at(*density);
  const auto isospin = [&](double Values::*member) {
    if (!covers_symmetric_matter(table)) return not_a_number;
    return isospin_curvature([&](double charge) { return matter.at(*density, charge).*member; }) / 8;
  };
  const double incompressibility = 9 * *density * saturated.p_over_n_slope;
  const double slope = 3 * isospin(&Values::p_over_n);
  return NuclearMatter{
      .saturation_density = *density,
      .binding_energy = (data.proton_mass - data.neutron_mass) / 2 - saturated.free_energy,
      .incompressibility = incompressibility,
      .skewness = 27 * square(*density) * saturated.p_over_n_curvature - 6 * incompressibility,
      .symmetry_energy = isospin(&Values::free_energy),
      .symmetry_slope = slope,
      .symmetry_curvature = 9 * *density * isospin(&Values::p_over_n_slope) - 3 * slope};
}

Consistency consistency(const Table& table) {
  const TableData& data = table.data();
  Consistency result;
  NodeJet jet{};
  std::size_t node = 0;
  for (const double temperature : table.temperatures()) {
    for (const double density : table.densities()) {
      for (const double charge_fraction : table.charge_fractions()) {
        if (!data.has(node++)) continue;
        jet.entries[0] = data.nodes[node - 1].values;
        const Thermodynamics matter(data, jet, {temperature, density, charge_fraction}, 0);
        const auto error = [&matter](int index) { return matter.get({QuantityGroup::error, index}); };
        count_defect(result.free_energy, error(index_of("error_f_relative")), data, node - 1);
        count_defect(result.energy, error(index_of("error_e_relative")), data, node - 1);
        ++result.points;
      }
    }
  }
  return result;
}

}  // namespace eostar
