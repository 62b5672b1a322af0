#include "table/symmetry_energy.hpp"

#include <eostar/error.hpp>

#include <fmt/format.h>

namespace eostar {

bool covers_symmetric_matter(const Table& table) {
  return table.charge_fractions().front() < 0.48 && table.charge_fractions().back() > 0.52;
}

std::optional<std::string_view> symmetry_energy_obstacle(const Table& table) {
  if (table.has_leptons()) return "a table without leptons";
  if (!covers_symmetric_matter(table)) return "a Y_q axis that reaches beyond 0.48 and 0.52";
  return std::nullopt;
}

SymmetryEnergy::SymmetryEnergy(const Table& table, const EvaluatorOptions& options)
    : energy_(table, {parse_quantity("e_scaled")},
              {.order = {options.order[temperature_axis], options.order[density_axis], 3},
               .scheme = options.scheme}) {
  if (const auto obstacle = symmetry_energy_obstacle(table))
    throw InputError({table.provenance().source}, fmt::format("the symmetry energy needs {}", *obstacle));
}

double SymmetryEnergy::at(double temperature, double density) const {
  const auto energy = [&](double charge_fraction) {
    double value = 0;
    static_cast<void>(energy_.evaluate({temperature, density, charge_fraction}, {&value, 1}));
    return value;
  };
  return energy_.table().neutron_mass() * isospin_curvature(energy) / 8;
}

}  // namespace eostar
