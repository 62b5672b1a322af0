// A family keeps its tolerance at a given mass, on every branch, whatever was asked before.
#include <eostar/binary.hpp>
#include <eostar/ensemble.hpp>
#include <eostar/family.hpp>
#include <eostar/load.hpp>
#include "base/numbers.hpp"
#include "spherical/solver.hpp"
#include "support/catch.hpp"
#include "support/random_matter.hpp"
#include "support/stars.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <random>
#include <thread>

using namespace eostar;
using namespace eostar::testing;

namespace {

constexpr BranchChoice densest_twin{BranchChoice::Rule::densest};

Barotrope twin_matter() { return load_barotrope("pp-mpa1", {.transition = Transition{60, 350, 1}}); }

/// In turn: softened sound speeds, Gaussian processes, piecewise polytropes with and without a jump, and
/// spectral forms.
Barotrope prior_sample(unsigned seed) {
  std::mt19937 engine(seed);
  const auto draw = [&engine](double lowest, double highest) {
    return std::uniform_real_distribution(lowest, highest)(engine);
  };
  if (seed % 5 == 0) return load_barotrope(softened_model(seed));
  if (seed % 5 == 1) {
    const TestTable table = wiggly_table(seed);
    return barotrope_from_arrays({table.pressure, table.energy_density});
  }
  if (seed % 5 == 2) {
    const std::array gammas{draw(0.5, 1.1), draw(0.1, 0.3), draw(-0.03, -0.015), draw(0, 0.0008)};
    return load_barotrope(fmt::format("spectral:gamma0={},gamma1={},gamma2={},gamma3={}", gammas[0],
                                      gammas[1], gammas[2], gammas[3]));
  }
  const std::array values{draw(34, 35), draw(2, 4), draw(1.1, 4.5), draw(1.1, 4.5)};
  LoadOptions options;
  if (seed % 5 == 3)
    options.transition = Transition{std::exp(draw(1, 5.5)), std::exp(draw(2, 6.5)), draw(0.3, 1)};
  return load_barotrope(fmt::format("piecewise:log_p1={},gamma1={},gamma2={},gamma3={}", values[0], values[1],
                                    values[2], values[3]),
                        options);
}

/// In units of the tolerance of the radius.
double largest_star_error(const Star& star, const Star& exact) {
  return std::max({relative_error(star.radius_km, exact.radius_km),
                   relative_error(star.inertia_1e45_g_cm2, exact.inertia_1e45_g_cm2),
                   relative_error(star.baryon_mass_msun, exact.baryon_mass_msun),
                   relative_error(star.lambda, exact.lambda) / 10, relative_error(star.k2, exact.k2) / 10,
                   relative_error(star.central_pressure_mev_fm3, exact.central_pressure_mev_fm3) / 10});
}

/// Against stars that a root search finds at a far tighter tolerance. Returns the largest error over it.
double check_family(const Barotrope& eos, double tolerance, unsigned seed) {
  const Sequence exact = solve_sequence(eos, {2, std::max(1e-4 * tolerance, 1e-12), 1});
  const Family family = solve_family(eos, tolerance);
  const double maximum = exact.summary().maximum.value().mass_msun;
  REQUIRE(family.branches().size() == exact.branches().size());
  double largest = relative_error(family.summary().maximum.mass_msun, maximum);
  std::mt19937 engine(seed);
  for (std::size_t index = 0; index < 12; ++index) {
    const Branch& branch = exact.branches()[index % exact.branches().size()];
    const double share = index == 0 ? 1 - 1e-3 : std::uniform_real_distribution(0.0, 1.0)(engine);
    const double mass =
        std::min(0.995 * maximum, std::lerp(branch.lightest.mass_msun, branch.heaviest.mass_msun, share));
    // The ends of a branch have the tolerance too.
    const auto ends_here = [&](const Branch& own) {
      return std::min(relative_error(mass, own.lightest.mass_msun),
                      relative_error(mass, own.heaviest.mass_msun)) < std::min(tolerance, 1e-5);
    };
    if (mass < branch.lightest.mass_msun || std::ranges::any_of(exact.branches(), ends_here)) continue;
    const std::vector<Star> twins = exact.at_mass(mass);
    INFO("mass " << mass);
    for (const auto& [star, twin] :
         {std::pair{family.at(mass), twins.front()}, {family.at(mass, densest_twin), twins.back()}}) {
      REQUIRE(star.branch == twin.branch);
      largest = std::max(largest, largest_star_error(star, twin));
    }
  }
  CHECK(largest < tolerance);
  return largest / tolerance;
}

void check_prior(unsigned first, unsigned count, double tolerance) {
  double largest = 0;
  int with_twins = 0;
  for (unsigned seed = first; seed < first + count; ++seed) {
    INFO("seed " << seed << " at " << tolerance);
    const Barotrope eos = prior_sample(seed);
    largest = std::max(largest, check_family(eos, tolerance, seed));
    with_twins += solve_family(eos, 1e-4).branches().size() > 1 ? 1 : 0;
  }
  CHECK(with_twins >= static_cast<int>(count / 20));
  if (count > 1000)
    WARN(with_twins << " have twins; the largest error is " << largest << " of " << tolerance);
}

}  // namespace

TEST_CASE("a family's stars are those of a second solver") {
  const auto eos = load_barotrope(GENERATE("polytrope:K=100,gamma=2", "pp-h4", "bag:B=60"));
  const double tolerance = GENERATE(1e-4, 1e-7);
  const Family family = solve_family(eos, tolerance);
  for (const double pressure : {12.0, 47.0, 130.0}) {
    const ReferenceStar exact = reference_star(plain_matter(eos), pressure);
    const Star star = family.at(exact.mass_msun);
    CHECK(relative_error(star.radius_km, exact.radius_km) < tolerance);
    CHECK(relative_error(star.inertia_1e45_g_cm2, exact.inertia_1e45_g_cm2) < tolerance);
    CHECK(relative_error(star.lambda, exact.lambda) < 10 * tolerance);
    CHECK(relative_error(star.central_pressure_mev_fm3, pressure) < 10 * tolerance);
  }
}

TEST_CASE("a family keeps its tolerance on a few random models") { check_prior(0, 10, 1e-4); }

TEST_CASE("a family keeps its tolerance on 2,000 random models", "[large]") {
  check_prior(10'000, 2000, 1e-4);
  check_prior(20'000, 200, 1e-6);
  check_prior(30'000, 40, 1e-8);
  check_prior(40'000, 40, 1e-2);
}

TEST_CASE("a family keeps its tolerance on 20,000 more", "[.slow]") {
  check_prior(100'000, 15'000, 1e-4);
  check_prior(200'000, 5000, 1e-6);
}

TEST_CASE("the heaviest star of a family has the centre of the true maximum") {
  const auto eos = load_barotrope(GENERATE("sly", "bsk24", "pp-apr4", "bag:B=80", "polytrope:K=100,gamma=2"));
  const Star exact = solve_sequence(eos, {2, 1e-11}).summary().maximum.value();
  const double tolerance = GENERATE(1e-4, 1e-6);
  const Family family = solve_family(eos, tolerance);
  const Star& maximum = family.summary().maximum;
  CHECK(relative_error(maximum.radius_km, exact.radius_km) < 10 * tolerance);
  CHECK(relative_error(maximum.central_pressure_mev_fm3, exact.central_pressure_mev_fm3) < 100 * tolerance);
  CHECK(family.at(maximum.mass_msun).radius_km == maximum.radius_km);
}

TEST_CASE("twins are chosen by a rule or a number, and a missing star is NaN") {
  const auto eos = twin_matter();
  const Family family = solve_family(eos);
  REQUIRE(family.branches().size() == 2);
  const double mass = (family.branches()[0].heaviest.mass_msun + family.branches()[1].lightest.mass_msun) / 2;
  const auto twins = find_stars(eos, {StarQuantity::mass, mass}, {1e-10});
  REQUIRE(twins.size() == 2);
  for (const int number : {0, 1}) {
    CHECK(relative_error(family.at(mass, {BranchChoice::Rule::numbered, number}).radius_km,
                         twins.at(static_cast<std::size_t>(number)).radius_km) < 1e-6);
  }
  CHECK(family.at(mass).branch == 0);
  CHECK(family.at(mass, densest_twin).branch == 1);
  for (const Star& none :
       {family.at(mass, {BranchChoice::Rule::numbered, 2}), family.at(3.0), family.at(0.01),
        family.at(1.0, {BranchChoice::Rule::numbered, 1}), family.at(not_a_number)}) {
    CHECK((std::isnan(none.mass_msun) && std::isnan(none.radius_km) && std::isnan(none.lambda)));
    CHECK((!none.stable && !none.branch));
  }
  for (const double bad : {0.0, -1.0, infinity}) CHECK_THROWS_AS(family.at(bad), InputError);
  CHECK_THROWS_AS(solve_family(eos, 0.1), InputError);
}

TEST_CASE("a family serves stars below the start of its survey") {
  const auto [name, mass] =
      GENERATE(table<const char*, double>({{"sly", 0.1}, {"sly", 0.17}, {"bag:B=60", 1e-3}}));
  const auto eos = load_barotrope(name);
  const Star exact = find_stars(eos, {StarQuantity::mass, mass}, {1e-10}).front();
  CHECK(largest_star_error(solve_family(eos, 1e-4).at(mass), exact) < 1e-4);
}

TEST_CASE("a family's stars depend neither on the order of the masses nor on threads", "[threads]") {
  std::vector<double> masses;
  for (double mass = 0.1; mass < 2.3; mass += 0.011) masses.push_back(mass);
  const std::vector<Star> together = solve_family(twin_matter(), 1e-4).at(masses);
  const Family family = solve_family(twin_matter(), 1e-4);
  std::vector<Star> alone(masses.size());
  const auto fill_backward = [&](std::size_t parity) {
    for (std::size_t index = masses.size(); index-- > 0;) {
      if (index % 2 == parity) alone[index] = family.at(masses[index]);
    }
  };
  std::thread other(fill_backward, 1);
  fill_backward(0);
  other.join();
  for (std::size_t index = 0; index < masses.size(); ++index) {
    REQUIRE(alone[index].stable == together[index].stable);
    if (alone[index].stable) CHECK(alone[index].lambda == together[index].lambda);
  }
}

TEST_CASE("the causal limit of a polytrope is where its closed form puts it") {
  // cs^2 = Gamma p/(e + p) = (Gamma - 1)(1 - exp(-h)), which is 1 at h = ln 2 for Gamma = 3.
  const auto eos = load_barotrope("polytrope:K=1e5,gamma=3");
  const FamilySummary summary = solve_family(eos).summary();
  CHECK(summary.acausal_from.value().enthalpy == Approx(std::log(2)).epsilon(1e-9));
  const ReferenceStar limit = reference_star(plain_matter(eos), eos.at_enthalpy(std::log(2)).pressure);
  REQUIRE_FALSE(summary.maximum.causal);
  CHECK(relative_error(summary.max_causal_mass_msun, limit.mass_msun) < 1e-6);
  const FamilySummary causal = solve_family(load_barotrope("bag:B=60")).summary();
  CHECK(causal.max_causal_mass_msun == causal.maximum.mass_msun);
  CHECK_FALSE(causal.acausal_from);
}

TEST_CASE("single precision keeps the tolerance with every instruction set") {
  const auto eos = load_barotrope("bsk24", {.transition = Transition{80, 200, 0.7}});
  std::vector<double> centres;
  for (double centre = 0.07; centre < 1.5; centre *= 1.1) centres.push_back(centre);
  const auto exact = StarSolver(eos, {1e-10}, 0.05, 2).solve(centres);
  for (const auto set : supported_instruction_sets()) {
    const auto samples = StarSolver(eos, {2e-5}, 0.05, 2, set, Arithmetic::single).solve(centres);
    for (std::size_t index = 0; index < samples.size(); ++index) {
      CHECK(relative_error(samples[index].star.mass_msun, exact[index].star.mass_msun) < 1e-5);
      CHECK(largest_star_error(samples[index].star, exact[index].star) < 1e-5);
    }
  }
}

TEST_CASE("kappa_2^T follows from the Love numbers") {
  const Family family = solve_family(load_barotrope("pp-h4"));
  const Star one = family.at(1.6);
  const Star two = family.at(1.2);
  const auto term = [](const Star& own, const Star& other) {
    return 2 * other.mass_msun / own.mass_msun * std::pow(own.mass_msun / 2.8 / own.compactness, 5) * own.k2;
  };
  CHECK(kappa2_t(one, two) == Approx(term(one, two) + term(two, one)).epsilon(1e-12));
}

TEST_CASE("a member gives the matter at chosen densities") {
  const EnsembleOptions options{.densities = {0.3, 1e30}};
  const Member member = solve_member([] { return load_barotrope("polytrope:K=100,gamma=2"); }, options);
  const auto columns = summary_columns(options);
  REQUIRE(member.summary.size() == columns.size());
  const std::size_t first = columns.size() - 4;
  CHECK(columns[first].key == "pressure_0p3_mev_fm3");
  // In G = c = Msun = 1, a density of 1 is 346438.57 MeV/fm^3.
  const double rest = 0.3 * 931.49410242;
  const double pressure = 100 * rest * rest / 346438.57;
  CHECK(member.summary[first] == Approx(pressure).epsilon(1e-7));
  CHECK(member.summary[first + 1] == Approx(2 * pressure / (rest + 2 * pressure)).epsilon(1e-7));
  CHECK(std::isnan(member.summary.back()));
  CHECK_THROWS_AS(check_ensemble_options({.densities = {0.3, 0.3}}), InputError);
}
