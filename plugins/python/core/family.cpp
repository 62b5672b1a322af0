// Families. A likelihood calls these millions of times, so they fill one array that Python cuts into columns.
#include <eostar/binary.hpp>
#include <eostar/family.hpp>
#include <eostar/observables.hpp>
#include "base/numbers.hpp"
#include "bindings.hpp"
#include "conversion.hpp"

#include <algorithm>

namespace eostar::python {
namespace {

using Block = nb::ndarray<double, nb::ndim<2>, nb::c_contig, nb::device::cpu>;

/// Python writes the two rules as -1 and -2.
BranchChoice branch_choice(int branch) {
  if (branch >= 0) return {BranchChoice::Rule::numbered, branch};
  return {branch == -1 ? BranchChoice::Rule::least_dense : BranchChoice::Rule::densest};
}

nb::dict family_summary(const Family& family) {
  const FamilySummary& summary = family.summary();
  const Star& maximum = summary.maximum;
  const State limit = summary.acausal_from.value_or(State{.pressure = not_a_number, .density = not_a_number});
  nb::dict all;
  all["max_mass_msun"] = maximum.mass_msun;
  all["max_mass_is_table_end"] = summary.max_mass_is_table_end;
  all["radius_at_max_km"] = maximum.radius_km;
  all["lambda_at_max"] = maximum.lambda;
  all["baryon_mass_at_max_msun"] = maximum.baryon_mass_msun;
  all["central_density_at_max_fm3"] = maximum.central_density_fm3;
  all["central_pressure_at_max_mev_fm3"] = maximum.central_pressure_mev_fm3;
  all["central_energy_density_at_max_mev_fm3"] = maximum.central_energy_density_mev_fm3;
  all["central_enthalpy_at_max"] = maximum.central_enthalpy;
  all["causal"] = maximum.causal;
  all["max_causal_mass_msun"] = summary.max_causal_mass_msun;
  all["acausal_density_fm3"] = limit.density;
  all["acausal_pressure_mev_fm3"] = limit.pressure;
  all["branch_count"] = summary.branch_count;
  return all;
}

nb::list family_branches(const Family& family) {
  nb::list branches;
  for (const Branch& branch : family.branches()) {
    nb::dict own;
    own["branch"] = branches.size();
    own["min_mass_msun"] = branch.lightest.mass_msun;
    own["radius_at_min_km"] = branch.lightest.radius_km;
    own["max_mass_msun"] = branch.heaviest.mass_msun;
    own["radius_at_max_km"] = branch.heaviest.radius_km;
    own["max_mass_is_table_end"] = branch.ends_with_table;
    branches.append(own);
  }
  return branches;
}

/// Rows of `count` values: one for each of `also`, with NaN where there is no star.
std::vector<Diagnostic> fill_optional(const Family& family, std::span<const Star> stars,
                                      const Observables& also, double* rows, std::size_t count) {
  std::vector<Star> found;
  std::ranges::copy_if(stars, std::back_inserter(found), &Star::stable);
  Observations observed = observe_stars(family.eos(), found, also, {family.tolerance(), 1});
  const double* value = observed.values.data();
  for (std::size_t index = 0; index < stars.size(); ++index) {
    for (std::size_t row = 0; row < also.size(); ++row)
      rows[row * count + index] = stars[index].stable ? *value++ : not_a_number;
  }
  return std::move(observed.diagnostics);
}

/// In pieces, so that memory does not grow and Ctrl-C can end the call.
template <class Work>
void in_pieces(std::size_t count, const Work& work) {
  constexpr std::size_t piece = 4096;
  for (std::size_t first = 0; first < count; first += piece) {
    if (first > 0) allow_interrupt();
    without_gil([&] { work(first, std::min(piece, count - first)); });
  }
}

/// The block has a row for each observable that every star has, and then one for each of `keys`. Its first
/// row, that of the mass, holds the request.
nb::list fill_stars(const Family& family, int branch, const std::vector<std::string>& keys,
                    const Block& block) {
  const Observables also = find_observables(keys);
  const std::size_t count = block.shape(1);
  const auto optional =
      static_cast<std::size_t>(std::ranges::count_if(observables(), &Observable::is_optional));
  if (block.shape(0) != observables().size() - optional + also.size())
    throw std::out_of_range("the block has another shape than the result");
  std::vector<Diagnostic> diagnostics;
  in_pieces(count, [&](std::size_t first, std::size_t size) {
    const std::vector<Star> stars = family.at({block.data() + first, size}, branch_choice(branch));
    double* row = block.data() + first;
    for (const Observable& observable : observables()) {
      if (observable.is_optional()) continue;
      std::ranges::transform(stars, row, observable.stored);
      row += count;
    }
    if (also.empty()) return;
    auto own = fill_optional(family, stars, also, row, count);
    if (diagnostics.empty()) diagnostics = std::move(own);
  });
  return to_messages({diagnostics});
}

/// The rows are Lambda-tilde and kappa_2^T, then Lambda and then R of both stars.
void fill_binaries(const Family& family, const Matrix& masses, std::pair<int, int> branches,
                   const Block& block) {
  const std::size_t count = masses.shape(1);
  if (masses.shape(0) != 2 || block.shape(0) != 6 || block.shape(1) != count)
    throw std::out_of_range("the block has another shape than the result");
  in_pieces(count, [&](std::size_t first, std::size_t size) {
    const auto ones = family.at({masses.data() + first, size}, branch_choice(branches.first));
    const auto twos = family.at({masses.data() + count + first, size}, branch_choice(branches.second));
    for (std::size_t index = 0; index < size; ++index) {
      const Star& one = ones[index];
      const Star& two = twos[index];
      std::size_t row = 0;
      for (const double value :
           {lambda_tilde(one, two), kappa2_t(one, two), one.lambda, two.lambda, one.radius_km, two.radius_km})
        block(row++, first + index) = value;
    }
  });
}

}  // namespace

void bind_family(nb::module_& module) {
  nb::class_<Family>(module, "Family")
      .def("__init__",
           [](Family* place, const Barotrope& eos, double tolerance) {
             new (place) Family(without_gil([&] { return solve_family(eos, tolerance); }));
           })
      .def("messages", [](const Family& family) { return to_messages({family.diagnostics()}); })
      .def("summary", family_summary)
      .def("branches", family_branches)
      .def("fill", fill_stars)
      .def("fill_binaries", fill_binaries);
}

}  // namespace eostar::python
