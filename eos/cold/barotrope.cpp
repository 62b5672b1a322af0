#include "base/numbers.hpp"
#include "cold/barotrope_data.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace eostar {
namespace {

void require_in_range(double value, double lowest, double highest, std::string_view name,
                      std::string_view unit) {
  constexpr double rounding = 1e-12;
  if (!std::isfinite(value) || value < 0) {
    throw InputError(fmt::format("the {} must be finite and not negative, not {}", name, value));
  }
  if (value < lowest * (1 - rounding) || value > highest * (1 + rounding)) {
    throw NoSolution(fmt::format("the {} {:.6g}{} is outside this EoS, which covers {:.6g} to {:.6g}{}", name,
                                 value, unit, lowest, highest, unit),
                     {kind::out_of_range, "", range_values(value, lowest, highest)});
  }
}

}  // namespace

State BarotropeData::state(const CurvePoint& point) const {
  return {std::log1p(point.mu_excess), point.pressure, point.energy_density(),
          point.density / surface_chemical_potential.value_or(not_a_number), point.sound_speed_squared()};
}

std::string BarotropeData::describe(const CurvePoint& point) const {
  if (!surface_chemical_potential) return fmt::format("e = {:.4g} MeV/fm^3", point.energy_density());
  return fmt::format("n_b = {:.3g} fm^-3", point.density / *surface_chemical_potential);
}

void BarotropeData::report(Severity severity, Location location, std::string message, const char* kind) {
  report(severity, std::move(location), std::move(message), Details{kind});
}

void BarotropeData::report(Severity severity, Location location, std::string message, Details details) {
  provenance.diagnostics.push_back({severity, std::move(location), std::move(message),
                                    std::move(details.kind), std::move(details.option),
                                    std::move(details.values)});
}

bool BarotropeData::has_reported(std::string_view kind) const {
  return std::ranges::any_of(provenance.diagnostics,
                             [kind](const Diagnostic& own) { return own.kind == kind; });
}

void BarotropeData::retract(std::string_view kind) {
  std::erase_if(provenance.diagnostics, [kind](const Diagnostic& own) { return own.kind == kind; });
}

Barotrope seal(BarotropeData data) {
  data.acausal_mu_excess = data.curve.check_causality();
  return Barotrope(std::make_shared<const BarotropeData>(std::move(data)));
}

Barotrope::Barotrope(std::shared_ptr<const BarotropeData> data) : data_(std::move(data)) {}

State Barotrope::at_enthalpy(double enthalpy) const {
  if (enthalpy < 0 && enthalpy > -infinity) return {.enthalpy = enthalpy};
  const Curve& curve = data_->curve;
  const double mu_excess = std::expm1(enthalpy);
  if (!(mu_excess <= curve.end() && enthalpy >= 0))
    require_in_range(enthalpy, 0, highest().enthalpy, "enthalpy", "");
  // A jump's own enthalpy belongs to its lower side, however expm1 rounds.
  State state = data_->state(curve.piece(curve.locate(mu_excess * (1 - 1e-15))).at(mu_excess));
  state.enthalpy = enthalpy;
  return state;
}

State Barotrope::at_pressure(double pressure) const {
  require_in_range(pressure, surface().pressure, highest().pressure, "pressure", " MeV/fm^3");
  return data_->state(data_->curve.at_pressure(pressure));
}

State Barotrope::at_energy_density(double energy_density) const {
  require_in_range(energy_density, surface().energy_density, highest().energy_density, "energy density",
                   " MeV/fm^3");
  return data_->state(data_->curve.at_energy_density(energy_density));
}

State Barotrope::at_density(double density) const {
  if (!data_->surface_chemical_potential) {
    throw InputError("this EoS has no baryon density: it is self-bound, and its source gives none");
  }
  require_in_range(density, surface().density, highest().density, "density", " fm^-3");
  return data_->state(data_->curve.at_density(density * *data_->surface_chemical_potential));
}

State Barotrope::surface() const { return data_->state(data_->curve.piece_start(0)); }

State Barotrope::highest() const { return data_->state(data_->curve.piece_end(data_->curve.size() - 1)); }

std::vector<Jump> Barotrope::jumps() const {
  const Curve& curve = data_->curve;
  std::vector<Jump> jumps;
  for (std::size_t index = 1; index < curve.size(); ++index) {
    if (curve.joint(index) != Joint::jump) continue;
    jumps.push_back({data_->state(curve.piece_end(index - 1)), data_->state(curve.piece_start(index))});
  }
  return jumps;
}

std::optional<State> Barotrope::acausal_from() const {
  if (!data_->acausal_mu_excess) return std::nullopt;
  return data_->state(data_->curve.at(*data_->acausal_mu_excess));
}

bool Barotrope::self_bound() const { return data_->self_bound; }

std::optional<double> Barotrope::surface_chemical_potential() const {
  return data_->surface_chemical_potential;
}

double Barotrope::mass_per_baryon() const { return data_->mass_per_baryon; }

std::vector<ParticleFraction> Barotrope::composition(double enthalpy) const {
  std::vector<ParticleFraction> fractions;
  const std::vector<double> values = data_->composition.known_at(at_enthalpy(enthalpy).energy_density);
  for (std::size_t index = 0; index < values.size(); ++index) {
    const Column& column = data_->composition.columns[index];
    if (column.kind == ColumnKind::fraction && !std::isnan(values[index]))
      fractions.push_back({column.index, values[index]});
  }
  // Rows that list no particle, as under a crust that had no composition.
  if (std::all_of(fractions.begin(), fractions.end(),
                  [](const ParticleFraction& entry) { return entry.fraction == 0; }))
    fractions.clear();
  return fractions;
}

const Provenance& Barotrope::provenance() const { return data_->provenance; }

}  // namespace eostar
