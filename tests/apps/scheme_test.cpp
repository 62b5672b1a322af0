// The logarithmic scheme, other units and the sinh axis, as the commands give them.
#include "apps/model_table.hpp"
#include "apps/program.hpp"
#include "common/axis_option.hpp"
#include "support/hdf5.hpp"

#include <cmath>
#include <numbers>

namespace eostar::testing {

using Catch::Contains;

namespace {

std::string generate_sly4(const ScratchFolder& scratch, const char* folder, const char* temperatures,
                          const char* densities) {
  eostar_output({"generate", "sly4", "--t", temperatures, "--nb", densities, "--yq", "0.2,0.3", "-o",
                 scratch.path(folder)});
  return scratch.path(folder);
}

/// Of photons and massless pairs, in MeV/fm^3.
double radiation_pressure(double temperature) {
  return 11 * std::numbers::pi * std::numbers::pi / 180 * temperature *
         std::pow(temperature / 197.3269804, 3);
}

}  // namespace

TEST_CASE("eval warns of a coarse grid with the size of the error, and --scheme log mends it") {
  const ScratchFolder scratch;
  Words words{"eval", generate_sly4(scratch, "coarse", "10:40:8:log", "1e-12:1e-6:19:log"),
              "--t",  "23",
              "--nb", "1.5e-10",
              "--yq", "0.25"};
  const auto manual = eostar_json(words);
  const double error = manual.at("points")[0].at("p").get<double>() / radiation_pressure(23) - 1;
  CHECK(error > 0.3);
  CHECK_THAT(manual.at("warnings").dump(), Contains("too coarse") && Contains("% from --scheme log"));
  words.insert(words.end(), {"--scheme", "log"});
  const auto log = eostar_json(words);
  CHECK(log.at("warnings").empty());
  CHECK(log.at("points")[0].at("p").get<double>() == near(radiation_pressure(23), 1e-3));
  CHECK(log.at("points")[0].at("cs2").get<double>() == near(1.0 / 3, 1e-3));
  words.back() = "ln";
  CHECK_THAT(eostar_error(2, words), Contains("--scheme must be manual or log"));
}

TEST_CASE("slice warns between coarse temperatures, unless it works in logarithms") {
  const ScratchFolder scratch;
  Words words{"slice", generate_sly4(scratch, "coarse", "0.01:100:5:log", "0.2:1:9:log"),
              "--t",   "30",
              "--yq",  "0.2",
              "-o",    scratch.path("slice")};
  CHECK_THAT(eostar_json(words).at("warnings").dump(), Contains("too coarse"));
  words.insert(words.end(), {"--scheme", "log"});
  CHECK(eostar_json(words).at("warnings").empty());
}

TEST_CASE(
    "An export of a coarse table has the sound speed of radiation, and the pressure between its nodes") {
  const ScratchFolder scratch;
  const std::string file = scratch.path("out.h5");
  const std::string table =
      generate_sly4(scratch, "coarse", "10:40:8:log", "1e-12,2e-12,5e-12,1e-11,3e-11,1e-10,1e-9");
  eostar_output({"export", table, "--to", "pycompose", "-o", file});
  const auto own_grid = read_hdf5(file);
  for (const double speed : own_grid.at("cs2").values) CHECK(speed == near(1.0 / 3, 1e-3));

  const auto document = eostar_json({"export", table, "--to", "stellarcollapse", "-o", file});
  CHECK_THAT(document.at("warnings").dump(), Contains("even steps in ln n_b") && !Contains("coarse for"));
  const auto data = read_hdf5(file);
  const std::size_t densities = data.at("logrho").values.size();
  for (std::size_t place = 0; place < 8 * densities; ++place) {
    const double temperature = std::pow(10, data.at("logtemp").values[place / densities]);
    CHECK(std::pow(10, data.at("logpress").values[place]) ==
          near(radiation_pressure(temperature) * 1.602176634e33, 1e-3));
    CHECK(data.at("gamma").values[place] == near(4.0 / 3, 1e-3));
  }
  const auto warnings = [&](const char* temperatures) {
    const std::string other = generate_sly4(scratch, "other", temperatures, "0.2:0.4:5:log");
    return eostar_json({"export", other, "--to", "pycompose", "-o", file}).at("warnings").dump();
  };
  CHECK_THAT(warnings("1:16:5:log"), Contains("a factor of 2 apart"));
  CHECK_THAT(warnings("0:20:11"), !Contains("apart"));
  CHECK_THAT(eostar_error(2, {"export", "sly", "--to", "lal", "--scheme", "log", "-o", file}),
             Contains("--scheme is for"));
}

TEST_CASE("eval gives cgs and kelvin, and names the units in every format") {
  const ScratchFolder scratch;
  const Words words{
      "eval",  write_model_table(scratch), "--t",       "10", "--nb", "0.3", "--yq", "0.1", "--quantities",
      "p,e,s", "--output-units",           "cgs,kelvin"};
  const auto with = [&words](const Words& more) {
    Words longer = words;
    longer.insert(longer.end(), more.begin(), more.end());
    return longer;
  };
  const ModelMatter exact(10, 0.3, 0.1);
  const auto document = eostar_json(words);
  const auto& point = document.at("points")[0];
  CHECK(point.at("t").get<double>() == near(1.160451812e11, 1e-9));
  CHECK(point.at("nb").get<double>() == near(3e38, 1e-12));
  CHECK(point.at("p").get<double>() == near(exact.pressure * 1.602176634e33, 1e-12));
  CHECK(point.at("e").get<double>() == near(0.3 * exact.energy * 1.78266192163e12, 1e-10));
  CHECK(point.at("s").get<double>() == near(exact.entropy, 1e-12));
  CHECK((document.at("units").at("t") == "K" && document.at("units").at("p") == "dyn/cm^2"));
  CHECK_THAT(lines_of(eostar_output(words)).at(1), Contains("K") && Contains("cm^-3") && Contains("g/cm^3"));
  CHECK(lines_of(eostar_output(with({"--format", "csv"}))).at(0) ==
        "t [K],nb [cm^-3],yq,p [dyn/cm^2],e [g/cm^3],s,status");
  eostar_output(with({"-o", scratch.path("out.h5")}));
  const auto data = read_hdf5(scratch.path("out.h5"));
  CHECK(data.at("t").values.at(0) == near(1.160451812e11, 1e-9));
  CHECK(data.at("p").values.at(0) == near(exact.pressure * 1.602176634e33, 1e-12));
}

TEST_CASE("eval lists and gives the further quantities, which all does not select") {
  const ScratchFolder scratch;
  const std::string table = write_model_table(scratch);
  CHECK_THAT(eostar_output({"eval", table, "--list"}),
             Contains("gamma_e") && Contains("X_p") && !Contains("e_sym"));
  const auto point = [&table](const char* names) {
    return eostar_json({"eval", table, "--t", "10", "--nb", "0.3", "--yq", "0.1", "--quantities", names})
        .at("points")[0];
  };
  CHECK(point("X_p").at("X_p").get<double>() == near(0.1, 1e-12));
  CHECK(point("n_s").at("n_s") == 0);
  CHECK(!point("all").contains("gamma_e"));
}

TEST_CASE("An AXIS may be the manual's sinh axis, and may begin with zero") {
  // sinh(2 f)/sinh(f) = 3 makes sinh(3 f)/sinh(f) = 8.
  CHECK_THAT(app::parse_axis("0,0.5:4:3:sinh", "--t"),
             Catch::Matchers::Approx(std::vector{0.0, 0.5, 1.5, 4.0}).epsilon(1e-13));
  CHECK(app::parse_axis("0,1:100:3:log", "--t") == std::vector<double>{0, 1, 10, 100});
  for (const char* bad :
       {"0:4:3:sinh", "1:2:3:sinh", "1:1:1:sinh", "0,1:4:3", "1,2:9:3:log", "0,0,1:9:3:log", "1:9:3:log,0"}) {
    CAPTURE(bad);
    CHECK_THROWS_WITH(app::parse_axis(bad, "--t"), Contains("--t"));
  }
}

}  // namespace eostar::testing
