#include "cold/tabulated.hpp"

#include <eostar/spelling.hpp>
#include "base/numbers.hpp"
#include "cold/interpolation.hpp"
#include "cold/misreading.hpp"
#include "cold/plausibility.hpp"
#include "cold/range_warnings.hpp"
#include "cold/repair.hpp"
#include "cold/surface.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace eostar {
namespace {

/// Neither a coarse grid nor a carelessly attached crust explains so much.
constexpr double misread_departure = 0.05;
/// Heat adds up to T s/mu to that, where s is the entropy per baryon and T is at most p/n_b of the first row.
constexpr double most_entropy = 30;

/// In MeV/fm^3. A star has less than 1e-4 of its baryons in thinner matter, where n_b is often rough or
/// rounded.
constexpr double thin_energy_density = 1;

double potential_of(const Row& row) { return (row.energy_density + row.pressure) / row.density; }

/// The median of the mu0 that the rows in a range of e imply; NaN if there are few.
double median_potential(std::span<const Row> rows, std::span<const double> mu_excesses, double lowest,
                        double highest) {
  std::vector<double> potentials;
  for (std::size_t row = 0; row < rows.size() && rows[row].energy_density < highest; ++row) {
    if (rows[row].energy_density > lowest && rows[row].density > 0)
      potentials.push_back(potential_of(rows[row]) / (1 + mu_excesses[row]));
  }
  if (potentials.size() < 3) return not_a_number;
  std::ranges::nth_element(potentials, potentials.begin() + std::ssize(potentials) / 2);
  return potentials[potentials.size() / 2];
}

/// mu0 is the first row's. But the first n_b of a cold crust may be rough, rounded or warm, and is then
/// overruled by deeper rows that come nearer to iron.
double surface_potential(std::span<const Row> rows, std::span<const double> mu_excesses) {
  const auto departure = [](double potential) {
    return std::abs(potential / constants::iron_chemical_potential_mev - 1);
  };
  double best = potential_of(rows[0]);
  // The skin of a slice at 0.1 MeV is radiation, but its crust is cold.
  const auto deep = std::ranges::find_if(rows, [](const Row& row) { return row.energy_density > 1e-2; });
  const bool is_cold_crust = rows[0].energy_density < thin_energy_density && deep != rows.end() &&
                             deep->pressure < 5e-3 * deep->energy_density;
  for (const auto& [lowest, highest] : {std::pair{0.0, drip_energy_density}, {thin_energy_density, 300.0}}) {
    if ((!is_cold_crust && std::isfinite(best)) || departure(best) < first_law_tolerance) break;
    const double median = median_potential(rows, mu_excesses, lowest, highest);
    if (departure(median) < departure(best) - first_law_tolerance) best = median;
  }
  return best;
}

void compare_densities(const ColdRows& table, std::span<const double> mu_excesses, BarotropeData& data) {
  auto departures = density_departures(table.rows, mu_excesses);
  const auto thin = static_cast<std::size_t>(std::ranges::count_if(
      table.rows, [](const Row& row) { return row.energy_density < thin_energy_density; }));
  const double first = *data.surface_chemical_potential / potential_of(table.rows[0]);
  if (first != 1) {
    data.report(
        Severity::warning, table.location(table.rows[0]),
        fmt::format("the n_b of the first row is {:+.3g}% off that of deeper rows, which are followed",
                    100 * (first - 1)),
        kind::first_law);
    std::fill_n(departures.begin(), thin, 0);
  }
  const auto worst = std::max_element(departures.begin(), departures.end(), [](double left, double right) {
    return std::abs(left) < std::abs(right);
  });
  if (std::abs(*worst) <= first_law_tolerance) return;
  const Row& row = table.rows[static_cast<std::size_t>(worst - departures.begin())];
  const double heat = most_entropy * table.rows[0].pressure / table.rows[0].energy_density;
  const bool is_explained =
      std::abs(*worst) <= misread_departure + heat || data.resolved_start ||
      (thin < departures.size() &&
       std::all_of(departures.begin() + static_cast<std::ptrdiff_t>(thin), departures.end(),
                   [](double own) { return std::abs(own) < misread_departure; })) ||
      data.has_reported(kind::implausible);
  data.report(
      Severity::warning, table.location(row),
      fmt::format("the table breaks the first law: the density that follows from e(p) differs from its "
                  "n_b by {:+.3g}% at n_b = {:.3g} fm^-3; densities and baryon masses use the former{}",
                  100 * *worst, row.density,
                  std::abs(*worst) > misread_departure
                      ? "; if e or p is at fault instead, as with another unit or with e + p for e, masses "
                        "and radii are wrong too"
                      : ""),
      is_explained ? kind::first_law : kind::implausible);
}

void set_chemical_potential(const ColdRows& table, std::span<const double> mu_excesses, BarotropeData& data) {
  if (table.has_density) {
    data.surface_chemical_potential = surface_potential(table.rows, mu_excesses);
    if (!std::isfinite(*data.surface_chemical_potential))
      throw InputError(table.location(table.rows[0]), "the baryon density is 0", {kind::damaged});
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

bool lacks_internal_energy(const ColdRows& table) {
  const Row& top = table.rows.back();
  const auto is_like_top = [&top](const Row& row) {
    return std::abs(row.energy_density * top.density / (row.density * top.energy_density) - 1) < 1e-3;
  };
  return table.has_density && top.pressure > 0.05 * top.energy_density &&
         top.density > 2 * table.rows.front().density && std::ranges::all_of(table.rows, is_like_top);
}

/// Returns whether it has warned.
bool warn_if_misread(const ColdRows& table, double first_step, BarotropeData& data) {
  const bool starts_with_stand_in = stand_in_rows(table.rows) > 0 && first_step > 1e-4;
  if (lacks_internal_energy(table)) {
    warn_implausible(data, {table.file}, "e is n_b times a constant, even where p is large",
                     "it seems to be the rest-mass density, but the total energy density is needed");
    return true;
  }
  std::string symptom = unlike_neutron_stars(data.curve, data.self_bound);
  if (symptom.empty() && !starts_with_stand_in && !lacks_core(data.curve)) return false;
  const std::string cause = likely_misreading(table);
  if (symptom.empty() && starts_with_stand_in) {
    symptom = fmt::format("the first interval adds {:.2g} to the enthalpy, and about {:.2g} km to a radius",
                          first_step, km_per_enthalpy * first_step);
  }
  if (symptom.empty() && cause.empty()) return false;
  if (symptom.empty())
    symptom =
        "the table ends at " + data.describe(data.curve.at(data.curve.end())) + ", far below nuclear density";
  warn_implausible(data, starts_with_stand_in ? table.location(table.rows.front()) : Location{table.file},
                   symptom, cause);
  return true;
}

void find_unresolved_crust(const ColdRows& table, BarotropeData& data) {
  const auto upper =
      std::adjacent_find(table.rows.rbegin(), table.rows.rend(),
                         [](const Row& row, const Row& below) { return spans_crust(below, row); });
  if (upper == table.rows.rend()) return;
  ColdRows above{.has_density = table.has_density};
  above.rows.assign(upper.base() - 1, table.rows.end());
  if (above.rows.size() > 1 && decide_self_bound(above, Surface::automatic)) {
    return warn_implausible(
        data, table.location(*upper),
        fmt::format(
            "one interval leads from e = {:.3g} MeV/fm^3 to matter that seems self-bound, and may add "
            "kilometres to a radius",
            upper[1].energy_density),
        "if the rows of lower density stand for zero, leave them out; a crust on such matter needs a density "
        "jump, which is two rows of equal pressure");
  }
  data.resolved_start = {upper->pressure};
  if (table.has_density)
    data.resolved_start->chemical_potential = (upper->energy_density + upper->pressure) / upper->density;
  data.report(
      Severity::warning, table.location(*upper),
      fmt::format("one interval spans much of the crust, from e = {:.3g} to {:.3g} MeV/fm^3, so radii "
                  "may be off by {} of metres; {} replaces it",
                  upper[1].energy_density, upper->energy_density,
                  upper->energy_density > 0.1 ? "hundreds" : "tens", spell_option("crust", "sly")),
      {kind::unresolved_crust, "crust"});
}

/// Takes the columns out of the table.
Composition composition_of(ColdRows& table) {
  Composition composition{.columns = std::move(table.composition)};
  if (composition.columns.empty()) return composition;
  const std::vector<Row>& rows = table.rows;
  composition.energy_densities.resize(rows.size());
  std::ranges::transform(rows, composition.energy_densities.begin(), &Row::energy_density);
  LargeArray<double> kept(rows.size());
  for (Column& column : composition.columns) {
    std::ranges::transform(rows, kept.begin(),
                           [&column](const Row& row) { return column.values[row.position]; });
    column.values.assign(kept.begin(), kept.end());
  }
  return composition;
}

}  // namespace

std::vector<double> density_departures(std::span<const Row> rows, std::span<const double> mu_excesses) {
  const double surface = surface_potential(rows, mu_excesses);
  std::vector<double> departures(rows.size());
  for (std::size_t index = 0; index < rows.size(); ++index)
    if (rows[index].density > 0)
      departures[index] = potential_of(rows[index]) / (surface * (1 + mu_excesses[index])) - 1;
  return departures;
}

BarotropeData tabulated_barotrope(ColdRows table, bool strict, Surface surface) {
  repair_rows(table, strict);
  const bool self_bound = decide_self_bound(table, surface);
  auto [curve, mu_excesses] = interpolate_rows(table.rows, self_bound);
  if (curve.size() == 0) throw InputError({table.file}, "the pressure does not rise");
  BarotropeData data{.curve = std::move(curve),
                     .self_bound = self_bound,
                     .composition = composition_of(table),
                     .provenance = {.format = table.format, .diagnostics = std::move(table.diagnostics)},
                     .is_density_from_mass = table.is_density_from_mass};
  set_chemical_potential(table, mu_excesses, data);
  if (!warn_if_misread(table, mu_excesses[1], data)) find_unresolved_crust(table, data);
  if (table.has_density) compare_densities(table, mu_excesses, data);
  return data;
}

}  // namespace eostar
