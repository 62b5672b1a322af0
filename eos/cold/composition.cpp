#include "cold/composition.hpp"

#include <algorithm>
#include <cmath>

namespace eostar {

std::optional<std::vector<double>> Composition::at(double energy_density) const {
  constexpr double rounding = 1e-12;
  const auto& rows = energy_densities;
  if (rows.size() < 2 || energy_density < rows.front() * (1 - rounding) ||
      energy_density > rows.back() * (1 + rounding)) {
    return std::nullopt;
  }
  const auto upper = static_cast<std::size_t>(
      std::lower_bound(rows.begin() + 1, rows.end() - 1, energy_density) - rows.begin());
  const double share =
      std::clamp((energy_density - rows[upper - 1]) / (rows[upper] - rows[upper - 1]), 0.0, 1.0);
  std::vector<double> values;
  for (const auto& column : columns) {
    const double weight = column.kind == ColumnKind::phase ? std::round(share) : share;
    values.push_back(std::lerp(column.values[upper - 1], column.values[upper], weight));
  }
  return values;
}

void Composition::truncate(double energy_density) {
  const auto last = at(energy_density);
  std::erase_if(energy_densities, [energy_density](double value) { return value >= energy_density; });
  for (auto& column : columns) column.values.resize(energy_densities.size());
  if (!last) return;
  energy_densities.push_back(energy_density);
  for (std::size_t index = 0; index < columns.size(); ++index)
    columns[index].values.push_back((*last)[index]);
}

Composition join_compositions(Composition lower, double lower_end, const Composition& upper,
                              double upper_start) {
  lower.truncate(lower_end);
  std::vector<std::size_t> places;
  for (const Column& column : upper.columns) {
    const auto same = std::find_if(
        lower.columns.begin(), lower.columns.end(),
        [&column](const Column& other) { return other.kind == column.kind && other.index == column.index; });
    places.push_back(static_cast<std::size_t>(same - lower.columns.begin()));
    if (same == lower.columns.end())
      lower.columns.push_back({column.kind, column.index, LargeArray<double>(lower.energy_densities.size())});
  }
  const auto add_row = [&](double energy_density) {
    const auto values = upper.at(energy_density);
    if (!values || (!lower.energy_densities.empty() && energy_density <= lower.energy_densities.back()))
      return;
    lower.energy_densities.push_back(energy_density);
    for (Column& column : lower.columns) column.values.push_back(0);
    for (std::size_t index = 0; index < places.size(); ++index)
      lower.columns[places[index]].values.back() = (*values)[index];
  };
  add_row(upper_start);
  for (const double energy_density : upper.energy_densities) {
    if (energy_density > upper_start) add_row(energy_density);
  }
  return lower;
}

}  // namespace eostar
