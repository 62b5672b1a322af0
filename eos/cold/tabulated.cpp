#include "cold/tabulated.hpp"

#include "cold/interpolation.hpp"
#include "cold/repair.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace eostar {
namespace {

void compare_densities(const ColdRows& table, std::span<const double> excesses, BarotropeData& data) {
  const auto departures = density_departures(table.rows, excesses);
  const auto worst = std::max_element(departures.begin(), departures.end(), [](double left, double right) {
    return std::abs(left) < std::abs(right);
  });
  if (std::abs(*worst) <= first_law_tolerance) return;
  const Row& row = table.rows[static_cast<std::size_t>(worst - departures.begin())];
  data.report(
      Severity::warning, table.location(row),
      fmt::format("the table breaks the first law: the density that follows from e(p) differs from its "
                  "n_b by {:+.3g}% at n_b = {:.3g} fm^-3; densities and baryon masses use the former",
                  100 * *worst, row.density),
      kind::first_law);
}

void set_chemical_potential(const ColdRows& table, std::span<const double> excesses, BarotropeData& data) {
  const Row& first = table.rows.front();
  if (table.has_density) {
    data.surface_chemical_potential = (first.energy_density + first.pressure) / first.density;
    compare_densities(table, excesses, data);
  } else if (data.self_bound) {
    data.report(
        Severity::warning, {table.file},
        "the matter is self-bound and the source has no baryon density, so densities and baryon masses "
        "are left out",
        kind::no_density);
  } else {
    data.surface_chemical_potential = constants::iron_chemical_potential_mev;
    data.is_density_assumed = true;
    data.report(
        Severity::warning, {table.file},
        fmt::format("the source has no baryon density; densities and baryon masses assume iron at the "
                    "surface, mu0 = {} MeV",
                    constants::iron_chemical_potential_mev),
        kind::no_density);
  }
}

Composition composition_of(const ColdRows& table) {
  Composition composition;
  if (table.composition.empty()) return composition;
  for (const Row& row : table.rows) composition.energy_densities.push_back(row.energy_density);
  for (const Column& column : table.composition) {
    auto& kept = composition.columns.emplace_back(Column{column.kind, column.index, {}});
    for (const Row& row : table.rows) kept.values.push_back(column.values[row.position]);
  }
  return composition;
}

}  // namespace

std::vector<double> density_departures(std::span<const Row> rows, std::span<const double> excesses) {
  const auto potential = [](const Row& row) { return (row.energy_density + row.pressure) / row.density; };
  std::vector<double> departures(rows.size());
  for (std::size_t index = 0; index < rows.size(); ++index)
    departures[index] = potential(rows[index]) / (potential(rows[0]) * (1 + excesses[index])) - 1;
  return departures;
}

BarotropeData tabulated_barotrope(ColdRows table, bool strict) {
  repair_rows(table, strict);
  auto [curve, excesses] = interpolate_rows(table.rows);
  if (curve.size() == 0) throw InputError({table.file}, "the pressure does not rise");
  BarotropeData data{.curve = std::move(curve),
                     .self_bound = is_self_bound(table.rows),
                     .composition = composition_of(table),
                     .provenance = {.format = table.format, .diagnostics = std::move(table.diagnostics)}};
  set_chemical_potential(table, excesses, data);
  return data;
}

}  // namespace eostar
