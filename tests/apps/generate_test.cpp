#include <eostar/table_properties.hpp>
#include "program.hpp"

#include <filesystem>

using namespace eostar;
using namespace eostar::testing;
using Catch::Contains;

TEST_CASE("generate writes a table from which SLy4's saturation comes back") {
  const ScratchFolder scratch;
  const auto result = eostar_json({"generate", "sly4", "--t", "0.1", "--nb", "0.1:0.25:16", "--yq",
                                   "0.45:0.55:11", "--no-leptons", "-o", scratch.path("new/sly4")});
  CHECK(result.at("eos").at("name") == "sly4");
  CHECK(result.at("axes").at("nb").at("points") == 16);
  CHECK(result.at("files").size() == 6);
  CHECK_THAT(result.at("notes").at(0).get<std::string>(), Contains("no nuclei"));
  const Table table = load_table(scratch.path("new/sly4"), {.strict = true});
  CHECK(table.stored_quantities().size() == 7);
  const NuclearMatter matter = nuclear_matter(table).value();
  CHECK(matter.saturation_density == near(0.1595, 1e-3));
  CHECK(matter.binding_energy == near(15.97, 1e-3));
  CHECK(matter.incompressibility == near(229.9, 1e-3));
  CHECK(matter.symmetry_energy == near(32.0, 1e-3));
  CHECK(matter.symmetry_slope == near(45.9, 2e-3));
}

TEST_CASE("a generated SLy4 table has the published maximum mass") {
  const ScratchFolder scratch;
  const Words words{"generate", "sly4",         "--t",     "0.1", "--nb",        "0.05:1.6:60:log",
                    "--yq",     "0.01:0.31:16", "--muons", "-o",  scratch.path()};
  CHECK_THAT(eostar_output(words), Contains("eos.thermo"));
  CHECK(eostar_json({"mr", scratch.path()}).at("summary").at("max_mass_msun").get<double>() ==
        near(2.05, 0.005));
}

TEST_CASE("generate takes every force that list names") {
  const ScratchFolder scratch;
  const auto forces = eostar_json({"list"}).at("generate");
  REQUIRE(!forces.empty());
  for (const auto& force : forces) {
    const auto result =
        eostar_json({"generate", force.at("name"), "--t", "0", "--yq", "0.1", "-o", scratch.path()});
    CHECK(result.at("axes").at("nb") == nlohmann::json({{"points", 301}, {"min", 1e-12}, {"max", 1}}));
  }
}

TEST_CASE("generate refuses bad usage before it writes anything") {
  const auto [options, cause] = GENERATE(table<Words, std::string>({
      {Words{"sly5"}, "one of the forces sly4"},
      {Words{"sly4", "--t", "-1"}, "T in MeV must be 0 or"},
      {Words{"sly4", "--nb", "0"}, "n_b in fm^-3 must lie"},
      {Words{"sly4", "--yq", "0.3,0.2"}, "Y_q: the axis must rise"},
      {Words{"sly4", "--t", "1:2:100000"}, "the limit is"},
      {Words{"sly4", "--muons", "--no-leptons"}, "cannot have muons"},
  }));
  const ScratchFolder scratch;
  Words words{"generate", "-o", scratch.path("table")};
  words.insert(words.end(), options.begin(), options.end());
  CHECK_THAT(eostar_error(2, words), Contains(cause));
  CHECK(!std::filesystem::exists(scratch.path("table")));
}

TEST_CASE("generate needs a folder, and keeps its parameter file") {
  CHECK_THAT(eostar_error(2, {"generate", "sly4"}), Contains("-o FOLDER"));
  const ScratchFolder scratch;
  const std::string text = "t0=-1800 t1=0 t2=0 t3=12871 x0=0 x1=0 x2=0 x3=0 alpha=1/3\n";
  const std::string file = scratch.write("eos.micro", text);
  CHECK_THAT(eostar_error(2, {"generate", file, "--t", "0", "--nb", "0.1", "-q", "-o", scratch.path()}),
             Contains("never overwritten"));
  CHECK(file_content(file) == text);
  CHECK(!std::filesystem::exists(scratch.path("eos.thermo")));
}
