#include "cold/plausibility.hpp"

#include "base/option_errors.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace eostar {
namespace {

/// In MeV/fm^3. Thinner matter at the first x makes stars of over 4 Msun, and denser matter at the
/// second none of over 1 Msun or 6 km.
constexpr double heavy_star_mu_excess = 0.22;
constexpr double thinnest_core = 70;
constexpr double light_star_mu_excess = 0.105;
constexpr double densest_core = 2000;
constexpr double usual_core = 400;
constexpr double nuclear_energy_density = 150;
/// No crust reaches this.
constexpr double least_core_mu_excess = 0.05;

}  // namespace

std::string unlike_neutron_stars(const Curve& curve, bool self_bound) {
  const CurvePoint first = curve.piece_start(0);
  const CurvePoint heavy = curve.at(std::min(curve.end(), heavy_star_mu_excess));
  const CurvePoint light = curve.at(std::min(curve.end(), light_star_mu_excess));
  const auto symptom = [](const CurvePoint& point, double factor, std::string_view fault) {
    return fmt::format(
        "the stars are nothing like neutron stars: the enthalpy reaches {:.2g} at e = {:.3g} MeV/fm^3, which "
        "makes them {} too {}",
        std::log1p(point.mu_excess), point.energy_density(),
        point.mu_excess < light_star_mu_excess ? "far" : fmt::format("some {:.2g} times", std::sqrt(factor)),
        fault);
  };
  if (heavy.mu_excess > least_core_mu_excess &&
      heavy.energy_density() < thinnest_core * heavy.mu_excess / heavy_star_mu_excess)
    return symptom(heavy, usual_core / heavy.energy_density(), "heavy and large");
  if (light.energy_density() >
      std::max(densest_core * std::sqrt(light.mu_excess / light_star_mu_excess), usual_core))
    return symptom(light, light.energy_density() / usual_core, "light and small");
  if (!self_bound && first.pressure > first.energy_density() / 4) {
    return fmt::format("the stars are nothing like neutron stars: their surface has p = {:.2g} e",
                       first.pressure / first.energy_density());
  }
  return {};
}

bool lacks_core(const Curve& curve) {
  return curve.end() < heavy_star_mu_excess &&
         curve.at(curve.end()).energy_density() < nuclear_energy_density;
}

void warn_implausible(BarotropeData& data, Location location, const std::string& symptom,
                      const std::string& cause) {
  data.report(
      Severity::warning, std::move(location),
      fmt::format("{}; {}", symptom,
                  cause.empty() ? "check the units, unless the matter is meant to be exotic or hot" : cause),
      kind::implausible);
}

void judge_plausibility(BarotropeData& data) {
  if (find_implausible(data.provenance.diagnostics) != nullptr) return;
  if (const std::string symptom = unlike_neutron_stars(data.curve, data.self_bound); !symptom.empty())
    warn_implausible(data, {data.provenance.source}, symptom, "");
}

bool is_implausible(const Diagnostic& diagnostic) {
  return diagnostic.kind == kind::implausible || diagnostic.kind == kind::no_core;
}

bool is_repair(const Diagnostic& diagnostic) {
  const auto kinds = {kind::edge_jump,      kind::energy_falls,     kind::negative_pressure,
                      kind::pressure_falls, kind::repeated_indices, kind::repeated_row,
                      kind::raised_surface, kind::bad_rows};
  return std::find(kinds.begin(), kinds.end(), diagnostic.kind) != kinds.end();
}

const Diagnostic* find_implausible(std::span<const Diagnostic> diagnostics) {
  const auto found = std::ranges::find_if(diagnostics, is_implausible);
  return found == diagnostics.end() ? nullptr : &*found;
}

void refuse_repairs(const BarotropeData& data) {
  const auto repair = std::ranges::find_if(data.provenance.diagnostics, is_repair);
  if (repair != data.provenance.diagnostics.end()) throw strict_refusal(*repair);
}

void refuse_if_strict(const BarotropeData& data) { refuse_if_strict(data, data.provenance.diagnostics); }

void refuse_if_strict(const BarotropeData& data, std::span<const Diagnostic> diagnostics) {
  const Diagnostic* const doubt = data.is_strict ? find_implausible(diagnostics) : nullptr;
  if (doubt != nullptr) throw strict_refusal(*doubt, "refuses such matter");
}

}  // namespace eostar
