#include "export/hot/fraction_limit.hpp"

#include "table/contraction.hpp"
#include "table/particles.hpp"

#include <algorithm>
#include <cmath>

namespace eostar {

double FractionLimit::Species::mass_number(std::span<const double> values) const {
  if (!mass_place) return baryons;
  return values[*mass_place] > 0 ? values[*mass_place] : 0;
}

FractionLimit::FractionLimit(const Table& table, const std::vector<Quantity>& quantities)
    : linear_(table.data(), {1, 1, 1}) {
  const TableData& data = table.data();
  for (std::size_t place = 0; place < quantities.size(); ++place) {
    const int index = quantities[place].index;
    const bool is_set = quantities[place].group == QuantityGroup::set_fraction;
    if (!is_set && quantities[place].group != QuantityGroup::fraction) continue;
    Species species{place, {}, particle_numbers(index).value_or(ParticleNumbers{}).baryons};
    if (is_set) {
      const auto mass = std::ranges::find(quantities, Quantity{QuantityGroup::set_mass, index});
      species.mass_place = static_cast<std::size_t>(mass - quantities.begin());
    }
    const auto& fractions =
        data.find(is_set ? ColumnKind::set_fraction : ColumnKind::fraction, index)->values;
    const Column* const masses = is_set ? data.find(ColumnKind::set_mass, index) : nullptr;
    sums_.values.resize(fractions.size(), 0);
    for (std::size_t node = 0; node < fractions.size(); ++node) {
      const double share = fractions[node] * (is_set ? masses->values[node] : species.baryons);
      species.lowest = std::min(species.lowest, fractions[node]);
      species.highest = std::max(species.highest, share);
      sums_.values[node] += share;
    }
    species_.push_back(species);
  }
}

std::optional<double> FractionLimit::whole_sum(const TablePoint& point) const {
  const std::array coordinates{point.thermal, point.density, point.charge_fraction};
  Places places;
  for (std::size_t axis = 0; axis < 3; ++axis) {
    const std::optional<Place> place = linear_.axes[axis].locate(coordinates[axis]);
    if (!place) return std::nullopt;
    places[axis] = *place;
  }
  const double sum = ColumnWeights(linear_, places).interpolate(sums_);
  return std::abs(sum - 1) < 1e-3 ? std::optional(sum) : std::nullopt;
}

double FractionLimit::apply(const TablePoint& point, std::span<double> values) const {
  if (species_.empty()) return 0;
  double before = 0;
  double after = 0;
  for (const Species& species : species_) {
    before += species.mass_number(values) * values[species.place];
    after += species.mass_number(values) * std::max(values[species.place], species.lowest);
  }
  // A set's A and Y are interpolated apart, and it is absent where Y < 0, so even the sum may be off.
  const double sum = whole_sum(point).value_or(before);
  const double factor = sum > 0 && after > 0 && std::abs(sum - after) > 1e-9 ? sum / after : 1;
  double largest = 0;
  for (const Species& species : species_) {
    const double mass = species.mass_number(values);
    double limited = std::max(values[species.place], species.lowest);
    if (mass != 0) limited *= factor;
    if (mass * limited > species.highest) limited = species.highest / mass;
    largest = std::max(largest, std::abs((limited - values[species.place]) * (mass != 0 ? mass : 1)));
    values[species.place] = limited;
  }
  return largest;
}

}  // namespace eostar
