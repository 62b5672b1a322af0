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

}  // namespace eostar
