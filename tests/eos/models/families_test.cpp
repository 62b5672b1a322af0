// The families that other codes define, against their equations.
#include <eostar/load.hpp>
#include "base/numbers.hpp"
#include "support/catch.hpp"
#include "support/stars.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <random>

namespace eostar::testing {

using Catch::Contains;

namespace {

constexpr double core_pressure = 4.43784199e-13 / constants::mev_fm3_per_m2;
constexpr double core_energy_density = 9.54629006e-11 / constants::mev_fm3_per_m2;

std::string spectral_source(const std::array<double, 4>& gammas) {
  return fmt::format("spectral:gamma0={},gamma1={},gamma2={},gamma3={}", gammas[0], gammas[1], gammas[2],
                     gammas[3]);
}

/// Classical Runge-Kutta steps of de/dt = rate(t, e), from the first point of the core to t = ln(p/p0).
double integrated_energy_density(const std::function<double(double, double)>& rate, double end) {
  constexpr int steps = 4000;
  const double width = end / steps;
  double value = core_energy_density;
  for (int step = 0; step < steps; ++step) {
    const double first = rate(step * width, value);
    const double second = rate((step + 0.5) * width, value + width * first / 2);
    const double third = rate((step + 0.5) * width, value + width * second / 2);
    value += width * (first + 2 * second + 2 * third + rate((step + 1) * width, value + width * third)) / 6;
  }
  return value;
}

bool has_kind(const Barotrope& eos, std::string_view kind) {
  return std::ranges::any_of(eos.provenance().diagnostics,
                             [kind](const Diagnostic& own) { return own.kind == kind; });
}

State at_geometric_density(const Barotrope& eos, double density) {
  return eos.at_density(density / constants::mev_fm3_geometric / eos.mass_per_baryon());
}

void check_finite_and_rising(const Barotrope& eos) {
  const State top = eos.highest();
  REQUIRE(std::isfinite(top.pressure + top.energy_density + top.enthalpy));
  State below = eos.surface();
  for (int point = 1; point <= 20; ++point) {
    const State state = eos.at_enthalpy(top.enthalpy * point / 20.001);
    REQUIRE((state.pressure > below.pressure && state.energy_density > below.energy_density &&
             state.sound_speed_squared > 0));
    below = state;
  }
}

}  // namespace

TEST_CASE("a spectral model solves its differential equation") {
  const auto gammas =
      GENERATE(std::array{0.8651, 0.1548, -0.0151, -0.0002}, std::array{0.6, 0.3, -0.04, 0.001},
               std::array{1.4, -0.8, 0.12, -0.005}, std::array{-0.5, 0.0, 0.0, 0.0});
  const Barotrope eos = load_barotrope(spectral_source(gammas));
  const auto rate = [&gammas](double argument, double energy_density) {
    return (energy_density + core_pressure * std::exp(argument)) / std::exp(horner(gammas, argument));
  };
  for (const double argument : {1e-9, 0.1, 1.7, 4.33, 6.1, 8.9, 12.28}) {
    const State state = eos.at_pressure(core_pressure * std::exp(argument));
    const double exact = integrated_energy_density(rate, argument);
    CHECK(relative_error(state.energy_density, exact) < 1e-7);
    CHECK(relative_error(state.sound_speed_squared, state.pressure / rate(argument, exact)) < 2e-6);
  }
  CHECK(relative_error(eos.highest().pressure, core_pressure * std::exp(12.3081 * 0.998)) < 1e-7);
}

TEST_CASE("the causal form solves its differential equation") {
  // The second exponent is the one for which the closed form is a logarithm.
  const Barotrope eos = load_barotrope("causal-analytic:v1=-0.8,log_p1=34,v2=-1,log_p2=35.5,v3=0.2");
  const double first = std::log(1e34 / constants::mev_fm3_dyn_cm2 / core_pressure);
  const double second = first + 1.5 * std::log(10);
  const auto rate = [&](double argument, double /*energy_density*/) {
    const double exponent = -0.8 * std::min(argument, first) - (std::clamp(argument, first, second) - first) +
                            0.2 * std::max(argument - second, 0.0);
    return core_pressure * std::exp(argument) * (1 + 129.94875 * std::exp(exponent));
  };
  for (const double argument : {1.0, 4.0, 6.0, 9.0, 12.0}) {
    const State state = eos.at_pressure(core_pressure * std::exp(argument));
    CHECK(relative_error(state.energy_density, integrated_energy_density(rate, argument)) < 2e-7);
    CHECK(relative_error(state.sound_speed_squared, state.pressure / rate(argument, 0)) < 2e-6);
  }
  CHECK_FALSE(eos.acausal_from());
}

TEST_CASE("a dynamic polytrope has its closed form") {
  const Barotrope eos =
      load_barotrope("dynamic-polytrope:gamma0=2.5,log_p1=34,gamma1=1.5,log_p2=35,gamma2=3");
  double pressure = core_pressure;
  double energy_density = core_energy_density;
  for (const auto& [gamma, end] : {std::pair{2.5, 1e34}, {1.5, 1e35}, {3.0, 1e37}}) {
    const double next = end / constants::mev_fm3_dyn_cm2;
    energy_density =
        (energy_density - pressure / (gamma - 1)) * std::pow(next / pressure, 1 / gamma) + next / (gamma - 1);
    pressure = next;
    CHECK(relative_error(eos.at_pressure(pressure).energy_density, energy_density) < 1e-12);
  }
}

TEST_CASE("a spectre model has its closed form in each of its three ranges") {
  const Barotrope eos =
      load_barotrope("spectre:rho0=1e-4,p0=3e-7,rho_u=2e-3,gamma0=2,gamma1=0.5,gamma2=-0.1");
  const double top = std::log(20);
  for (const double argument : {-3.0, 0.4, 2.2, top + 1}) {
    const double inner = std::clamp(argument, 0.0, top);
    const double logarithm =
        horner<4>({0, 2, 0.25, -0.1 / 3}, inner) + horner<3>({2, 0.5, -0.1}, inner) * (argument - inner);
    const State state = at_geometric_density(eos, 1e-4 * std::exp(argument));
    CHECK(relative_error(state.pressure * constants::mev_fm3_geometric, 3e-7 * std::exp(logarithm)) < 1e-7);
  }
}

TEST_CASE("polytropes and spectre models of one index are that polytrope") {
  const std::string source = GENERATE("polytropes:K0=100,gamma0=2",
                                      "polytropes:K0=100,gamma0=2,rho1=1e-5,gamma1=2,rho2=1e-3,gamma2=2",
                                      "spectre:rho0=1e-4,p0=1e-6,rho_u=1e-4,gamma0=2",
                                      "spectre:rho0=1e-4,p0=1e-6,rho_u=1e-2,gamma0=2,gamma1=0");
  const State state = at_geometric_density(load_barotrope(source), 1.28e-3);
  CHECK(relative_error(state.pressure * constants::mev_fm3_geometric, 1.6384e-4) < 1e-9);
  CHECK(relative_error(state.energy_density * constants::mev_fm3_geometric, 1.28e-3 + 1.6384e-4) < 1e-9);
}

TEST_CASE("polytropes have their closed form, for an isothermal piece too") {
  const Barotrope eos = load_barotrope("polytropes:K0=100,gamma0=2,rho1=1e-3,gamma1=1,rho2=2e-3,gamma2=3",
                                       {.mass_per_baryon = 939});
  // p/rho is 0.1 all through the second piece, and then grows as rho^2.
  const State state = at_geometric_density(eos, 4e-3);
  const double internal_energy = 0.1 + 0.1 * std::log(2) + (0.4 - 0.1) / 2;
  CHECK(relative_error(state.pressure * constants::mev_fm3_geometric, 1.6e-3) < 1e-13);
  CHECK(relative_error(state.energy_density * constants::mev_fm3_geometric, 4e-3 * (1 + internal_energy)) <
        1e-13);
}

TEST_CASE("seven polytropes in cgs are a piecewise model, with its usual or with other breaks") {
  const auto [first, second] = GENERATE(std::pair{14.7, 15.0}, std::pair{14.5, 15.2});
  // Read et al. give the last piece of the crust as p = K rho^gamma.
  const double crust_constant = 6.11252036792443e12 * std::pow(2.44033979e7, 1.58424999 - 1.28732904) *
                                std::pow(3.78358138e11, 1.28732904 - 0.62223344) *
                                std::pow(2.62780487e12, 0.62223344 - 1.35692395);
  const double crossing = std::pow(crust_constant / std::pow(10, 34.2 - 3 * first), 1 / (3 - 1.35692395));
  const Barotrope listed = load_barotrope(fmt::format(
      "polytropes:K0=6.11252036792443e12 cgs,gamma0=1.58424999,rho1=2.44033979e7 cgs,gamma1=1.28732904,"
      "rho2=3.78358138e11 cgs,gamma2=0.62223344,rho3=2.62780487e12 g/cm^3,gamma3=1.35692395,"
      "rho4={} cgs,gamma4=3,rho5={} cgs,gamma5=2.5,rho6={} cgs,gamma6=2",
      crossing, std::pow(10, first), std::pow(10, second)));
  const Barotrope piecewise =
      load_barotrope("piecewise:log_p1=34.2,gamma1=3,gamma2=2.5,gamma3=2" +
                     (first == 14.7 ? "" : fmt::format(",log_rho1={},log_rho2={}", first, second)));
  for (const double density : {1e-9, 1e-5, 1e-3, 0.05, 0.15, 0.4, 1.5}) {
    CHECK(relative_error(listed.at_density(density).pressure, piecewise.at_density(density).pressure) <
          1e-11);
    CHECK(relative_error(listed.at_density(density).enthalpy, piecewise.at_density(density).enthalpy) <
          1e-11);
  }
}

TEST_CASE("a sample that LALSimulation would reject is said to be so, and still made") {
  CHECK(load_barotrope(spectral_source({std::log(4.49), 0, 0, 0})).provenance().diagnostics.empty());
  const Barotrope stiff = load_barotrope(spectral_source({std::log(4.51), 0, 0, 0}));
  CHECK(has_kind(stiff, "lal_check"));
  CHECK(stiff.highest().pressure > 7e4);
  CHECK(has_kind(load_barotrope(spectral_source({1, 0, 0, -0.001})), "lal_check"));
}

TEST_CASE("a model that cannot be followed ends there, and says so") {
  // Gamma = 3 - t vanishes at rho = e^3 rho0.
  const Barotrope eos = load_barotrope("spectre:rho0=1e-4,p0=3e-7,rho_u=1e-2,gamma0=3,gamma1=-1");
  CHECK(has_kind(eos, "early_end"));
  CHECK(eos.highest().pressure * constants::mev_fm3_geometric == Approx(3e-7 * std::exp(4.5)).epsilon(1e-4));
  CHECK(has_kind(load_barotrope(spectral_source({1, 0, -1, 0})), "early_end"));
}

TEST_CASE("wild parameters give sound matter or an InputError") {
  std::mt19937_64 generator(17);
  const auto draw = [&generator](double lowest, double highest) {
    return lowest + (highest - lowest) * static_cast<double>(generator() >> 11) * 0x1p-53;
  };
  const auto wild = [&] { return draw(-1, 1) * std::pow(10, draw(-3, 2.1)); };
  const auto scale = [&](double lowest, double highest) { return std::pow(10, draw(lowest, highest)); };
  int made = 0;
  for (int round = 0; round < 100; ++round) {
    for (const std::string& source : {
             spectral_source({draw(-5, 7), wild(), wild(), wild()}),
             fmt::format("spectre:rho0={},p0={},rho_u={},gamma0={},gamma1={},gamma2={}", scale(-12, -2),
                         scale(-20, -2), scale(-4, 2), scale(0, 1.7), wild(), wild()),
             fmt::format("polytropes:K0={},gamma0={},rho1={},gamma1={},rho2={},gamma2={}", scale(-4, 8),
                         scale(0, 1), scale(-20, -3), scale(-4, 1.7), scale(-4, 3), scale(-4, 1.7)),
             fmt::format("causal-analytic:v1={},v2={},v3={},log_p1={},log_p2={}", wild(), wild(), wild(),
                         draw(32.7, 35), draw(35, 38.1)),
             fmt::format("dynamic-polytrope:gamma0={},gamma1={},gamma2={},log_p1={},log_p2={}",
                         scale(-1, 1.7), scale(-1, 1.7), scale(-1, 1.7), draw(32.7, 35), draw(35, 38.1)),
         }) {
      INFO(source);
      try {
        check_finite_and_rising(load_barotrope(source));
        ++made;
      } catch (const InputError&) {
        continue;
      }
    }
  }
  CHECK(made > 350);
}

TEST_CASE("bad parameters of these families are named") {
  const auto [source, text] = GENERATE(table<std::string, std::string>({
      {"spectral:gamma0=1,gamma1=0,gamma2=0", "needs gamma3"},
      {"spectral:gamma0=1,gamma1=1e300,gamma2=0,gamma3=0", "gamma1 must lie between"},
      {"spectral:pca0=0,gamma1=0,pca2=0,pca3=0", "takes NAME=VALUE for pca0"},
      {"spectre:rho0=1e-4,p0=3e-7,rho_u=1e-5,gamma0=2", "rho_u/rho0"},
      {"spectre:rho0=1e-4,p0=3e-7,rho_u=1e-2,gamma0=2,gamma2=1", "needs gamma1"},
      {"spectre:rho0=6e13,p0=3e-7,rho_u=1e-2,gamma0=2", "G = c = Msun = 1"},
      {"polytropes:K0=100,gamma0=1", "gamma0"},
      {"polytropes:K0=100,gamma0=2,rho1=1e-3", "needs gamma1"},
      {"polytropes:K0=100,gamma0=2,gamma1=3", "needs rho1"},
      {"polytropes:K0=100,gamma0=2,rho1=1e-3,gamma1=3,rho2=1e-4,gamma2=2", "rho2 must lie above rho1"},
      {"piecewise:log_p1=34.4,gamma1=3,gamma2=3,gamma3=3,log_rho1=15.1", "log_rho2"},
      {"causal-analytic:v1=0,v2=0,v3=0,log_p1=35,log_p2=34", "must lie above log_p1"},
  }));
  CHECK_THROWS_WITH(load_barotrope(source), Contains(text));
}

}  // namespace eostar::testing
