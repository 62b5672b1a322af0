#include "models/parametric/fits.hpp"

#include "base/numbers.hpp"
#include "cold/tabulated.hpp"

#include <cmath>

namespace eostar {
namespace {

/// log10 p at x = log10 e, both in cgs.
double fitted_log_pressure(std::span<const double> coefficients, bool bsk, double x) {
  const auto a = [coefficients](std::size_t index) { return coefficients[index - 1]; };
  const auto step = [](double argument) { return 1 / (std::exp(argument) + 1); };
  const auto line = [&](std::size_t first, std::size_t centre) {
    return (a(first) + a(first + 1) * x) * step(a(first + 2) * (a(centre) - x));
  };
  const auto peak = [&](std::size_t first) {
    return a(first) / (1 + square(a(first + 1) * (x - a(first + 2))));
  };
  const double outer = (a(1) + a(2) * x + a(3) * x * x * x) / (1 + a(4) * x) * step(a(5) * (x - a(6)));
  return outer + (bsk ? line(7, 6) + line(10, 13) + line(14, 17) + peak(18) + peak(21)
                      : line(7, 10) + line(11, 14) + line(15, 18));
}

/// The spacing in x, finest at neutron drip and at the edge of the crust, where the fits turn sharply.
double row_spacing(double x) {
  return 1 / (15 + 70 / (1 + square((x - 11.7) / 0.8)) + 220 / (1 + square((x - 14.2) / 0.5)));
}

}  // namespace

BarotropeData fitted_barotrope(std::span<const double> coefficients) {
  constexpr double highest = 16;
  const bool bsk = coefficients.size() == 23;
  ColdRows table{.format = "model"};
  for (double x = bsk ? 6 : 5; x <= highest;) {
    table.add(std::pow(10, fitted_log_pressure(coefficients, bsk, x)) / constants::mev_fm3_dyn_cm2,
              std::pow(10, x) / constants::mev_fm3_g_cm3, 0, 0);
    const double spacing = row_spacing(x);
    x = x < highest && x + 1.5 * spacing > highest ? highest : x + spacing;
  }
  BarotropeData data = tabulated_barotrope(std::move(table), true);
  // A fit of p(e) has no baryon density by its nature.
  for (Diagnostic& diagnostic : data.provenance.diagnostics) {
    if (diagnostic.kind == kind::no_density) diagnostic.severity = Severity::note;
  }
  return data;
}

}  // namespace eostar
