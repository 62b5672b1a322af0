#include "program.hpp"
#include "support/tables.hpp"

#include <filesystem>

using namespace eostar;
using namespace eostar::testing;
using Catch::Contains;

namespace {

/// BSk24 from 0.08 fm^-3 up, with Y_p = 0.1 on every row.
std::string write_core(const ScratchFolder& scratch) {
  const TestTable table = sample_table(load_barotrope("bsk24"), 60, 0.08, 1.2);
  scratch.write("core/eos.compo", table.text([](const State&, std::size_t row) {
    return "0 " + std::to_string(row + 1) + " 0 1 1 11 0.1 0";
  }));
  return write_compose(scratch, "core", table);
}

}  // namespace

TEST_CASE("match writes a whole table, whose stars are those of --crust") {
  const ScratchFolder scratch;
  const std::string core = write_core(scratch);
  const std::string folder = scratch.path("joined");
  const auto result =
      eostar_json({"match", core, "--crust", "bsk24", "-o", folder, "--plot", folder + "/joint.svg"});
  eostar_output({"match", core, "--crust", "bsk24", "-o", folder});
  CHECK(result["joint"]["pressure_residual"] < 1e-10);
  CHECK(result["joint"]["core_start"]["density_fm3"].get<double>() == near(0.08, 1e-3));
  CHECK(result["uncertainty"]["radius_1p4_km"]["min"] <= result["summary"]["radius_1p4_km"]);
  CHECK(result["trials"].size() > 20);
  CHECK(nlohmann::json::parse(file_content(folder + "/match.json"))["joint"] == result["joint"]);
  CHECK_THAT(file_content(folder + "/joint.svg"), Contains("sound speed"));

  const double radius = eostar_json({"mr", "bsk24"})["summary"]["radius_1p4_km"];
  const auto written = eostar_json({"mr", folder, "--strict"});
  CHECK(written["summary"]["radius_1p4_km"].get<double>() == near(radius, 2e-5));
  CHECK(written["comparison"]["radius_1p4_km"]["tabulated"].get<double>() == near(radius, 1e-4));
  CHECK(eostar_json({"mr", folder, "--transition", "p=50,jump=100"})["comparison"].is_null());
  CHECK(eostar_json({"star", core, "--crust", "bsk24", "--mass", "1.4"})["stars"][0]["radius_km"]
            .get<double>() == near(radius, 2e-5));
  const Barotrope joined = load_barotrope(folder);
  CHECK(joined.composition(0.2).at(0).fraction == Approx(0.1));
  CHECK(joined.composition(0.001).empty());
}

TEST_CASE("a folder with the name of a built-in crust changes no comparison") {
  const ScratchFolder scratch;
  const std::string core = write_core(scratch);
  scratch.write("sly/notes", "");
  for (const Words& words : {Words{"match", core, "--crust", "bsk24"}, Words{"check", core}})
    CHECK(run_eostar(words, {.folder = scratch.path()}).output == run_eostar(words).output);
}

TEST_CASE("match refuses to replace its input, and says why there is no joint") {
  const ScratchFolder scratch;
  const std::string core = write_core(scratch);
  CHECK_THAT(eostar_error(2, {"match", core, "--crust", "sly", "-q", "-o", core}),
             Contains("never overwritten"));
  CHECK_FALSE(std::filesystem::exists(core + "/eos.mr"));
  CHECK_THAT(eostar_error(2, {"match", core}), Contains("--crust"));
  CHECK_THAT(eostar_error(2, {"mr", core, "--crust", "sly", "--method", "glue"}),
             Contains("auto, crossing or bridge"));
  CHECK_THAT(
      eostar_error(1, {"match", core, "--crust", "sly", "--crust-end", "0.09", "--core-start", "0.081"}),
      Contains("must all rise"));
}

TEST_CASE("the whole road: a generated table with the SLy crust gives SLy's stars", "[large]") {
  const ScratchFolder scratch;
  eostar_output({"generate", "sly4", "--t", "0.1:10:6:log", "--nb", "0.02:1.6:150:log", "--yq", "0.01:0.4:40",
                 "-o", scratch.path()});
  const auto summary = eostar_json({"mr", scratch.path(), "--crust", "sly"})["summary"];
  CHECK(summary["max_mass_msun"].get<double>() == Approx(2.05).margin(0.015));
  CHECK(summary["radius_1p4_km"].get<double>() == Approx(11.72).margin(0.08));
}
