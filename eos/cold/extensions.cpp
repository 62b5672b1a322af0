#include "cold/extensions.hpp"

#include "base/numbers.hpp"
#include "base/option_errors.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace eostar {
namespace {

/// p = nu x/(index + 1) and e + p = nu (1 + x) fix the thickness x.
Curve polytropic_envelope(const CurvePoint& edge, double gamma) {
  const double share = gamma / (gamma - 1) * edge.pressure / edge.density;
  if (share > 0.5)
    throw option_error("envelope", ": the table starts at too high a pressure to be continued");
  const double thickness = share / (1 - share);
  Curve curve;
  curve.append({0, thickness, 0, VacuumPowerLaw{edge.density / (1 + thickness), 1 / (gamma - 1)}}, thickness,
               Joint::smooth);
  return curve;
}

/// e + p grows as (1 + x)^(1 + 1/cs^2).
Curve self_bound_envelope(const CurvePoint& edge) {
  const double speed = edge.sound_speed_squared();
  const double surface = edge.energy_density() - edge.pressure / speed;
  if (!(surface > 0)) throw option_error("envelope", ": the table's first rows do not lead to zero pressure");
  Curve curve;
  curve.append(constant_sound_speed_piece({0, 0, surface}, speed),
               std::expm1(std::log1p(edge.pressure * (1 + 1 / speed) / surface) / (1 + 1 / speed)),
               Joint::smooth);
  return curve;
}

void prepend(Curve envelope, BarotropeData& data) {
  if (data.surface_chemical_potential) *data.surface_chemical_potential /= 1 + envelope.end();
  envelope.append(data.curve, 0, Joint::kink);
  data.curve = std::move(envelope);
}

}  // namespace

double envelope_index(const CurvePoint& edge) {
  return std::clamp(edge.sound_speed_squared() * edge.density / edge.pressure, 4.0 / 3, 3.0);
}

void add_envelope(BarotropeData& data) {
  const CurvePoint edge = data.curve.piece_start(0);
  if (edge.pressure == 0) return;
  const double gamma = envelope_index(edge);
  data.report(Severity::note, {},
              fmt::format("continued from {} to zero pressure {}", data.describe(edge),
                          data.self_bound ? "at constant sound speed"
                                          : fmt::format("by a polytrope of Gamma = {:.3f}", gamma)),
              kind::option);
  prepend(data.self_bound ? self_bound_envelope(edge) : polytropic_envelope(edge, gamma), data);
}

void lower_bare_surface(BarotropeData& data, const LoadOptions& options) {
  // A layer of this enthalpy is a few decimetres thick.
  constexpr double negligible_enthalpy = 1e-5;
  const CurvePoint edge = data.curve.piece_start(0);
  if (!data.self_bound || edge.pressure < negligible_enthalpy * edge.density) return;
  if (options.envelope) return add_envelope(data);
  if (data.has_reported(kind::raised_surface)) return;
  const Location source{data.provenance.source};
  const std::string other_answer =
      options.surface == Surface::automatic
          ? fmt::format(" (if it is a core that lacks its crust, give {})", spell_option("surface", "crust"))
          : "";
  const auto fault = fmt::format("the matter is self-bound, but starts at p = {:.3g} MeV/fm^3{}",
                                 edge.pressure, other_answer);
  if (options.strict)
    throw strict_refusal({Severity::error, source, fault, kind::raised_surface},
                         "forbids leading it to zero without " + spell_switch("envelope"));
  if (!(edge.energy_density() * edge.sound_speed_squared() > edge.pressure)) {
    return data.report(
        Severity::warning, source,
        fmt::format("{}, and its first rows do not lead to zero pressure; stars lack their outer "
                    "layers, of an enthalpy above {:.2g}, or over {:.2g}% of a radius",
                    fault, edge.pressure / edge.density, 100 * edge.pressure / edge.density),
        kind::raised_surface);
  }
  prepend(self_bound_envelope(edge), data);
  data.report(
      Severity::warning, source,
      fmt::format("{}; it is led to zero pressure at its first sound speed, and has its surface at {} "
                  "({} refuses)",
                  fault, data.describe(data.curve.piece_start(0)), spell_switch("strict")),
      {kind::raised_surface, "envelope", {{"pressure_mev_fm3", edge.pressure}}});
}

void add_transition(BarotropeData& data, const Transition& transition) {
  const auto pressures = data.curve.knot_pressures();
  if (!(transition.pressure > pressures.front() && transition.pressure <= pressures.back())) {
    throw InputError({},
                     fmt::format("the transition's pressure {} is outside this EoS, which covers {:.4g} to "
                                 "{:.4g} MeV/fm^3",
                                 transition.pressure, pressures.front(), pressures.back()),
                     {kind::out_of_range, "transition",
                      range_values(transition.pressure, pressures.front(), pressures.back())});
  }
  CurvePoint point = data.curve.at_pressure(transition.pressure);
  data.report(
      Severity::note, {},
      fmt::format("above p = {} MeV/fm^3 ({}), the EoS is replaced by a jump of {} MeV/fm^3 and cs2 = {}",
                  transition.pressure, data.describe(point), transition.energy_density_jump,
                  transition.sound_speed_squared),
      {kind::option, "transition"});
  data.mass_radius_file.reset();
  data.curve.truncate(point.mu_excess);
  data.composition.truncate(point.energy_density());
  point.density += transition.energy_density_jump / (1 + point.mu_excess);
  // Soft matter would overflow before the usual end.
  const double end = std::min(highest_model_mu_excess, std::expm1(60 * transition.sound_speed_squared));
  data.curve.append(constant_sound_speed_piece(point, transition.sound_speed_squared),
                    shifted_mu_excess(end, point.mu_excess),
                    transition.energy_density_jump > 0 ? Joint::jump : Joint::kink);
}

}  // namespace eostar
