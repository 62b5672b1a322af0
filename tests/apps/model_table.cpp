#include "apps/model_table.hpp"

#include <eostar/constants.hpp>

#include <fmt/format.h>

#include <cmath>

namespace eostar::testing {
namespace {

constexpr double model_mass = constants::atomic_mass_unit_mev;

std::string model_axis_text(const std::vector<double>& values) {
  std::string text = fmt::format("1\n{}\n", values.size());
  for (const double value : values) text += fmt::format("{}\n", value);
  return text;
}

}  // namespace

ModelMatter::ModelMatter(double temperature, double density, double charge_fraction) {
  constexpr double stiffness = 100 * model_mass * model_mass * constants::mev_fm3_geometric;
  const double excess = charge_fraction - equilibrium(density);
  const double heat = 0.01 * temperature * temperature;
  free_energy = model_mass + stiffness * density + 100 * excess * excess - heat * (3 - density);
  entropy = 0.02 * temperature * (3 - density);
  energy = free_energy + temperature * entropy;
  pressure = density * density * (stiffness - 20 * excess + heat);
  lepton_potential = 200 * excess;
}

std::string write_model_table(const ScratchFolder& scratch, const std::string& folder,
                              const std::vector<double>& temperatures,
                              const std::vector<double>& charge_fractions) {
  std::vector<double> densities{1e-6};
  for (int step = 50; step >= 0; --step) densities.push_back(2 * std::pow(1.25, -step));
  std::string thermo = fmt::format("{0} {0} 1\n", model_mass);
  std::string composition;
  std::string microscopic;
  for (std::size_t t = 0; t < temperatures.size(); ++t) {
    for (std::size_t n = 0; n < densities.size(); ++n) {
      for (std::size_t y = 0; y < charge_fractions.size(); ++y) {
        const ModelMatter matter(temperatures[t], densities[n], charge_fractions[y]);
        const std::string place = fmt::format("{} {} {}", t + 1, n + 1, y + 1);
        const double pressure = matter.pressure / densities[n];
        const double potential =
            matter.free_energy + pressure - charge_fractions[y] * matter.lepton_potential;
        thermo += fmt::format("{} {} {} {} -0.1 {} {} {} 0\n", place, pressure, matter.entropy,
                              potential / model_mass - 1, matter.lepton_potential / model_mass,
                              matter.free_energy / model_mass - 1, matter.energy / model_mass - 1);
        composition += fmt::format("{} 1 1 11 {} 0\n", place, charge_fractions[y]);
        microscopic += fmt::format("{} 1 10050 {}\n", place, 50 * densities[n]);
      }
    }
  }
  scratch.write(folder + "/eos.t", model_axis_text(temperatures));
  scratch.write(folder + "/eos.nb", model_axis_text(densities));
  scratch.write(folder + "/eos.yq", model_axis_text(charge_fractions));
  scratch.write(folder + "/eos.thermo", thermo);
  scratch.write(folder + "/eos.compo", composition);
  scratch.write(folder + "/eos.micro", microscopic);
  return scratch.path(folder);
}

}  // namespace eostar::testing
