// The spectral form of Lindblom (2010), Phys. Rev. D 82, 103011, as LALSimulation defines it:
//
//   ln Gamma = gamma0 + gamma1 t + gamma2 t^2 + gamma3 t^3,   t = ln(p/p0),   de/dt = (e + p)/Gamma
#include "base/numbers.hpp"
#include "models/model_data.hpp"
#include "models/parametric/model_curve.hpp"
#include "models/parametric/smooth_law.hpp"
#include "models/parametric/spectral_crust.hpp"
#include "models/parametric/viability.hpp"
#include "models/registry.hpp"

#include <fmt/format.h>

#include <cmath>

namespace eostar {
namespace {

using SpectralCoefficients = std::array<double, 4>;

constexpr std::array spectral_names{"gamma0", "gamma1", "gamma2", "gamma3"};
constexpr std::array component_names{"pca0", "pca1", "pca2", "pca3"};

/// LALSimulation tabulates so many rows, and accepts a set only if Gamma is within these bounds at each.
constexpr int spectral_rows = 500;
constexpr double spectral_row_spacing = spectral_core::log_pressure_range / spectral_rows;
constexpr double softest_accepted_index = 0.6;
constexpr double stiffest_accepted_index = 4.5;

SpectralCoefficients from_principal_components(const Parameters& given) {
  static const auto records = data_records("spectral_pca");
  SpectralCoefficients gammas{};
  for (std::size_t component = 0; component < gammas.size(); ++component) {
    const double value = given.get(component_names[component]);
    for (std::size_t power = 0; power < gammas.size(); ++power)
      gammas[power] += records[power].values[2 + component] * value;
  }
  for (std::size_t power = 0; power < gammas.size(); ++power)
    gammas[power] = records[power].values[0] + records[power].values[1] * gammas[power];
  return gammas;
}

SpectralCoefficients spectral_coefficients(const Parameters& given) {
  const SpectralCoefficients gammas = given.has("pca0")
                                          ? from_principal_components(given)
                                          : SpectralCoefficients{given.get("gamma0"), given.get("gamma1"),
                                                                 given.get("gamma2"), given.get("gamma3")};
  require_within(gammas[0], -4, 6, "gamma0, the logarithm of the first adiabatic index,");
  for (std::size_t power = 1; power < gammas.size(); ++power)
    require_within(gammas[power], -100, 100, spectral_names[power]);
  return gammas;
}

/// dln(nu)/dt = 1/Gamma
GrowthRates spectral_rates(const SpectralCoefficients& gammas, double argument) {
  const double softness = std::exp(-horner(gammas, argument));
  const double slope = horner<3>({gammas[1], 2 * gammas[2], 3 * gammas[3]}, argument);
  const double bend = 2 * gammas[2] + 6 * gammas[3] * argument;
  return {{1}, {softness, -softness * slope, softness * (square(slope) - bend)}};
}

void warn_if_lalsimulation_rejects(BarotropeData& data, const SpectralCoefficients& gammas) {
  const double lowest = std::log(softest_accepted_index);
  const double highest = std::log(stiffest_accepted_index);
  for (int row = 0; row < spectral_rows; ++row) {
    const double logarithm = horner(gammas, row * spectral_row_spacing);
    if (logarithm >= lowest && logarithm <= highest) continue;
    const double pressure = spectral_core::first_pressure * std::exp(row * spectral_row_spacing);
    return data.report(
        Severity::warning, {},
        fmt::format("LALSimulation's check would reject these parameters: the adiabatic index is {} at "
                    "p = {:.4g} MeV/fm^3",
                    logarithm < lowest ? "below 0.6" : "above 4.5", pressure),
        {kind::lal_check, "", {{"pressure_mev_fm3", pressure}, {"adiabatic_index", std::exp(logarithm)}}});
  }
}

BarotropeData spectral_barotrope(const Parameters& given, double /*mass_per_baryon*/) {
  constexpr std::size_t usual_pieces = 100;
  const SpectralCoefficients gammas = spectral_coefficients(given);
  BarotropeData data = spectral_core::start_on_crust(usual_pieces);
  warn_if_lalsimulation_rejects(data, gammas);
  const auto law = [&gammas](double argument) { return spectral_rates(gammas, argument); };
  if (!append_smooth_law(data.curve, law, (spectral_rows - 1) * spectral_row_spacing, Joint::kink))
    warn_of_early_end(data);
  spectral_core::warn_unless_viable(data);
  return data;
}

}  // namespace

FamilyEntry spectral_family() {
  return {{"spectral",
           "gamma0=0.8,gamma1=0.2,gamma2=-0.03,gamma3=0.0005",
           "ln Gamma cubic in ln p, as in LALSimulation",
           "Lindblom 2010",
           {{{"gamma0", measure::pure, "ln Gamma at p0 = 0.3352 MeV/fm^3", true},
             {"gamma1", measure::pure, "The coefficient of ln(p/p0) in ln Gamma", true},
             {"gamma2", measure::pure, "That of its square", true},
             {"gamma3", measure::pure, "That of its cube", true}},
            {{"pca0", measure::pure, "bilby's first principal component, in place of the gammas", true},
             {"pca1", measure::pure, "The second", true},
             {"pca2", measure::pure, "The third", true},
             {"pca3", measure::pure, "The fourth", true}}}},
          spectral_barotrope};
}

}  // namespace eostar
