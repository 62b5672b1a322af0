#include "program.hpp"
#include "support/tables.hpp"

#include <filesystem>

using namespace eostar;
using namespace eostar::testing;
using Catch::Contains;

namespace {

/// The pressure of line 63 is this share of that in line 62.
std::string write_dipping_table(const ScratchFolder& scratch, double share, std::size_t row = 61) {
  TestTable table = sample_table(load_barotrope("sly"), 120, 1e-9, 1.24);
  table.pressure[row] = share * table.pressure[row - 1];
  return write_compose(scratch, "dip", table);
}

}  // namespace

TEST_CASE("check describes a table and lists its findings in each format") {
  const ScratchFolder scratch;
  const std::string table = write_dipping_table(scratch, 0.99);
  const auto result = eostar_json({"check", table});
  const auto& finding = result["findings"][0];
  CHECK(finding["severity"] == "warning");
  CHECK(finding["file"] == table + "/eos.thermo");
  CHECK(finding["line"] == 62);
  CHECK(finding["kind"] == "pressure_falls");
  CHECK(finding["lines"] == nlohmann::json::array({62}));
  CHECK(result["findings"].back()["line"].is_null());
  CHECK(result["warnings"].size() == 1);
  CHECK(result["passed"] == true);
  CHECK(result["eos"]["name"] == "dip");
  CHECK(result["table"]["density_fm3"]["points"] == 120);
  CHECK_THAT(eostar_output({"check", table}), Contains("120 points") &&
                                                  Contains("eos.thermo:62: pressure falls") &&
                                                  Contains("Passed: 0 errors, 1 warning"));
  CHECK_THAT(eostar_output({"check", table, "-q"}), !Contains("pressure falls"));
  eostar_output({"check", table, "-o", scratch.path("findings.csv")});
  CHECK(lines_of(file_content(scratch.path("findings.csv")))[0] ==
        "severity,file,line,message,kind,count,lines,option");
  CHECK(run_eostar({"check", table, "--strict"}).status == 1);
}

TEST_CASE("check fails for damage, and refuses what is no table") {
  const ScratchFolder scratch;
  const auto run = run_eostar({"check", write_dipping_table(scratch, 0.1, 113), "--format", "json", "--fix",
                               "-o", scratch.path("fixed")});
  CHECK(run.status == 1);
  CHECK(nlohmann::json::parse(run.output)["findings"][0]["line"] == 114);
  CHECK_THAT(run.errors, Contains("no table is written"));
  CHECK_FALSE(std::filesystem::exists(scratch.path("fixed")));
  CHECK_THAT(eostar_error(2, {"check", scratch.path("nothing")}), Contains("no such file"));
  CHECK_THAT(eostar_error(2, {"check", scratch.write("empty.txt", "")}), Contains("empty"));
  CHECK_THAT(eostar_error(2, {"check", scratch.write("bare.txt", "1 2 3 4\n2 3 4 5\n")}),
             Contains("--columns"));
  CHECK_THAT(eostar_error(2, {"check", "sly", "--fix"}), Contains("-o FOLDER"));
}

TEST_CASE("check --fix writes the table and its changes, and never over the input") {
  const ScratchFolder scratch;
  const std::string table = write_dipping_table(scratch, 0.99);
  const std::string before = file_content(table + "/eos.thermo");
  CHECK_THAT(eostar_error(2, {"check", table, "--fix", "-o", table}), Contains("never overwritten"));
  CHECK(file_content(table + "/eos.thermo") == before);
  CHECK(std::distance(std::filesystem::directory_iterator(table), {}) == 2);

  const std::string folder = scratch.path("fixed");
  CHECK_THAT(eostar_output({"check", table, "--fix", "-o", folder}), Contains("eos.thermo:63: p [MeV/fm^3]"));
  CHECK_THAT(file_content(folder + "/changes.csv"),
             Contains("file,line,quantity,old,new,reason") && Contains("eos.thermo,63,p"));
  const auto change = eostar_json({"check", table, "--fix", "-o", folder})["changes"][0];
  CHECK(change["old"].get<double>() == near(0.99 * change["new"].get<double>(), 1e-12));
  CHECK(eostar_json({"check", folder, "--strict"})["warnings"].empty());
}
