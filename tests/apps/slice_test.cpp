#include "apps/model_table.hpp"
#include "apps/program.hpp"

#include <filesystem>

namespace eostar::testing {

using Catch::Contains;

namespace {

double max_mass_of(const std::string& source) {
  return eostar_json({"mr", source, "--points", "1"}).at("summary").at("max_mass_msun").get<double>();
}

}  // namespace

TEST_CASE("slice writes cold matter in equilibrium, and says where that leaves the table") {
  const ScratchFolder scratch;
  const std::string folder = scratch.path("new/cold");
  const auto document = eostar_json({"slice", write_model_table(scratch), "-o", folder});
  CHECK(document.at("files").size() == 2);
  CHECK(document.at("slice").at("nb_max").get<double>() == near(1.6, 1e-12));
  REQUIRE(document.at("warnings").size() == 1);
  CHECK_THAT(document["warnings"][0].get<std::string>(), Contains("n_b = 2") && Contains("Y_q = 0.22"));
  CHECK(max_mass_of(folder) == near(polytrope_max_mass, 1e-3));
  const auto point =
      eostar_json({"eval", folder, "--nb", "0.7", "--quantities", "p,additional_1"})["points"][0];
  CHECK(point.at("p").get<double>() == near(ModelMatter(0, 0.7, 0.12).pressure, 1e-9));
  CHECK(point.at("additional_1").get<double>() == near(0.12, 1e-9));
}

TEST_CASE("slice keeps a temperature, an entropy or a charge fraction") {
  const ScratchFolder scratch;
  const std::string table = write_model_table(scratch);
  const std::string folder = scratch.path("out");
  const auto value = [&folder](const char* name) {
    return eostar_json({"eval", folder, "--nb", "1.024"})["points"][0].at(name).get<double>();
  };
  eostar_output({"slice", table, "--t", "7", "--yq", "0.2", "-o", folder});
  CHECK(value("p") == near(ModelMatter(7, 1.024, 0.2).pressure, 1e-10));
  eostar_output({"slice", table, "--entropy", "0.3", "-o", folder});
  CHECK(value("s") == near(0.3, 1e-10));
  CHECK(value("p") == near(ModelMatter(15 / (3 - 1.024), 1.024, 0.1524).pressure, 1e-10));

  const std::string other = scratch.path("other");
  CHECK_THAT(eostar_error(2, {"slice", table, "--t", "50", "-o", other}), Contains("from 0 to 40"));
  CHECK_THAT(eostar_error(1, {"slice", table, "--entropy", "50", "-o", other}), Contains("no slice is left"));
  CHECK_THAT(eostar_error(2, {"slice", table}), Contains("-o FOLDER"));
  CHECK(!std::filesystem::exists(other));
}

TEST_CASE("Star commands slice a table themselves, unless a pair lies beside it, which is never replaced") {
  const ScratchFolder scratch;
  const std::string table = write_model_table(scratch);
  for (const std::string& source : {table, write_model_table(scratch, "cold", {0})}) {
    CHECK(max_mass_of(source) == near(polytrope_max_mass, 1e-3));
    const auto document = eostar_json({"star", source, "--mass", "1.400159729517"});
    CHECK(document["stars"][0].at("radius_km").get<double>() == near(14.15437242918, 1e-3));
    CHECK_THAT(document.at("notes").dump(), Contains("sliced at T = 0 MeV, in beta equilibrium"));
  }
  CHECK_THAT(eostar_error(2, {"slice", table, "-o", scratch.path("cold")}), Contains("another table"));
  eostar_output({"slice", table, "--entropy", "0.35", "-o", scratch.path("warm")});
  CHECK_THAT(eostar_json({"mr", scratch.path("warm")}).at("warnings").dump(), Contains("entropy of 0.35"));

  eostar_output({"slice", table, "--entropy", "1", "-o", scratch.path("warm")});
  CHECK_THAT(eostar_json({"slice", table, "--entropy", "1", "-o", table}).at("notes").dump(),
             Contains("now come from the slice"));
  CHECK(max_mass_of(table) == max_mass_of(scratch.path("warm")));
  CHECK(max_mass_of(table) != near(polytrope_max_mass, 1e-3));
  const std::string before = file_content(table + "/eos.thermo.ns");
  CHECK_THAT(eostar_error(2, {"slice", table + "/eos.thermo", "-o", table + "/."}),
             Contains("never overwritten"));
  CHECK(file_content(table + "/eos.thermo.ns") == before);
}

}  // namespace eostar::testing
