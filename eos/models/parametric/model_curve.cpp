#include "models/parametric/model_curve.hpp"

#include "base/numbers.hpp"
#include "base/strings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace eostar {

Piece vacuum_polytrope(double density, double pressure, double gamma) {
  return {0, gamma / (gamma - 1) * pressure / density, 0, VacuumPowerLaw{density, 1 / (gamma - 1)}};
}

std::optional<double> polytrope_scale(double constant, std::string_view system, double gamma,
                                      std::string_view name) {
  double pressure_unit = 1 / constants::mev_fm3_geometric;
  double density_unit = pressure_unit;
  if (!system.empty() && system != "geometric") {
    const auto unit = system_unit(system, Dimension::pressure);
    if (!unit) {
      throw InputError(fmt::format("{} may be followed by geometric, cgs, si, nuclear, km, m or cm, not {}",
                                   name, excerpt(system)));
    }
    pressure_unit = unit->factor;
    density_unit = system_unit(system, Dimension::mass_density)->factor;
  }
  const double density = density_unit * std::pow(constant * (pressure_unit / density_unit), -1 / (gamma - 1));
  return density > 1e-30 && density < 1e30 ? std::optional(density) : std::nullopt;
}

bool append_polytrope(Curve& curve, double gamma, double log_compression) {
  const Piece piece = polytrope_piece(curve.piece_end(curve.size() - 1), gamma);
  const double stiffness = gamma - 1;
  // dx/dln(nu) = length (nu/nu_start)^stiffness
  const double least_ratio = least_resolved_share * piece.origin / piece.length;
  if (!(least_ratio < 1)) return false;
  const double logarithm =
      stiffness < 0 ? std::min(log_compression, std::log(least_ratio) / stiffness) : log_compression;
  const double span =
      piece.length * (stiffness == 0 ? logarithm : std::expm1(stiffness * logarithm) / stiffness);
  const double end = std::min(piece.origin + span, highest_model_mu_excess);
  if (end > piece.origin) curve.append(piece, end, Joint::kink);
  return logarithm == log_compression && end < highest_model_mu_excess;
}

void append_last_polytrope(Curve& curve, double gamma) {
  // Soft pieces would overflow before the usual end, and for gamma < 1 mu itself is bounded.
  append_polytrope(curve, gamma, gamma < 1 ? 10 : 60);
}

BarotropeData model_data(Curve curve, double chemical_potential) {
  return {.curve = std::move(curve),
          .surface_chemical_potential = chemical_potential,
          .provenance = {.format = "model"}};
}

BarotropeData rest_mass_model(Curve curve, double mass_per_baryon) {
  BarotropeData data = model_data(std::move(curve), mass_per_baryon);
  data.is_density_from_mass = true;
  return data;
}

void warn_of_early_end(BarotropeData& data) {
  if (data.curve.end() >= highest_model_mu_excess) return;
  const CurvePoint top = data.curve.piece_end(data.curve.size() - 1);
  data.report(Severity::warning, {},
              fmt::format("the model ends early, at p = {:.4g} and e = {:.4g} MeV/fm^3, above which its "
                          "parameters make it too soft or too stiff to be followed",
                          top.pressure, top.energy_density()),
              {kind::early_end,
               "",
               {{"pressure_mev_fm3", top.pressure}, {"energy_density_mev_fm3", top.energy_density()}}});
}

double geometric_parameter(const Parameters& given, std::string_view name, Dimension dimension) {
  const WrittenValue& value = given.written(name);
  require_positive(value.number, name);
  const double own =
      value.unit.empty() ? value.number / constants::mev_fm3_geometric : in_own_units(value, dimension, name);
  const double geometric = own * constants::mev_fm3_geometric;
  if (!(geometric >= 1e-40 && geometric <= 1e3)) {
    throw InputError({},
                     fmt::format("{} = {} is far from any star's; it is taken with G = c = Msun = 1 unless a "
                                 "unit follows it, as in \"{}={} cgs\"",
                                 name, value.number, name, value.number),
                     {kind::out_of_range, "", range_values(geometric, 1e-40, 1e3)});
  }
  return own;
}

}  // namespace eostar
