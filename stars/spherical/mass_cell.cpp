#include "spherical/mass_cell.hpp"

#include "base/numbers.hpp"
#include "cold/barotrope_data.hpp"
#include "numerics/roots.hpp"

#include <algorithm>
#include <cmath>

namespace eostar {
namespace {

/// The places in MassCell::Values.
namespace value {
constexpr std::size_t mass = 0;
constexpr std::size_t radius = 1;
constexpr std::size_t k2 = 2;
constexpr std::size_t inertia = 3;
constexpr std::size_t baryons = 4;
constexpr std::size_t pressure = 5;
constexpr std::size_t count = 6;
}  // namespace value

using CellValues = std::array<double, value::count>;

/// Nodes that are closer than this share of the cell would magnify the solver's noise.
constexpr double least_node_distance = 0.3;
constexpr std::size_t fewest_nodes = 6;
/// The true error over the last terms, which is largest beside a kink of the matter.
constexpr double last_term_factor = 3;
/// The same over the relative error with which the polynomial follows the central pressure.
constexpr double pressure_factor = 1.5;

CellValues cell_values(const Star& star) {
  return {star.mass_msun,
          star.radius_km,
          star.k2,
          star.inertia_1e45_g_cm2 / (star.mass_msun * square(star.radius_km)),
          star.baryon_mass_msun / star.mass_msun,
          star.central_pressure_mev_fm3};
}

/// The largest relative change of an observable, from those of the values. k2, Lambda and the central
/// pressure count a tenth. A baryon mass that is NaN is passed over.
double largest_change(const CellValues& change) {
  const double mass = change[value::mass];
  const double radius = change[value::radius];
  double largest = std::abs(radius);
  for (const double own :
       {change[value::inertia] + mass + 2 * radius, change[value::baryons] + mass, change[value::k2] / 10,
        (change[value::k2] + 5 * (radius - mass)) / 10, change[value::pressure] / 10})
    largest = std::max(largest, std::abs(own));
  return largest;
}

struct Stencil {
  std::array<double, MassCell::most_nodes> variables{};
  std::array<CellValues, MassCell::most_nodes> values{};
  std::size_t size = 0;

  void add(double variable, const Sample& sample) {
    variables[size] = variable;
    values[size++] = cell_values(sample.star);
  }

  /// Turns the values into the coefficients of Newton's form. Loops of a fixed length are unrolled, so any
  /// missing nodes are made up, and their terms dropped.
  void divide_differences() {
    for (std::size_t node = size; node < variables.size(); ++node)
      variables[node] = 1e9 * static_cast<double>(node);
#pragma GCC unroll 8
    for (std::size_t order = 1; order < MassCell::most_nodes; ++order) {
#pragma GCC unroll 8
      for (std::size_t node = MassCell::most_nodes - 1; node >= order; --node) {
        const double inverse = 1 / (variables[node] - variables[node - order]);
        for (std::size_t index = 0; index < value::count; ++index)
          values[node][index] = (values[node][index] - values[node - 1][index]) * inverse;
      }
    }
    std::fill(values.begin() + static_cast<std::ptrdiff_t>(size), values.end(), CellValues{});
  }

  /// From Newton's form.
  [[nodiscard]] std::array<CellValues, MassCell::most_nodes> powers() const {
    auto result = values;
#pragma GCC unroll 8
    for (std::size_t done = 1; done < MassCell::most_nodes; ++done) {
      const std::size_t node = MassCell::most_nodes - 1 - done;
#pragma GCC unroll 8
      for (std::size_t power = node; power + 1 < MassCell::most_nodes; ++power) {
        for (std::size_t index = 0; index < value::count; ++index)
          result[power][index] -= variables[node] * result[power + 1][index];
      }
    }
    return result;
  }
};

/// The two ends, and then the nearest nodes on either side.
/// The variable of a node is infinite beyond the last one, and NaN for one to be passed over.
template <class Variable>
Stencil nearest_stencil(std::span<const Sample> samples, std::size_t lower, Variable variable) {
  Stencil stencil;
  stencil.add(0, samples[lower]);
  stencil.add(1, samples[lower + 1]);
  struct Side {
    std::size_t node;
    int direction;
    double variable;
  };
  const auto advance = [&](Side& side) {
    const double last = side.variable;
    do {
      side.node += static_cast<std::size_t>(side.direction);
      side.variable = side.node < samples.size() ? variable(samples[side.node]) : infinity;
    } while (!(std::abs(side.variable - last) >= least_node_distance));
  };
  std::array sides{Side{lower, -1, 0}, Side{lower + 1, 1, 1}};
  for (Side& side : sides) advance(side);
  while (stencil.size < MassCell::most_nodes) {
    Side& side = sides[std::abs(sides[0].variable - 0.5) < std::abs(sides[1].variable - 0.5) ? 0 : 1];
    if (side.variable == infinity) break;
    stencil.add(side.variable, samples[side.node]);
    advance(side);
  }
  return stencil;
}

}  // namespace

SmoothRange::SmoothRange(const Curve& curve, double mu_excess) : highest(curve.end()) {
  for (const std::size_t index : curve.breaks()) {
    const double place = curve.knots()[index];
    if (curve.joint(index) != Joint::jump) continue;
    if (place <= mu_excess) lowest = place;
    if (place > mu_excess) highest = std::min(highest, place);
  }
}

MassCell::MassCell(const StarSolver& solver, std::span<const Sample> samples, std::size_t lower,
                   bool all_polished)
    : eos_(solver.eos().data()),
      lowest_(samples[lower].mu_excess),
      highest_(samples[lower + 1].mu_excess),
      first_piece_(eos_.curve.locate(lowest_)),
      last_piece_(eos_.curve.locate(highest_)),
      solver_tolerance_(solver.options().tolerance) {
  const SmoothRange range(eos_.curve, lowest_);
  origin_ = range.lowest;
  root_start_ = std::sqrt(lowest_ - origin_);
  root_width_ = std::sqrt(highest_ - origin_) - root_start_;
  const auto is_precise = [&](const Sample& sample) {
    return all_polished || solver.serves(sample, Precise::everything);
  };
  Stencil stencil = nearest_stencil(samples, lower, [&](const Sample& sample) {
    if (sample.mu_excess < range.lowest || sample.mu_excess > range.highest) return infinity;
    if (!is_precise(sample)) return not_a_number;
    return (std::sqrt(sample.mu_excess - origin_) - root_start_) / root_width_;
  });
  is_usable_ = stencil.size >= fewest_nodes && is_precise(samples[lower]) && is_precise(samples[lower + 1]);
  stencil.divide_differences();
  double product = 1;
  for (std::size_t node = 0; node < stencil.size; ++node) {
    for (std::size_t index = 0; index < value::count; ++index)
      last_terms_[node % 2][index] = stencil.values[node][index] * product;
    product *= 0.5 - stencil.variables[node];
  }
  powers_ = stencil.powers();
  rise_ = samples[lower + 1].star.mass_msun - samples[lower].star.mass_msun;
  const auto bend = [this](double slope) { return slope > rise_ / 3 ? rise_ / slope - 1 : 2.0; };
  inverse_bends_ = {bend(powers_[1][value::mass]), bend(slopes_at(1)[value::mass])};
}

double MassCell::mu_excess_at(double variable) const {
  return std::clamp(origin_ + square(root_start_ + root_width_ * variable), lowest_, highest_);
}

MassCell::Values MassCell::values_at(double variable) const {
  Values sum = powers_.back();
  for (std::size_t power = most_nodes - 1; power-- > 0;) {
    for (std::size_t index = 0; index < value::count; ++index)
      sum[index] = sum[index] * variable + powers_[power][index];
  }
  return sum;
}

MassCell::Values MassCell::slopes_at(double variable) const {
  Values sum{};
  for (std::size_t power = most_nodes - 1; power > 0; --power) {
    for (std::size_t index = 0; index < value::count; ++index)
      sum[index] = sum[index] * variable + static_cast<double>(power) * powers_[power][index];
  }
  return sum;
}

/// By Halley's method, within a bracket.
double MassCell::variable_of(double mass) const {
  std::array<double, most_nodes> c{};
  for (std::size_t power = 1; power < most_nodes; ++power) c[power] = powers_[power][value::mass];
  const double wanted = mass - powers_[0][value::mass];
  if (!(wanted > 0)) return 0;
  if (!(wanted < rise_)) return 1;
  double lower = 0;
  double upper = 1;
  const double share = wanted / rise_;
  double variable =
      share + share * (1 - share) * ((1 - share) * inverse_bends_[0] - share * inverse_bends_[1]);
  for (int iteration = 0; iteration < 60; ++iteration) {
    const double miss = horner(c, variable) - wanted;
    const double slope =
        horner<7>({c[1], 2 * c[2], 3 * c[3], 4 * c[4], 5 * c[5], 6 * c[6], 7 * c[7]}, variable);
    const double half_bend = horner<6>({c[2], 3 * c[3], 6 * c[4], 10 * c[5], 15 * c[6], 21 * c[7]}, variable);
    (miss < 0 ? lower : upper) = variable;
    const double step = miss * slope / (slope * slope - miss * half_bend);
    variable -= step;
    if (!(variable >= lower && variable <= upper)) {
      variable = (lower + upper) / 2;
    } else if (square(step) * std::abs(step) * (1 + square(half_bend / slope)) < 1e-2 * solver_tolerance_) {
      break;
    }
  }
  return variable;
}

/// The nodes cannot show what the matter does between them, but the central pressure can be compared.
double MassCell::unresolved_pressure() const {
  constexpr std::array probes{0.2, 0.5, 0.8};
  double largest = 0;
  for (const double variable : probes) {
    const double mu_excess = mu_excess_at(variable);
    const double exact = piece_at(mu_excess).pressure(mu_excess);
    largest = std::max(largest, std::abs(values_at(variable)[value::pressure] / exact - 1));
  }
  return largest;
}

CellError MassCell::error(double heaviest) const {
  if (!is_usable_) return {infinity, 1};
  const double end = variable_of(heaviest);
  CellError error{0, 1};
  for (const double variable : {0.0, end}) {
    const Values values = values_at(variable);
    const Values slopes = slopes_at(variable);
    // At a given mass, the star moves along the curve by as much as undoes the change of its mass.
    const auto at_given_mass = [&](Values change) {
      const double shift = end > 0 ? change[value::mass] / slopes[value::mass] : 0;
      for (std::size_t index = 0; index < value::count; ++index)
        change[index] = (change[index] - shift * slopes[index]) / values[index];
      return std::max(largest_change(change), std::abs(change[value::mass]));
    };
    const double terms = at_given_mass(last_terms_[0]) + at_given_mass(last_terms_[1]);
    error.interpolation = std::max(error.interpolation, last_term_factor * terms);
    if (end > 0)
      error.amplification = std::max(error.amplification, 1 + at_given_mass({values[value::mass]}));
  }
  error.interpolation += pressure_factor * unresolved_pressure() * error.amplification;
  return error;
}

double MassCell::mean_amplification() const {
  Values change = values_at(1);
  for (std::size_t index = 0; index < value::count; ++index)
    change[index] = change[index] / powers_[0][index] - 1;
  return 1 + largest_change(change) / std::abs(change[value::mass]);
}

std::optional<Sample> MassCell::turn(double tolerance) const {
  const auto slope = [this](double variable) { return slopes_at(variable)[value::mass]; };
  const Bracket ends{0, 1, slope(0), slope(1)};
  if (!is_usable_ || !(ends.lower_value * ends.upper_value < 0)) return std::nullopt;
  const double variable = find_root(slope, ends, 1e-9 * std::abs(ends.lower_value));
  const Values values = values_at(variable);
  const Values slopes = slopes_at(variable);
  double error = unresolved_pressure();
  for (Values change : last_terms_) {
    // An error of the mass tilts its curve by some four times as much, which moves the extremum.
    const double shift = 4 * std::abs(change[value::mass] / (ends.upper_value - ends.lower_value));
    for (std::size_t index = 0; index < value::count; ++index)
      change[index] = (change[index] + shift * slopes[index]) / values[index];
    error += std::max(largest_change(change), last_term_factor * std::abs(change[value::mass]));
  }
  if (!(error < tolerance / 2)) return std::nullopt;
  return sample_at(variable);
}

std::optional<Sample> MassCell::at_centre(double mu_excess, double tolerance) const {
  if (!(error(0).interpolation < tolerance / 2)) return std::nullopt;
  return sample_at((std::sqrt(mu_excess - origin_) - root_start_) / root_width_);
}

Sample MassCell::sample_at(double variable) const {
  Sample sample{mu_excess_at(variable), surface_at(variable, values_at(variable)[value::mass])};
  complete_star(eos_, eos_.curve.at(sample.mu_excess), sample.star);
  return sample;
}

const Piece& MassCell::piece_at(double mu_excess) const {
  return eos_.curve.piece(eos_.curve.locate(mu_excess, first_piece_, last_piece_));
}

Star MassCell::surface_at(double variable, double mass) const {
  const Values values = values_at(variable);
  const double radius = values[value::radius];
  return {.mass_msun = mass,
          .baryon_mass_msun = values[value::baryons] * mass,
          .radius_km = radius,
          .inertia_1e45_g_cm2 = values[value::inertia] * mass * square(radius),
          .k2 = values[value::k2],
          .compactness = mass * constants::geometric_length_km / radius};
}

void MassCell::fill_stars(std::span<const MassCell* const> cells, std::span<const double> masses,
                          std::span<Star> stars) {
  // Each stage is a short loop, so the processor works on several stars at a time.
  const auto each = [cells](const auto& stage) {
    for (std::size_t index = 0; index < cells.size(); ++index) {
      if (cells[index] != nullptr) stage(*cells[index], index);
    }
  };
  std::array<double, most_stars> variables{};
  std::array<CurvePoint, most_stars> centres;
  each([&](const MassCell& cell, std::size_t index) { variables[index] = cell.variable_of(masses[index]); });
  each([&](const MassCell& cell, std::size_t index) {
    stars[index] = cell.surface_at(variables[index], masses[index]);
  });
  each([&](const MassCell& cell, std::size_t index) {
    const double mu_excess = cell.mu_excess_at(variables[index]);
    centres[index] = cell.piece_at(mu_excess).at(mu_excess);
  });
  each([&](const MassCell& cell, std::size_t index) {
    complete_star(cell.eos_, centres[index], stars[index]);
  });
}

}  // namespace eostar
