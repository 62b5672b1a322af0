#include <eostar/load.hpp>
#include "apps/program.hpp"

#include <filesystem>

namespace eostar::testing {

using Catch::Contains;

TEST_CASE("The program and each command explain themselves") {
  CHECK(eostar_output({"--version"}) == "eostar " EOSTAR_VERSION "\n");
  const std::string overview = eostar_output({"--help"});
  for (const std::string command : {"mr", "star", "list"}) {
    CHECK_THAT(overview, Contains("\n  " + command + " "));
    CHECK_THAT(eostar_output({command, "--help"}),
               Contains("Examples:\n  eostar " + command) && Contains("--format"));
  }
  CHECK_THAT(eostar_output({"star", "-h"}), Contains("Msun") && Contains("MeV/fm^3"));
}

TEST_CASE("Bad usage and bad input end with status 2 and name the cause") {
  const auto [words, cause] = GENERATE(table<Words, std::string>({
      {Words{}, "name a command"},
      {Words{"radius", "sly"}, "'radius'"},
      {Words{"mr"}, "EOS"},
      {Words{"mr", "sly", "bsk24"}, "bsk24"},
      {Words{"mr", "sly", "--colour"}, "--colour"},
      {Words{"mr", "no-such-table"}, "no-such-table"},
      {Words{"mr", "sly", "--points", "0"}, "--points"},
      {Words{"mr", "sly", "--points", "2.5"}, "--points"},
      {Words{"mr", "sly", "--points", "1e30"}, "--points"},
      {Words{"mr", "sly", "--mass", "1.4,heavy"}, "'heavy'"},
      {Words{"mr", "sly", "--mass", "nan"}, "--mass"},
      {Words{"mr", "sly", "--mass", "-1"}, "mass"},
      {Words{"mr", "sly", "--mass", "1.4", "--mass", "2"}, "--mass"},
      {Words{"mr", "sly", "--tolerance", "0"}, "tolerance"},
      {Words{"mr", "sly", "--threads", "-1"}, "--threads"},
      {Words{"mr", "sly", "--transition", "p=50"}, "jump"},
      {Words{"mr", "sly", "--mass-per-baryon", "0"}, "baryon"},
      {Words{"mr", "sly", "--plot", "curve.png"}, "SVG"},
      {Words{"mr", "sly", "-o", "--strict"}, "--output"},
      {Words{"star", "sly", "--mass", "1.4", "--format", "mr"}, "table, csv, json"},
      {Words{"star", "sly", "--mass", "1.4", "--profile", "-"}, "standard output"},
  }));
  CHECK_THAT(eostar_error(2, words), Contains(cause));
}

TEST_CASE("A star that does not exist ends with status 1 and the limit, and leaves no file") {
  const ScratchFolder scratch;
  CHECK_THAT(eostar_error(1, {"mr", "pp-sly", "--mass", "1.4,2.3", "-o", scratch.path("stars.csv"), "--plot",
                              scratch.path("plot.svg")}),
             Contains("2.3") && Contains("2.048"));
  CHECK_THAT(eostar_error(1, {"star", "pp-sly", "--mass", "2.3", "--profile", scratch.path("profile.csv")}),
             Contains("2.048"));
  CHECK(std::filesystem::is_empty(scratch.path()));
}

TEST_CASE("Messages go to standard error and into JSON, and --quiet keeps only errors on the screen") {
  Words words{"mr", "pp-apr4", "--transition", "p=900,jump=0", "--format", "json"};
  const ProcessResult loud = run_eostar(words);
  const auto document = nlohmann::json::parse(loud.output);
  REQUIRE(document.at("notes").size() == 1);
  REQUIRE(document.at("warnings").size() == 1);
  const std::string note = "note: " + document.at("notes")[0].get<std::string>();
  CHECK(lines_of(loud.errors) == Words{note, "warning: " + document.at("warnings")[0].get<std::string>()});

  words.emplace_back("--quiet");
  const ProcessResult quiet = run_eostar(words);
  CHECK(quiet.errors.empty());
  CHECK(quiet.output == loud.output);

  Words failing{"star", "pp-apr4", "--transition", "p=900,jump=0", "--mass", "3"};
  const Words messages = lines_of(run_eostar(failing).errors);
  REQUIRE(messages.size() == 2);
  CHECK(messages[0] == note);
  failing.emplace_back("--quiet");
  CHECK(lines_of(run_eostar(failing).errors) == Words{messages[1]});
}

TEST_CASE("list shows every built-in model in each format") {
  const std::vector<BuiltInModel> models = built_in_models();
  const auto listed = eostar_json({"list"}).at("models");
  const Words table = lines_of(eostar_output({"list"}));
  const Words csv = lines_of(eostar_output({"list", "--format", "csv"}));
  REQUIRE(listed.size() == models.size());
  REQUIRE(table.size() > models.size() + 2);
  CHECK_THAT(table[models.size() + 2], Contains("eostar generate"));
  REQUIRE(csv.size() == models.size() + 1);
  CHECK(csv[0] == "name,description,reference");
  for (std::size_t index = 0; index < models.size(); ++index) {
    const std::string& name = models[index].name;
    CHECK(listed[index].at("name") == name);
    CHECK(table[index + 1].starts_with(name + " "));
    CHECK((csv[index + 1].starts_with(name + ",") || csv[index + 1].starts_with('"' + name + "\",")));
  }
}

}  // namespace eostar::testing
