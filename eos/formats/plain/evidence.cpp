#include "formats/plain/evidence.hpp"

#include "cold/interpolation.hpp"
#include "cold/misreading.hpp"
#include "cold/trial_stars.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <ranges>

namespace eostar {
namespace {

/// e and p in MeV/fm^3 of the outer crust of BSk24 (Pearson et al. 2018). Other crusts agree to about 3%, so
/// a unit that is wrong by a factor s shows as s^0.28.
constexpr auto outer_crust = std::to_array<std::pair<double, double>>({{1e-4, 2.428e-8},
                                                                       {3.162e-4, 1.121e-7},
                                                                       {1e-3, 5.037e-7},
                                                                       {3.162e-3, 2.226e-6},
                                                                       {1e-2, 9.754e-6},
                                                                       {3.162e-2, 4.222e-5},
                                                                       {0.1, 1.719e-4}});

/// The pressure at an energy density, by the power law between two rows; NaN outside them.
double pressure_between_rows(std::span<const Row> rows, double energy_density,
                             double widest_step = infinity) {
  std::size_t lower = 0;
  std::size_t upper = rows.size() - 1;
  if (!(rows[lower].energy_density <= energy_density && energy_density <= rows[upper].energy_density))
    return not_a_number;
  while (upper > lower + 1) {
    const std::size_t middle = (lower + upper) / 2;
    (rows[middle].energy_density < energy_density ? lower : upper) = middle;
  }
  const double step = rows[upper].energy_density / rows[lower].energy_density;
  if (step > widest_step) return not_a_number;
  const double share = std::log(energy_density / rows[lower].energy_density) / std::log(step);
  return rows[lower].pressure * std::pow(rows[upper].pressure / rows[lower].pressure, share);
}

/// Of ln p over that of the outer crust; NaN if the rows cover less than a decade of it.
struct CrustOffset {
  double mean, root_mean_square;

  [[nodiscard]] bool is_scaled() const {
    return std::abs(mean) > 0.06 && square(root_mean_square) - square(mean) < square(0.06);
  }
};

CrustOffset crust_offset(std::span<const Row> rows) {
  double sum = 0;
  double squares = 0;
  int count = 0;
  for (const auto& [energy_density, pressure] : outer_crust) {
    const double offset = std::log(pressure_between_rows(rows, energy_density, 100) / pressure);
    if (std::isnan(offset)) continue;
    sum += offset;
    squares += square(offset);
    ++count;
  }
  return count > 2 ? CrustOffset{sum / count, std::sqrt(squares / count)}
                   : CrustOffset{not_a_number, not_a_number};
}

double quantile_of(std::vector<double> values, double share) {
  std::erase_if(values, [](double value) { return std::isnan(value); });
  if (values.empty()) return not_a_number;
  const auto middle =
      values.begin() + static_cast<std::ptrdiff_t>(share * static_cast<double>(values.size()));
  std::nth_element(values.begin(), middle, values.end());
  return *middle;
}

bool are_ordinary(std::span<const Row> rows, bool has_density) {
  const double core = std::clamp(rows.back().energy_density, 200.0, 500.0);
  const double stiffness = pressure_between_rows(rows, core) / core;
  if (!(stiffness > 0.004 && stiffness < 1) || crust_offset(rows).is_scaled()) return false;
  const Row& row = rows[rows.size() / 4];
  const double per_baryon = (row.energy_density - row.pressure) / row.density;
  return !has_density || (per_baryon > 600 && per_baryon < 1100);
}

}  // namespace

int Evidence::points() const {
  const bool fixes_density = obeys_first_law() || nears_first_law();
  return (obeys_first_law() ? 2 : 0) + (fixes_density && has_baryon_energy ? 1 : 0) + (has_crust() ? 1 : 0);
}

double size_misfit(std::span<const Row> rows) {
  // In km: the core of a typical star at the enthalpy of a centre of about 1.2 Msun.
  constexpr double central_enthalpy = 0.15;
  constexpr double usual_radius = 11.3;
  rows = rows.subspan(stand_in_rows(rows));
  if (rows[0].pressure > 0.34 * rows[0].energy_density) return infinity;
  // A warm envelope would add to the enthalpy.
  while (rows.size() > 2 && rows.back().energy_density > 100 && rows[1].energy_density < 0.1)
    rows = rows.subspan(1);
  if (rows.size() < 2 || rows[0].pressure > 0.15 * rows[0].energy_density) return infinity;
  const TrialStars stars(rows, central_enthalpy);
  const bool is_shallow = stars.highest_enthalpy() < 0.06;
  if (is_shallow && rows.back().energy_density < 400) return not_a_number;
  const double logarithm = std::log(stars.densest().core_radius_km / usual_radius);
  if (is_shallow || std::isnan(logarithm)) return infinity;
  // A phase transition can shrink a star more than any matter can swell it.
  return std::max(logarithm, -0.85 * logarithm);
}

double outer_crust_misfit(std::span<const Row> rows) { return crust_offset(rows).root_mean_square; }

bool has_scaled_crust(std::span<const Row> rows) { return crust_offset(rows).is_scaled(); }

double first_law_misfit(std::span<const Row> rows) {
  struct Point {
    double energy, work;
  };
  std::vector<Point> points;
  const Row* last = nullptr;
  for (const Row& row : rows) {
    if (!(row.density > 0 && std::isfinite(row.density))) continue;
    // The first rows of many crusts are rough, and hold no work.
    if (row.pressure < 1e-4 * row.energy_density && row.energy_density < 1) points.clear();
    points.push_back({row.energy_density / row.density,
                      points.empty() ? 0 : points.back().work + compression_work(*last, row)});
    last = &row;
  }
  if (points.empty() || !(points.back().work > 0.002 * points[0].energy)) return not_a_number;
  std::vector<double> misfits;
  Point start = points[0];
  for (const Point& point : points) {
    const double work = point.work - start.work;
    if (work < std::min(0.04 * start.energy, points.back().work / 8)) continue;
    misfits.push_back(std::abs((point.energy - start.energy) / work - 1));
    start = point;
  }
  return misfits.size() < 2 ? not_a_number : quantile_of(std::move(misfits), 0.6);
}

bool has_baryon_energy(std::span<const Row> rows) {
  std::vector<double> energies;
  for (const Row& row : rows) {
    // A crust may lie on quark matter, which has less energy.
    const bool leaves_crust = energies.size() > 2 && rows[0].energy_density < 1 && row.energy_density > 100;
    if (leaves_crust || (!energies.empty() && row.pressure > 0.01 * row.energy_density)) break;
    // Compression has added about this share of p/n_b.
    energies.push_back((row.energy_density - 0.6 * row.pressure) / row.density);
  }
  const double energy = quantile_of(std::move(energies), 0.5);
  // By a straight line to p = 0.
  const double surface = rows[0].energy_density - rows[0].pressure *
                                                      (rows[1].energy_density - rows[0].energy_density) /
                                                      (rows[1].pressure - rows[0].pressure);
  const bool may_be_bare = surface > 150 || (surface > 100 && starts_steeply(rows));
  return energy > (may_be_bare ? 650 : 905) && energy < (may_be_bare ? 1100 : 985);
}

bool looks_ordinary(const ColdRows& table) {
  const std::vector<Row>& rows = table.rows;
  if (rows.front().pressure < rows.back().pressure) return are_ordinary(rows, table.has_density);
  return are_ordinary(std::vector(rows.rbegin(), rows.rend()), table.has_density);
}

}  // namespace eostar
