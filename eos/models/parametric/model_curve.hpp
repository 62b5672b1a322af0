// What the parametric models share: polytropic pieces, and the data around a finished curve.
#pragma once

#include "base/parameters.hpp"
#include "cold/barotrope_data.hpp"

#include <optional>
#include <string_view>

namespace eostar {

/// A model ends where mu would change by less than this share of x for each e-fold of the density. Rounding
/// would leave the density there with fewer than seven digits.
inline constexpr double least_resolved_share = 1e-9;

/// A polytrope from vacuum through a point, where x = gamma/(gamma - 1) p/rho.
Piece vacuum_polytrope(double density, double pressure, double gamma);

/// In MeV/fm^3, the density at which p = K rho^gamma equals rho; nothing if that is far beyond any matter's.
/// K is in the system of units that is named, or else has G = c = Msun = 1.
std::optional<double> polytrope_scale(double constant, std::string_view system, double gamma,
                                      std::string_view name);

/// Continues a curve as a polytrope until its density has grown by exp(log_compression). Returns false if the
/// curve ends before that: at h = 6, or where the matter is too soft to be resolved.
bool append_polytrope(Curve& curve, double gamma, double log_compression);

/// The same for a last piece, which has no end of its own.
void append_last_polytrope(Curve& curve, double gamma);

BarotropeData model_data(Curve curve, double chemical_potential);

/// Its n_b is the rest-mass density over the mass per baryon.
BarotropeData rest_mass_model(Curve curve, double mass_per_baryon);

/// For a model whose curve stops short of its definition. The usual end at h = 6 needs no warning.
void warn_of_early_end(BarotropeData& data);

/// A positive parameter in MeV/fm^3, which is written with G = c = Msun = 1 unless its unit follows it.
double geometric_parameter(const Parameters& given, std::string_view name, Dimension dimension);

}  // namespace eostar
