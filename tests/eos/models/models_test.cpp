#include <eostar/load.hpp>
#include "support/catch.hpp"
#include "support/stars.hpp"

using namespace eostar;
using namespace eostar::testing;
using Catch::Contains;

TEST_CASE("every listed model loads without a repair") {
  CHECK(built_in_models().size() == 30);
  for (const auto& model : built_in_models()) {
    INFO(model.name);
    CHECK(load_barotrope(model.name, {.strict = true}).at_pressure(100).sound_speed_squared > 0);
  }
}

TEST_CASE("a polytrope has its closed form, whatever the mass per baryon") {
  const double mass = GENERATE(931.49410242, 939.565);
  const State state =
      load_barotrope("Polytrope:k=100, gamma=2", {.mass_per_baryon = mass}).at_enthalpy(std::log(1.256));
  CHECK(relative_error(state.density * mass * constants::mev_fm3_geometric, 1.28e-3) < 1e-14);
  CHECK(relative_error(state.pressure * constants::mev_fm3_geometric, 1.6384e-4) < 1e-14);
}

TEST_CASE("a piecewise polytrope has its parameters, for an isothermal piece too") {
  const double gamma = GENERATE(2.988, 1.0, 0.8);
  const auto eos = load_barotrope("piecewise:log_p1=34.384,gamma1=3.005,gamma2=" + std::to_string(gamma) +
                                  ",gamma3=2.851");
  const auto pressure = [&](double log_density) {
    return eos.at_density(std::pow(10, log_density) / constants::mev_fm3_g_cm3 / eos.mass_per_baryon())
               .pressure *
           constants::mev_fm3_dyn_cm2;
  };
  CHECK(std::log10(pressure(14.6)) == Approx(34.384 - 0.3005).margin(1e-12).epsilon(0));
  CHECK(std::log10(pressure(15.2)) == Approx(34.384 + 0.3 * gamma + 0.2 * 2.851).margin(1e-12).epsilon(0));
  CHECK(pressure(13) == Approx(3.593885515256112e13 * std::pow(1e13, 1.35692395)).epsilon(1e-6));
}

TEST_CASE("the bag model has its closed form") {
  const auto eos = load_barotrope("bag:B=60");
  CHECK(eos.self_bound());
  CHECK(*eos.surface_chemical_potential() == Approx(837.25652423).epsilon(1e-10));
  CHECK(eos.at_pressure(100).energy_density == Approx(540).epsilon(1e-14));
}

TEST_CASE("bad parameters are named") {
  CHECK_THROWS_WITH(load_barotrope("polytrope:K=100"), Contains("gamma=VALUE"));
  CHECK_THROWS_WITH(load_barotrope("polytrope:K=-1,gamma=2"), Contains("positive"));
  CHECK_THROWS_WITH(load_barotrope("polytrope:K=1,gamma=1"), Contains("gamma"));
  CHECK_THROWS_WITH(load_barotrope("bag:B=60,C=1"), Contains("C=1"));
  CHECK_THROWS_WITH(load_barotrope("bag:B=nan"), Contains("must be a number"));
  CHECK_THROWS_WITH(load_barotrope("piecewise:log_p1=36,gamma1=1.5,gamma2=3,gamma3=3"),
                    Contains("does not meet the crust"));
  CHECK_THROWS_WITH(load_barotrope("sly", {.transition = Transition{1e9, 1, 1}}), Contains("outside"));
  CHECK_THROWS_WITH(load_barotrope("no-such-eos"), Contains("eostar list"));
}
