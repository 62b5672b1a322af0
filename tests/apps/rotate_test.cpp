#include "program.hpp"
#include "support/hdf5.hpp"

using namespace eostar::testing;
using Catch::Contains;

TEST_CASE("rotate gives the design's keys, a profile and a section", "[large]") {
  const ScratchFolder scratch;
  const auto result = eostar_json({"rotate", "polytrope:K=100,gamma=2", "--central-enthalpy",
                                   "0.22793206804600694", "--axis-ratio", "0.7", "--profile",
                                   scratch.path("star.h5"), "--plot", scratch.path("star.svg")});
  const auto& star = result["stars"].at(0);
  // LORENE's values.
  CHECK(star["mass_msun"].get<double>() == near(1.62728932, 1e-6));
  CHECK(star["angular_momentum_gmsun2_c"].get<double>() == near(1.50375031, 1e-6));
  CHECK(star["isco_radius_km"].is_null());
  for (const auto* key :
       {"baryon_mass_msun", "radius_km", "inertia_1e45_g_cm2", "central_density_fm3",
        "central_pressure_mev_fm3", "central_energy_density_mev_fm3", "central_enthalpy", "frequency_hz",
        "axis_ratio", "t_over_w", "quadrupole", "grv2", "grv3", "error_estimate"})
    CHECK(star.at(key).is_number());
  const auto file = read_hdf5(scratch.path("star.h5"));
  const auto& factors = file.at("star_0/metric_b");
  REQUIRE(factors.shape == std::vector<std::size_t>{65, 257});
  CHECK(factors.values[64 * 257 + 128] * file.at("star_0/coordinate_radius_km").values[128] ==
        near(star["radius_km"], 1e-9));
  CHECK(file.at("star_0").attributes.at("mass_msun").values.at(0) == star["mass_msun"]);
  CHECK_THAT(file_content(scratch.path("star.svg")), Contains("surface"));
}

TEST_CASE("rotate solves a sequence, and fails a star that misses its tolerance", "[large]") {
  const ScratchFolder scratch;
  const auto result = eostar_json({"rotate", "pp-sly", "--sequence", "frequency=716", "--points", "9",
                                   "--tolerance", "1e-4", "--plot", scratch.path("a.svg")});
  CHECK(result["stars"].size() >= 9);
  CHECK(result["summary"]["turning_points"].at(0)["mass_msun"] == result["summary"]["max_mass_msun"]);
  CHECK_THAT(file_content(scratch.path("a.svg")), Contains("716 Hz"));

  const ProcessResult bare =
      run_eostar({"rotate", "bag:B=60", "--central-enthalpy", "0.2", "--kepler", "--format", "json"});
  CHECK(bare.status == 1);
  CHECK_THAT(bare.errors, Contains("tolerance 1e-06 is not reached"));
  CHECK(nlohmann::json::parse(bare.output)["stars"][0]["converged"] == false);
  CHECK_THAT(eostar_error(1, {"rotate", "pp-sly", "--mass", "0.6", "--frequency", "716"}),
             Contains("above this star's Kepler frequency"));
}

TEST_CASE("rotate needs one spin and one star, or a sequence alone") {
  CHECK_THAT(eostar_error(2, {"rotate", "pp-sly", "--mass", "1.4"}), Contains("exactly one of --frequency"));
  CHECK_THAT(eostar_error(2, {"rotate", "pp-sly", "--mass", "1.4", "--kepler", "--frequency", "5"}),
             Contains("exactly one"));
  CHECK_THAT(eostar_error(2, {"rotate", "pp-sly", "--kepler"}), Contains("choose the star"));
  CHECK_THAT(eostar_error(2, {"rotate", "pp-sly", "--sequence", "kepler", "--mass", "1.4"}),
             Contains("takes no star"));
  CHECK_THAT(eostar_error(2, {"rotate", "pp-sly", "--sequence", "spin=3"}), Contains("baryon-mass=M"));
}
