// The stable stars of a barotrope as functions of their mass.
#include "barotrope.hpp"
#include "batch.hpp"
#include "star_property.hpp"

#include <eostar/binary.hpp>

#include <fmt/format.h>

#include <algorithm>

struct eostar_family {
  eostar::Family stars;
  eostar::c::Units units;
  eostar::c::Properties properties{};
};

namespace eostar::c {
namespace {

eostar_family make_family(const eostar_barotrope& barotrope, const eostar_options* options) {
  OptionReader reader(options);
  const double tolerance = reader.number("tolerance").value_or(SolverOptions().tolerance);
  reader.finish("a family");
  eostar_family family{solve_family(barotrope.eos, tolerance), barotrope.convert.units()};
  const FamilySummary& summary = family.stars.summary();
  family.properties.numbers = {
      {"max_mass", summary.maximum.mass_msun * family.units.mass},
      {"max_mass_is_table_end", summary.max_mass_is_table_end},
      {"max_causal_mass", summary.max_causal_mass_msun * family.units.mass},
      {"acausal_enthalpy", summary.acausal_from ? summary.acausal_from->enthalpy : not_a_number},
      {"branch_count", static_cast<double>(family.stars.summary().branch_count)},
      {"tolerance", tolerance}};
  family.properties.add(family.stars.diagnostics());
  return family;
}

BranchChoice branch_choice(int branch) {
  if (branch == EOSTAR_LEAST_DENSE) return {BranchChoice::Rule::least_dense};
  if (branch == EOSTAR_DENSEST) return {BranchChoice::Rule::densest};
  if (branch >= 0) return {BranchChoice::Rule::numbered, branch};
  throw InputError(fmt::format(
      "the branch must be a number from 0, EOSTAR_LEAST_DENSE or EOSTAR_DENSEST; not {}", branch));
}

/// The end of a branch must not leave it by the rounding of a unit.
double solar_masses(const eostar_family& family, double mass) {
  const FamilySummary& summary = family.stars.summary();
  if (mass == summary.maximum.mass_msun * family.units.mass) return summary.maximum.mass_msun;
  // A single branch has no other end, and its light stars are costly.
  if (summary.branch_count == 1) return mass / family.units.mass;
  for (const Branch& branch : family.stars.branches()) {
    for (const double end : {branch.lightest.mass_msun, branch.heaviest.mass_msun}) {
      if (mass == end * family.units.mass) return end;
    }
  }
  return mass / family.units.mass;
}

std::vector<Star> family_stars(const eostar_family& family, int branch, std::size_t count, Strided masses) {
  require_array(masses.first, count, masses.stride, "the array of masses");
  std::vector<double> converted(count);
  for (std::size_t index = 0; index < count; ++index) converted[index] = solar_masses(family, masses[index]);
  return family.stars.at(converted, branch_choice(branch));
}

/// So that a call that fails leaves no earlier values behind.
void clear_values(double* values, std::size_t count) {
  require_array(values, count, 1, "the place for the values");
  std::fill_n(values, count, not_a_number);
}

void fill_one(const eostar_family& family, const char* name, const Star& star, double* value) {
  fill_property(family.stars, family.units, required(name, "the name"), {&star, 1},
                required(value, "the place for the value"));
}

auto binary_property(std::string_view name) {
  if (name == "lambda_tilde") return &lambda_tilde;
  if (name == "kappa2_t") return &kappa2_t;
  throw unknown_property(name, {"lambda_tilde", "kappa2_t"});
}

}  // namespace
}  // namespace eostar::c

using namespace eostar::c;

eostar_status eostar_family_solve(const eostar_barotrope* barotrope, const eostar_options* options,
                                  eostar_family** family) {
  return create(family, [&] { return make_family(*required(barotrope, "the barotrope"), options); });
}

void eostar_family_free(eostar_family* family) { delete family; }

eostar_status eostar_family_get_number(const eostar_family* family, const char* name, double* value) {
  return get_property(family, name, value);
}

eostar_status eostar_family_get_text(const eostar_family* family, const char* name, const char** text) {
  return get_property(family, name, text);
}

eostar_status eostar_family_maximum(const eostar_family* family, const char* name, double* value) {
  return guarded([&] {
    const eostar::Star& star = required(family, "the family")->stars.summary().maximum;
    fill_one(*family, name, star, value);
    return EOSTAR_OK;
  });
}

eostar_status eostar_family_branch(const eostar_family* family, const char* name, int branch,
                                   double* lightest, double* heaviest) {
  return guarded([&] {
    const auto& branches = required(family, "the family")->stars.branches();
    if (branch < 0 || branch >= std::ssize(branches))
      throw eostar::InputError(
          fmt::format("the branch must be from 0 to {}, not {}", branches.size() - 1, branch));
    fill_one(*family, name, branches[static_cast<std::size_t>(branch)].lightest, lightest);
    fill_one(*family, name, branches[static_cast<std::size_t>(branch)].heaviest, heaviest);
    return EOSTAR_OK;
  });
}

eostar_status eostar_family_at(const eostar_family* family, const char* name, int branch, double mass,
                               double* value) {
  return eostar_family_evaluate(family, name, branch, 1, &mass, 0, value);
}

eostar_status eostar_family_evaluate(const eostar_family* family, const char* name, int branch, size_t count,
                                     const double* masses, ptrdiff_t stride, double* values) {
  return guarded([&] {
    clear_values(values, count);
    const auto stars = family_stars(*required(family, "the family"), branch, count, {masses, stride});
    fill_property(family->stars, family->units, required(name, "the name"), stars, values);
    return EOSTAR_OK;
  });
}

eostar_status eostar_family_binaries(const eostar_family* family, const char* name, int first_branch,
                                     int second_branch, size_t count, const double* first_masses,
                                     const double* second_masses, ptrdiff_t stride, double* values) {
  return guarded([&] {
    clear_values(values, count);
    const auto property = binary_property(required(name, "the name"));
    const auto first =
        family_stars(*required(family, "the family"), first_branch, count, {first_masses, stride});
    const auto second = family_stars(*family, second_branch, count, {second_masses, stride});
    std::transform(first.begin(), first.end(), second.begin(), values, property);
    return EOSTAR_OK;
  });
}
