#include "common/star_records.hpp"

#include <cmath>

namespace eostar::app {

Records star_records(std::span<const Star> stars) {
  const auto of = [stars](auto member) { return cells_of(stars, member); };
  const auto branch = [stars](std::size_t row) {
    const std::optional<int>& index = stars[row].branch;
    return index ? Cell(std::int64_t{*index}) : Cell();
  };
  return {"stars",
          stars.size(),
          {
              {"mass_msun", of(&Star::mass_msun), "M", "Msun", "mass"},
              {"baryon_mass_msun", of(&Star::baryon_mass_msun), "M_b", "Msun", "baryon mass"},
              {"radius_km", of(&Star::radius_km), "R", "km", "radius"},
              {"lambda", of(&Star::lambda), "Lambda", "", "tidal deformability Lambda"},
              {"k2", of(&Star::k2), "k2", "", "Love number k2"},
              {"inertia_1e45_g_cm2", of(&Star::inertia_1e45_g_cm2), "I", "1e45 g cm^2", "moment of inertia"},
              {"compactness", of(&Star::compactness), "", "", "compactness"},
              {"redshift", of(&Star::redshift), "z", "", "surface redshift"},
              {"central_density_fm3", of(&Star::central_density_fm3), "n_c", "fm^-3", "central density"},
              {"central_pressure_mev_fm3", of(&Star::central_pressure_mev_fm3), "p_c", "MeV/fm^3",
               "central pressure"},
              {"central_energy_density_mev_fm3", of(&Star::central_energy_density_mev_fm3), "e_c", "MeV/fm^3",
               "central energy density"},
              {"central_enthalpy", of(&Star::central_enthalpy), "", "", "central enthalpy"},
              {"stable", of(&Star::stable), "stable", "", "stable"},
              {"branch", branch, "branch", "", "branch"},
              {"causal", of(&Star::causal), "causal", "", "causal"},
          }};
}

Records mass_radius_records(std::span<const Star> stars) {
  const auto column = [stars](double Star::*member, const char* label, const char* unit) {
    return RecordColumn{.key = label, .cell = cells_of(stars, member), .unit = unit, .label = label};
  };
  Records records{
      "stars",
      stars.size(),
      {column(&Star::radius_km, "Radius", "km"), column(&Star::mass_msun, "Gravitational mass", "M_sol"),
       column(&Star::lambda, "Lambda", "")}};
  if (!stars.empty() && std::isfinite(stars.front().central_density_fm3)) {
    records.columns.push_back(column(&Star::central_density_fm3, "Central density", "fm^-3"));
  }
  return records;
}

}  // namespace eostar::app
