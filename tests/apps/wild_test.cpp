// Tables as people keep them, read with no options. The right values are from independent solvers.
#include "base/strings.hpp"
#include "program.hpp"

#include <fmt/format.h>

using namespace eostar;
using namespace eostar::testing;
using Catch::Contains;

namespace {

std::string warnings_in(const nlohmann::json& result) { return result["warnings"].dump(); }

/// The words of a command that an error offers, without the program's name and the comment.
Words offered_command(std::string_view line) {
  Words words;
  for (const auto word : split(trim(line.substr(0, line.find('#'))), ' ')) words.emplace_back(word);
  return {words.begin() + 1, words.end()};
}

}  // namespace

TEST_CASE("ordinary files give their star with no options") {
  const auto [file, mass, radius, warning] = GENERATE(table<std::string, double, double, std::string>(
      {{"bare-columns.dat", 2.0706, 11.983, "--columns rho0,p,e --units g/cm^3"},
       {"in-cm.dat", 2.0706, 11.983, "--columns e,p --units cm^-2"},
       {"log10.dat", 2.0706, 11.983, "--columns log10_e,log10_p --units kg/m^3,Pa"},
       {"specific-energy.dat", 2.0706, 11.983, "--columns rho0,specific_energy,p --units kg/m^3,1,Pa"},
       {"counts-title-notes.dat", 2.0706, 11.983, ""},
       {"text-in-skipped-column.dat", 2.0706, 11.983, "--columns x,p,e --units MeV/fm^3"},
       {"names-with-blanks.csv", 2.0706, 11.983, ""},
       {"crust-dip.dat", 2.0706, 11.983, "falls by 38%"},
       {"nan-at-end.dat", 2.0706, 11.983, "moves no stable star"},
       {"wild-tail.dat", 2.111, 12.21, "moves no stable star"},
       {"phase.csv", 2.0481, 11.691, ""},
       {"comma-space.csv", 2.0481, 11.691, ""},
       {"empty-cells.csv", 2.0481, 11.691, ""},
       {"mathematica.dat", 2.0481, 11.691, "--columns nb,e,p --units MeV/fm^3"}}));
  INFO(file);
  const auto result = eostar_json({"mr", input_path(file)});
  CHECK(result["summary"]["max_mass_msun"] == Approx(mass).margin(0.001));
  CHECK(result["summary"]["radius_1p4_km"] == Approx(radius).margin(0.005));
  CHECK_THAT(warnings_in(result), Contains(warning));
  CHECK(run_eostar({"mr", input_path(file), "--strict"}).status == (warning.empty() ? 0 : 2));
  if (!warning.starts_with("--")) return;
  Words pinned{"mr", input_path(file), "--strict"};
  for (const auto word : split(warning, ' ')) pinned.emplace_back(word);
  CHECK(eostar_json(pinned)["summary"] == result["summary"]);
}

TEST_CASE("a table of constant density gives Schwarzschild's interior star") {
  const auto star =
      eostar_json({"star", input_path("uniform-density.dat"), "--central-pressure", "100"})["stars"][0];
  // p/e = 1/5 at the centre gives 2M/R = 1 - ((1 + p/e)/(1 + 3 p/e))^2.
  CHECK(star["compactness"] == near(7.0 / 32, 1e-7));
  CHECK(star["mass_msun"] == near(1.315849, 1e-6));
  CHECK(star["radius_km"] == near(8.882354, 1e-6));
}

TEST_CASE("where several readings fit, each has a command that works, with its maximum mass") {
  const ScratchFolder scratch;
  std::string rows;
  // A bag of B = 60 MeV/fm^3, with G = c = Msun = 1.
  for (int row = 0; row < 60; ++row)
    rows += fmt::format("{} {}\n", (240 + 3.0 * row * row) * 2.8865146e-6, row * row * 2.8865146e-6);
  const ProcessResult refusal = run_eostar({"mr", scratch.write("bag.dat", rows), "--columns", "e,p"});
  const Words lines = lines_of(refusal.errors);
  CHECK(refusal.status == 2);
  REQUIRE(lines.size() == 3);
  for (const std::string& line : {lines[1], lines[2]}) {
    const double mass = eostar_json(offered_command(line))["summary"]["max_mass_msun"];
    CHECK(mass == near(contains(line, "km^-2") ? 1.96368 / 1.476625 : 1.96368, 1e-4));
    CHECK_THAT(line, Catch::EndsWith(fmt::format("maximum mass {:.2f} Msun", mass)));
  }
}

TEST_CASE("a name that is nearly a model's gets a suggestion") {
  const auto [name, model] = GENERATE(table<std::string, std::string>({{"APR4", "pp-apr4"},
                                                                       {"H4", "pp-h4"},
                                                                       {"mpa1", "pp-mpa1"},
                                                                       {"BSk-24", "bsk24"},
                                                                       {"polytrop:K=100", "polytrope:"}}));
  CHECK_THAT(eostar_error(2, {"mr", name}), Contains("did you mean " + model));
  CHECK_THAT(eostar_error(2, {"mr", "results.dat"}), !Contains("did you mean"));
}

TEST_CASE("real tables from public repositories give their stars", "[shared]") {
  NEEDS_SHARED_FOLDER();
  for (const auto& row : read_tsv(shared_path("reference/wild-tables.tsv"))) {
    INFO(row[0]);
    Words words{"mr", shared_path("tables/" + row[0])};
    if (row[1] == "named" || row[1] == "no star") {
      const ProcessResult result = run_eostar(words);
      CHECK(result.status == (row[1] == "named" ? 2 : 1));
      CHECK_THAT(result.errors, Contains(row[1] == "named" ? "python" : "error"));
      continue;
    }
    if (row[1] == "warning") {
      CHECK_THAT(warnings_in(eostar_json(words)), Contains("spans much of the crust"));
      words.insert(words.end(), {"--crust", "sly"});
    }
    const auto summary = eostar_json(words)["summary"];
    CHECK(summary["max_mass_msun"] == Approx(std::stod(row[2])).margin(std::stod(row[3])));
    CHECK(summary["radius_1p4_km"] == Approx(std::stod(row[4])).margin(std::stod(row[5])));
    CHECK(summary["lambda_1p4"] == Approx(std::stod(row[6])).margin(std::stod(row[7])));
  }
}
