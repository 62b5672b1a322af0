// The bugs of the original program, none of which may come back.
#include "apps/compose/folder.hpp"
#include "base/strings.hpp"
#include "support/hdf5.hpp"

#include <cmath>

namespace eostar::testing {

using Catch::Contains;

TEST_CASE("compose: a point without beta equilibrium is named and left out") {
  const ComposeFolder folder({.charges = {0.15, 0.17, 0.18, 0.19, 0.2}});
  folder.list({"0 0.2 0", "0 0.1 0", "0 0.4 0"}, "1 0");
  const ProcessResult run = folder.run();
  CHECK(run.status == 0);
  CHECK_THAT(run.errors,
             Contains("eos.parameters:10: beta equilibrium at T = 0 MeV, n_b = 0.1 fm^-3 lies below"));
  CHECK_THAT(run.errors,
             Contains("eos.parameters:11: beta equilibrium at T = 0 MeV, n_b = 0.4 fm^-3 lies above"));
  const NumberRows rows = folder.rows("eos.table");
  REQUIRE(rows.size() == 1);
  CHECK(rows[0][2] == near(PolynomialMatter::beta_charge(0, 0.2), 1e-12));
  CHECK(folder.rows("eos.beta").size() == 2);
  for (const auto& row : folder.rows("eos.beta"))
    CHECK(row[1] == near(PolynomialMatter::beta_charge(0, row[0]), 1e-12));
  CHECK(folder.run("3\n", {"--strict"}).status == 1);

  folder.select({.format = "2"});
  REQUIRE(folder.run().status == 0);
  const auto file = read_hdf5(folder.path("eoscompose.h5"));
  CHECK(file.at("Thermo_qty/thermo").values[0] == rows[0][3]);
  CHECK(std::isnan(file.at("Thermo_qty/thermo").values[1]));
  CHECK(std::isnan(file.at("Parameters/yq").values[2]));
  CHECK(file.at("Parameters/nb").values[2] == 0.4);

  folder.list({"0 0.1 0"}, "1 0");
  CHECK(folder.run().status == 1);
}

TEST_CASE("compose: additional quantities follow their indices") {
  const ComposeFolder folder(PolynomialMatter{});
  folder.select({"0 1 0", "2"});
  CHECK(folder.tabulate().at(0).at(3) == near(8, 1e-13));
}

TEST_CASE("compose: eos.info.json states beta equilibrium and small bounds truly") {
  const ComposeFolder folder(PolynomialMatter{});
  for (const bool beta : {false, true}) {
    folder.grid("1e-12 0.2 0.3\n1 0.3 0.3\n2 2 1\n1 0 0", beta ? "1 0" : "0 0");
    REQUIRE(folder.tabulate().size() == 4);
    const auto info = nlohmann::json::parse(folder.text("eos.info.json"));
    CHECK(info["beta_equi"] == (beta ? "true" : "false"));
    CHECK(info["columns"]["1"]["min"] == "1e-12");
    CHECK(info["columns"]["2"]["min"] == ".2000000");
  }
}

TEST_CASE("compose: an HDF5 grid keeps every solved coordinate") {
  const ComposeFolder folder(PolynomialMatter{});
  folder.select({.format = "2"});
  const std::array densities{0.2, 0.3};
  folder.grid("1 0.2 0\n15 0.3 0\n2 2 1\n0 0 0", "1 0");
  REQUIRE(folder.run().status == 0);
  auto file = read_hdf5(folder.path("eoscompose.h5"));
  CHECK(file.at("Parameters").attributes.at("pointsyq").values[0] == 4);
  for (std::size_t index = 0; index < 4; ++index) {
    CHECK(file.at("Parameters/yq").values.at(index) ==
          near(PolynomialMatter::beta_charge(index < 2 ? 1 : 15, densities[index % 2]), 1e-12));
  }
  folder.grid("0.5 0.2 0.2\n1 0.3 0.4\n2 2 2\n0 0 0", "0 1");
  REQUIRE(folder.run().status == 0);
  file = read_hdf5(folder.path("eoscompose.h5"));
  CHECK(file.at("Parameters/entropy").values == std::vector{0.5, 1.0});
  for (std::size_t index = 0; index < 8; ++index) {
    CHECK(PolynomialMatter::entropy(file.at("Parameters/t").values.at(index), densities[index % 2],
                                    index < 4 ? 0.2 : 0.4) == near(index % 4 < 2 ? 0.5 : 1, 1e-12));
  }
}

TEST_CASE("compose: a cold table in n_b and Y_q has a sound speed and true errors") {
  const PolynomialMatter matter{.temperatures = {0}};
  const ComposeFolder folder(matter);
  folder.select({.counts = "3 0 0", .indices = "12 15 19", .error_count = "4", .errors = "5 6 7 8"});
  const auto row = folder.tabulate().at(0);
  const auto pressure = [](double density) { return PolynomialMatter::pressure(0, density, 0.3); };
  const double enthalpy = matter.free_energy(0, 0.25, 0.3) + pressure(0.25) / 0.25;
  CHECK(row[3] == near((pressure(0.25001) - pressure(0.24999)) / 2e-5 / enthalpy, 1e-7));
  for (std::size_t column = 4; column < 10; ++column) CHECK(row.at(column) == Approx(0).margin(1e-10));
}

TEST_CASE("compose: a table in T and Y_q has its derivatives in their places") {
  const PolynomialMatter matter{.densities = {0.2}};
  const ComposeFolder folder(matter);
  folder.select({.counts = "0 0 6", .indices = "4 6 7 5 9 10", .error_count = "2", .errors = "5 6"});
  const auto row = folder.tabulate().at(0);
  for (const std::size_t column : {3U, 4U, 5U, 9U, 10U}) CHECK(row.at(column) == 0);
  CHECK(row[6] == near(0.02 * 3, 1e-9));
  CHECK(row[7] == near(matter.charge_slope(3, 0.2, 0.3), 1e-9));
  CHECK(row[8] == near(8 * 28 + 400, 1e-9));
}

TEST_CASE("compose: a cold lepton-free table gives all nuclear-matter parameters") {
  const ComposeFolder folder({.temperatures = {0}, .lepton_flag = 0});
  const ProcessResult run = folder.run();
  CHECK(lines_of(run.output).size() == 6);
  const NumberRows report = folder.rows("eos.report");
  const std::array exact{0.16, 16.0, 230.4, -398.131, 24.72, 40.32, -23.04};
  for (std::size_t index = 0; index < exact.size(); ++index)
    CHECK(report.at(37 + 2 * index).at(0) == exact[index]);
}

TEST_CASE("compose: the side reports do not stop a request") {
  SECTION("a lepton-free table that ends below Y_q = 0.5") {
    const ComposeFolder folder({.charges = {0.1, 0.2, 0.3, 0.4}, .lepton_flag = 0});
    CHECK(folder.tabulate().at(0).at(3) == near(PolynomialMatter::pressure(3, 0.25, 0.3), 1e-12));
  }
  SECTION("a hole where cold matter is in equilibrium") {
    const ComposeFolder folder(PolynomialMatter{});
    Words lines = lines_of(folder.text("eos.thermo"));
    std::erase_if(lines, [](const std::string& line) { return line.starts_with("1 1 2 "); });
    folder.write("eos.thermo", join(lines, "\n"));
    folder.list({"20 0.4 0.5"});
    CHECK(folder.tabulate().at(0).at(3) == near(PolynomialMatter::pressure(20, 0.4, 0.5), 1e-12));
  }
  SECTION("a report that cannot be written") {
    const ComposeFolder folder(PolynomialMatter{});
    folder.write("eos.report/other", "");
    CHECK_THAT(folder.run().errors, Contains("warning: eos.report: cannot be written"));
    CHECK(folder.rows("eos.table").size() == 1);
  }
}

TEST_CASE("compose: a comment does not end a table, and bad rows are refused") {
  const ComposeFolder folder(PolynomialMatter{});
  const std::string thermo = folder.text("eos.thermo");
  folder.write("eos.thermo", replace_all(thermo, "\n1 2 1 ", "\n# comment\n1 2 1 "));
  CHECK(folder.tabulate().at(0).at(3) == near(PolynomialMatter::pressure(3, 0.25, 0.3), 1e-12));
  folder.write("eos.thermo", replace_all(thermo, "\n1 2 1 ", "\n1 2 1 oops "));
  CHECK_THAT(folder.refusal(), Contains("eos.thermo:7: "));
  folder.write("eos.thermo", replace_all(thermo, "\n1 2 1 ", "\n1 9 1 "));
  CHECK_THAT(folder.refusal(), Contains("eos.thermo:7: the density index 9 is outside"));
}

TEST_CASE("compose: eos.init is never trusted, and never left empty") {
  const ComposeFolder folder(PolynomialMatter{});
  REQUIRE(folder.run("999\n").status == 0);
  const std::string init = folder.text("eos.init");
  folder.write("eos.init", "0 1 0 0 0\n0 0\n1e-7 1.5\n0 0\n0 0\n1 0 7 0\n0 0\n\n\n0\n\n");
  CHECK_THAT(folder.run().errors, Contains("eos.init: does not describe this table"));
  CHECK(folder.text("eos.init") == init);
  CHECK(folder.rows("eos.table").size() == 1);
  folder.remove("eos.init");
  folder.remove("eos.yq");
  CHECK_THAT(folder.refusal(), Contains("eos.yq is missing"));
  CHECK(!folder.has("eos.init"));
}

TEST_CASE("compose: unknown indices and NaN coordinates are refused") {
  const ComposeFolder folder(PolynomialMatter{});
  const auto refusal = [&folder](const QuantityLines& lines) {
    folder.select(lines);
    return folder.refusal();
  };
  CHECK_THAT(refusal({.composition_counts = "1 0", .composition = "100"}),
             Contains("eos.quantities:8: the table has no particle 100; it has 10, 11"));
  CHECK_THAT(refusal({.microscopic_count = "1", .microscopic = "11040"}),
             Contains(":12: the table has no micro"));
  CHECK_THAT(refusal({.indices = "0"}), Contains(":4: the table has no regular quantity 0"));
  CHECK_THAT(refusal({"0 0 1", "11"}), Contains("no derivative 11"));
  CHECK_THAT(refusal({.error_count = "1", .errors = "9"}), Contains("no error quantity 9"));
  CHECK(!folder.has("eos.table"));
  folder.list({"3 NaN 0.3"});
  CHECK_THAT(refusal({}), Contains("eos.parameters:9: n_b = nan fm^-3 is not a number"));
}

TEST_CASE("compose: a lepton flag of 2 means no leptons in the errors too") {
  const ComposeFolder folder({.lepton_flag = 2});
  folder.select({.error_count = "4", .errors = "1 2 3 4"});
  const auto row = folder.tabulate().at(0);
  for (std::size_t column = 4; column < 8; ++column) CHECK(row.at(column) == Approx(0).margin(1e-10));
}

TEST_CASE("compose: a beta flag of 2 means no for a grid too") {
  const ComposeFolder folder(PolynomialMatter{});
  folder.grid("3 0.25 0.3\n3 0.25 0.3\n1 1 1\n0 0 0", "2 0");
  CHECK(folder.tabulate().at(0).at(2) == 0.3);
}

TEST_CASE("compose: fixed entropy needs a temperature axis") {
  const ComposeFolder folder({.temperatures = {5}});
  folder.list({"1 0.25 0.3"}, "0 1");
  CHECK_THAT(folder.refusal(), Contains("eos.parameters:4: the table has no temperature axis"));
  CHECK(!folder.has("eos.table"));
}

TEST_CASE("compose: tables in parts are read whole") {
  const ComposeFolder folder(PolynomialMatter{});
  folder.select({"1 2 0", "1 1 2", "2 1", "10 11 998"});
  const NumberRows whole = folder.tabulate();
  for (const std::string name : {"eos.thermo", "eos.compo"}) {
    const std::string text = folder.text(name);
    const std::size_t middle = text.find("\n3 1 1 ") + 1;
    folder.write(name + "0", text.substr(0, middle));
    folder.write(name + "1", (name == "eos.thermo" ? "940 940 1\n" : "") + text.substr(middle));
    folder.remove(name);
  }
  CHECK(folder.tabulate() == whole);
}

TEST_CASE("compose: missing files are errors, and HDF5 is always there and named") {
  const ComposeFolder folder(PolynomialMatter{});
  folder.select({.format = "2"});
  CHECK_THAT(folder.run().output, Contains("eoscompose.h5") && !Contains("eos.table"));
  CHECK(read_hdf5(folder.path("eoscompose.h5")).at("Thermo_qty/thermo").values.at(0) ==
        near(PolynomialMatter::pressure(3, 0.25, 0.3), 1e-12));
  for (const std::string name : {"eos.thermo", "eos.parameters", "eos.quantities"}) {
    for (const char* const file : {name.c_str(), "eos.thermo.ns"}) folder.remove(file);
    CHECK_THAT(folder.refusal(), Contains(name + ": is missing"));
  }
}

TEST_CASE("compose: a downloaded .ns pair is never replaced") {
  const bool has_slice = GENERATE(true, false);
  const ComposeFolder folder({.lepton_flag = has_slice ? 1 : 0});
  folder.write("eos.nb.ns", "downloaded densities\n");
  folder.write("eos.thermo.ns", "downloaded rows\n");
  const ProcessResult run = folder.run();
  CHECK(run.status == 0);
  CHECK(lines_of(run.output).size() == 6);
  CHECK(contains(run.errors, "are kept") == has_slice);
  CHECK(folder.text("eos.nb.ns") == "downloaded densities\n");
  CHECK(folder.text("eos.thermo.ns") == "downloaded rows\n");
}

TEST_CASE("compose: nuclei keep their size where their set ends") {
  const ComposeFolder folder(PolynomialMatter{});
  folder.select({"0 0 0", "", "0 1", "999"});
  folder.list({"3 0.26 0.3", "3 0.4 0.3"});
  const NumberRows rows = folder.tabulate();
  CHECK(rows.at(0).at(4) == near(56, 1e-12));
  CHECK(rows.at(0).at(5) == near(26, 1e-12));
  CHECK(rows.at(1) == std::vector<double>{3, 0.4, 0.3, 0, 0, 0, 0});
}

}  // namespace eostar::testing
