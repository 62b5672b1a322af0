// Static stars, their insides and their sequences.
#include <eostar/profile.hpp>
#include <eostar/sequence.hpp>
#include "bindings.hpp"
#include "conversion.hpp"
#include "results/sequence_summary.hpp"
#include "results/star_records.hpp"
#include "spherical/targets.hpp"

#include <nlohmann/json.hpp>

namespace eostar::python {
namespace {

std::vector<Star> find_all(const Barotrope& eos, StarQuantity quantity, std::span<const double> values,
                           const SolverOptions& options) {
  if (!is_a_mass(quantity)) return solve_stars(eos, quantity, values, options);
  const Survey survey(eos, options);
  std::vector<Star> stars;
  for (const double value : values) {
    for (const Star& star : stars_of_mass(survey, quantity, value)) stars.push_back(star);
  }
  return stars;
}

/// Of the first star that has any. The columns tell of the others.
std::vector<Diagnostic> first_warnings(const Barotrope& eos, std::span<const Star> stars) {
  for (const Star& star : stars) {
    if (auto warnings = star_warnings(eos, star); !warnings.empty()) return warnings;
  }
  return {};
}

nb::tuple stars_reply(const Barotrope& eos, StarQuantity quantity, const Numbers& values, double tolerance,
                      int threads) {
  const auto stars = without_gil([&] {
    return find_all(eos, quantity, values_of(values), {tolerance, threads});
  });
  return reply(star_records(stars), {first_warnings(eos, stars)});
}

nb::tuple profile_reply(const Barotrope& eos, StarQuantity quantity, const Numbers& values, int count,
                        double tolerance) {
  const SolverOptions options{tolerance, 1};
  const auto stars = without_gil([&] { return find_all(eos, quantity, values_of(values), options); });
  const StarProfiles profiles = without_gil([&] { return star_profiles(eos, stars, options, count); });
  return reply(profile_records(profiles), {first_warnings(eos, stars)});
}

nb::tuple sequence_reply(const Barotrope& eos, int points, double tolerance, int threads) {
  const Sequence sequence = without_gil([&] { return solve_sequence(eos, {points, tolerance, threads}); });
  return reply(star_records(sequence.stars()), {sequence.diagnostics()}, summary_json(sequence));
}

}  // namespace

void bind_stars(nb::module_& module) {
  nb::enum_<StarQuantity>(module, "StarQuantity")
      .value("mass", StarQuantity::mass)
      .value("baryon_mass", StarQuantity::baryon_mass)
      .value("central_density", StarQuantity::central_density)
      .value("central_pressure", StarQuantity::central_pressure)
      .value("central_energy_density", StarQuantity::central_energy_density)
      .value("central_enthalpy", StarQuantity::central_enthalpy);
  module.def("stars", stars_reply).def("profile", profile_reply).def("sequence", sequence_reply);
}

}  // namespace eostar::python
