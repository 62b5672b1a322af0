#include "apps/model_table.hpp"
#include "apps/program.hpp"
#include "common/axis_option.hpp"
#include "support/hdf5.hpp"

#include <fmt/format.h>

#include <cmath>
#include <filesystem>

namespace eostar::testing {

using Catch::Contains;

namespace {

double number_at(const nlohmann::json& point, const char* key) { return point.at(key).get<double>(); }

ModelMatter matter_at(const nlohmann::json& point) {
  return {number_at(point, "t"), number_at(point, "nb"), number_at(point, "yq")};
}

}  // namespace

TEST_CASE("An AXIS is a value, a list or a range with exact ends") {
  using Values = std::vector<double>;
  CHECK(app::parse_axis("0.16", "--nb") == Values{0.16});
  CHECK(app::parse_axis("0.2, 1d-1", "--nb") == Values{0.2, 0.1});
  CHECK(app::parse_axis("1:0:5", "--nb") == Values{1, 0.75, 0.5, 0.25, 0});
  CHECK(app::parse_axis("1:1000:4:log", "--nb") == Values{1, 10, 100, 1000});
  CHECK(app::parse_axis("3:3:1", "--nb") == Values{3});
  const Values wide = app::parse_axis("1e-12:1.9:301:log", "--nb");
  CHECK((wide.size() == 301 && wide.front() == 1e-12 && wide.back() == 1.9));
  for (const char* bad :
       {"1:2", "1:2:0", "1:2:1", "1:2:2.5", "0:1:5:log", "1:2:3:ln", "1,2:3:4", "1,,2", "nan"}) {
    CAPTURE(bad);
    CHECK_THROWS_WITH(app::parse_axis(bad, "--nb"), Contains("--nb"));
  }
}

TEST_CASE("eval gives a grid, Y_q fastest, under the names that were typed") {
  const ScratchFolder scratch;
  Words words{
      "eval",         write_model_table(scratch), "--t", "3,17", "--nb", "0.01:1:3:log", "--yq", "0.05:0.2:4",
      "--quantities", "Pressure,s,yq,s,Y_p,U_n"};
  const auto document = eostar_json(words);
  CHECK(document.at("eos").at("name") == "model");
  CHECK(document.at("warnings").empty());
  CHECK(document.at("units").at("Pressure") == "MeV/fm^3");
  const auto& points = document.at("points");
  REQUIRE(points.size() == 24);
  CHECK((points[3].at("yq") == 0.2 && points[8].at("nb") == 1 && points[12].at("t") == 17));
  for (const auto& point : points) {
    CHECK(number_at(point, "Pressure") == near(matter_at(point).pressure, 1e-12));
    CHECK(number_at(point, "s") == near(matter_at(point).entropy, 1e-12));
    CHECK(number_at(point, "Y_p") == near(number_at(point, "yq"), 1e-12));
    CHECK(number_at(point, "U_n") == near(50 * number_at(point, "nb"), 1e-12));
    CHECK(point.at("status") == "ok");
  }
  const Words table = lines_of(eostar_output(words));
  CHECK(table.size() == 26);
  CHECK_THAT(table[1], Contains("fm^-3") && Contains("MeV/fm^3"));
  words.insert(words.end(), {"--format", "csv"});
  const Words csv = lines_of(eostar_output(words));
  CHECK(csv[0] == "t,nb,yq,Pressure,s,Y_p,U_n,status");
  CHECK_THAT(csv[24], Contains(fmt::format("17.0,1.0,0.2,{},", number_at(points[23], "Pressure"))));
}

TEST_CASE("eval solves for the temperature, with and without beta equilibrium") {
  const ScratchFolder scratch;
  const std::string table = write_model_table(scratch);
  const double charge = ModelMatter::equilibrium(0.4);
  const ModelMatter matter(13, 0.4, charge);
  const double mass = eostar_json({"eval", table, "--list"}).at("eos").at("neutron_mass_mev").get<double>();
  for (const auto& [option, value] : {std::pair{"--t", 13.0},
                                      {"--entropy", matter.entropy},
                                      {"--energy-density", 0.4 * matter.energy},
                                      {"--scaled-energy", matter.energy / mass - 1},
                                      {"--pressure", matter.pressure}}) {
    for (const std::string& last : {std::string("--beta"), fmt::format("--yq={}", charge)}) {
      INFO(std::string(option) + " " + last);
      const auto point = eostar_json({"eval", table, "--nb", "0.4", option, fmt::format("{}", value), last})
                             .at("points")
                             .at(0);
      CHECK(number_at(point, "t") == near(13, 1e-9));
      CHECK(number_at(point, "yq") == near(charge, 1e-9));
      CHECK(number_at(point, "e") == near(0.4 * matter.energy, 1e-10));
    }
  }
}

TEST_CASE("eval takes an order for each axis") {
  const ScratchFolder scratch;
  const std::string table = write_model_table(scratch);
  const auto pressure = [&table](const char* order) {
    return number_at(eostar_json({"eval", table, "--t", "30", "--nb", "0.5", "--yq", "0.12", "--order",
                                  order})["points"][0],
                     "p");
  };
  const double chord = (ModelMatter(20, 0.5, 0.12).pressure + ModelMatter(40, 0.5, 0.12).pressure) / 2;
  CHECK(pressure("1,3,3") == near(chord, 1e-12));
  CHECK(pressure("3,3,1") == near(ModelMatter(30, 0.5, 0.12).pressure, 1e-12));
  CHECK(pressure("1") != near(chord, 1e-6));
}

TEST_CASE("Points without a value are null, and their causes are grouped") {
  const ScratchFolder scratch;
  const ProcessResult run = run_eostar({"eval", write_model_table(scratch), "--entropy", "0.1", "--nb",
                                        "0.5,1.8,1.9,3", "--beta", "--format", "json", "--quiet"});
  CHECK(run.status == 1);
  const Words errors = lines_of(run.errors);
  REQUIRE(errors.size() == 2);
  CHECK_THAT(errors[0], Contains("1 of 4 points") && Contains("n_b = 3 fm^-3 is outside"));
  CHECK_THAT(errors[1], Contains("2 of 4 points") && Contains("n_b = 1.8") && Contains("Y_q = 0.22"));
  const auto document = nlohmann::json::parse(run.output);
  CHECK(document.at("warnings").size() == 2);
  CHECK(number_at(document["points"][0], "t") == near(2, 1e-10));
  const auto& failed = document["points"][1];
  CHECK(failed.at("status") == "equilibrium_above");
  CHECK((failed.at("given_s") == 0.1 && failed.at("nb") == 1.8));
  for (const char* key : {"t", "yq", "p", "cs2"}) CHECK(failed.at(key).is_null());
}

TEST_CASE("A constant axis may be left out, but not contradicted") {
  const ScratchFolder scratch;
  const std::string warm = write_model_table(scratch, "warm", {5});
  const auto point =
      eostar_json({"eval", warm, "--nb", "0.3", "--yq", "0.1", "--quantities", "p,c_v"})["points"][0];
  CHECK(point.at("t") == 5);
  CHECK(number_at(point, "p") == near(ModelMatter(5, 0.3, 0.1).pressure, 1e-12));
  CHECK(point.at("c_v").is_null());
  const ProcessResult run =
      run_eostar({"eval", warm, "--t", "5,6", "--nb", "0.3", "--beta", "--format", "json"});
  CHECK(run.status == 1);
  const auto points = nlohmann::json::parse(run.output).at("points");
  CHECK(points[0].at("status") == "ok");
  CHECK((points[1].at("t") == 6 && points[1].at("p").is_null() && points[1].at("yq").is_null()));

  const auto cold =
      eostar_json({"eval", write_polytrope_table(scratch), "--t", "0", "--nb", "0.3", "--beta"});
  CHECK(number_at(cold["points"][0], "p") == near(ModelMatter(0, 0.3, 0.08).pressure, 1e-12));
  CHECK(cold["points"][0].at("t").is_null());
  CHECK_THAT(cold.at("warnings").dump(), Contains("does not state its temperature"));
  const std::string fixed = write_model_table(scratch, "fixed", {5}, {0.2});
  CHECK_THAT(eostar_error(2, {"eval", fixed, "--nb", "0.3", "--beta"}), Contains("no Y_q axis"));
}

TEST_CASE("eval reads eos.compo and eos.micro only when it needs them") {
  const ScratchFolder scratch;
  const std::string table = write_model_table(scratch);
  const auto words = [&table](const char* quantities) {
    return Words{"eval", table, "--t", "1", "--nb", "1", "--yq", "0.1", "--quantities", quantities};
  };
  const auto all = eostar_json(words("all"))["points"][0];
  const auto listed = eostar_json({"eval", table, "--list"}).at("quantities");
  Words others;
  for (const auto& quantity : listed) {
    if (!all.contains(quantity.at("name").get<std::string>())) others.push_back(quantity.at("name"));
  }
  CHECK(others == Words{"gamma_e", "n_s", "X_p"});
  CHECK(all.size() + others.size() == listed.size() + 4);
  CHECK((all.contains("Y_p") && all.contains("U_n") && all.contains("error_s")));
  scratch.write("model/eos.micro", "damaged\n");
  CHECK(eostar_json(words("Y_p"))["points"][0].at("Y_p") == all.at("Y_p"));
  CHECK_THAT(eostar_error(2, words("U_n")), Contains("eos.micro"));
  scratch.write("model/eos.compo", "damaged\n");
  CHECK(eostar_json(words("p"))["points"][0].at("p") == all.at("p"));
}

TEST_CASE("A points file gives the same list however it is written") {
  const ScratchFolder scratch;
  const std::string table = write_model_table(scratch);
  const auto points = [&](const char* text, Words more = {}) {
    more.insert(more.begin(), {"eval", table, "--points-file", scratch.write("points", text)});
    return eostar_json(more).at("points");
  };
  const auto plain = points("7 0.5 0.125\n3 0.25 0.125\n");
  REQUIRE(plain.size() == 2);
  CHECK(number_at(plain[1], "p") == near(ModelMatter(3, 0.25, 0.125).pressure, 1e-12));
  for (const char* text :
       {"\xef\xbb\xbfY_e,id,n_b [fm^-3],T (MeV)\r\n0.125,a,0.5,7\r\n\r\n0.125,b,0.25,3",
        "# tracers\n# nb T yq\n0.5 7 0.125\n# more\n2.5D-1 3 0.125 # last\n",
        "t;nb;yq\n7;0,5;0,125\n3;0,25;0,125\n", ",t,nb,yq,p\n0,7,0.5,0.125,1\n1,3,0.25,0.125,1\n"}) {
    CAPTURE(text);
    CHECK(points(text) == plain);
  }
  for (const std::string title :
       {"# Some tracer points", "# T nb yq of the tracers", "tracers at T = 7 MeV and below"})
    CHECK(points((title + "\n7 0.5 0.125\n3 0.25 0.125\n").c_str()) == plain);
  for (const std::string header : {"entropy_kB,rho,Yp", "# s nb yq of the tracers", "# 1:s 2:nb 3:yq",
                                   "# yq nb t p", "temperature_K rho_cgs electron_fraction"}) {
    CAPTURE(header);
    CHECK_THAT(
        eostar_error(2, {"eval", table, "--points-file", scratch.write("points", header + "\n2 0.2 0.3\n")}),
        Contains("points:1:"));
  }
  CHECK(points("7,0.5\n3,0.25\n", {"--yq", "0.125"}) == plain);
  CHECK(points("0.5 9 7\n0.25 9 3\n", {"--yq", "0.125", "--columns", "nb,-,t"}) == plain);
  CHECK(number_at(points("t,nb[cm^-3],yq\n7,5e38,0.125\n")[0], "nb") == near(0.5, 1e-14));
  const auto solved = points("s nb\n0.35 0.5\n", {"--beta"}).at(0);
  CHECK((number_at(solved, "t") == near(7, 1e-10) && number_at(solved, "yq") == near(0.1, 1e-10)));
  const ProcessResult piped = run_eostar({"eval", table, "--points-file", "-", "--format", "json"},
                                         {.input = "7 0.5 0.125\n3 0.25 0.125\n"});
  CHECK(nlohmann::json::parse(piped.output).at("points") == plain);

  for (const auto& [text, message] :
       {std::pair{"7 O.5 0.1\n7 0.5 0.1\n", "points:1: 'O.5' is not a number"},
        {"t,nb,yq\n7,0.5,0.1\n7,,0.1\n", "points:3: the row has 2 values"},
        {"t,nb,yq\n7,0.5\n", "points:1: the header has 3 names"},
        {"t,rho,ye\n7,1e14,0.1\n", "no column is named nb"},
        {"t[K],nb,yq\n7,0.5,0.1\n", "give the temperature in MeV"},
        {"energy_density,pressure,nb,yq\n1,1,0.5,0.1\n", "choose one"},
        {"t,nb,yq\n#N/A,0.5,0.1\n7,0.5,0.1\n", "points:2: '#N/A' is not a number"},
        {"7 0.5\n", "where 3 are expected"},
        {"t,nb,yq\n", "holds no rows"}}) {
    CHECK_THAT(eostar_error(2, {"eval", table, "--points-file", scratch.write("points", text)}),
               Contains(message));
  }
}

TEST_CASE("HDF5 keeps the grid's shape, the solved coordinates and each status") {
  const ScratchFolder scratch;
  const std::string path = scratch.path("out.h5");
  const std::string table = write_model_table(scratch);
  CHECK(
      run_eostar({"eval", table, "--entropy", "0.1,0.2", "--nb", "0.5,1,1.9", "--beta", "-o", path}).status ==
      1);
  auto file = read_hdf5(path);
  using Shape = std::vector<std::size_t>;
  CHECK(file.at("given_s").values == std::vector{0.1, 0.2});
  CHECK(file.at("nb").values == std::vector{0.5, 1.0, 1.9});
  for (const char* name : {"t", "yq", "p", "status"}) CHECK(file.at(name).shape == Shape{2, 3, 1});
  CHECK(file.at("t").values[4] == near(5, 1e-10));
  CHECK(file.at("yq").values[3] == near(0.1, 1e-10));
  CHECK(file.at("p").values[4] == near(ModelMatter(5, 1, 0.15).pressure, 1e-10));
  CHECK(std::isnan(file.at("p").values[2]));
  CHECK(file.at("p").attributes.at("unit").text == "MeV/fm^3");
  CHECK(file.at("status").values == std::vector<double>{0, 0, 6, 0, 0, 6});
  CHECK_THAT(file.at("status").attributes.at("description").text, Contains("6 equilibrium_above"));
  CHECK_THAT(file.at("/").attributes.at("warnings").text, Contains("2 of 6 points"));

  eostar_output(
      {"eval", table, "--points-file", scratch.write("list", "1 0.1\n2 0.2\n"), "--yq", "0.1", "-o", path});
  file = read_hdf5(path);
  CHECK(file.at("yq").values == std::vector{0.1, 0.1});
  CHECK(file.at("p").shape == Shape{2});
}

TEST_CASE("A result of many blocks is whole and in order, on any number of threads") {
  const ScratchFolder scratch;
  const std::string table = write_model_table(scratch);
  const auto write = [&](const char* threads, const char* name) {
    eostar_output({"eval", table, "--t", "1:30:50", "--nb", "0.1:1:500", "--yq", "0.1", "--order", "1",
                   "--threads", threads, "--quantities", "U_n,1,2,3,4,5", "-o", scratch.path(name)});
    return file_content(scratch.path(name));
  };
  const std::string text = write("1", "one.csv");
  CHECK((text == write("3", "three.csv") && lines_of(text).size() == 25'001));
  write("3", "out.h5");
  const auto file = read_hdf5(scratch.path("out.h5"));
  const auto& potentials = file.at("U_n").values;
  const auto& densities = file.at("nb").values;
  REQUIRE(potentials.size() == 25'000);
  std::size_t misplaced = 0;
  for (std::size_t index = 0; index < potentials.size(); ++index)
    misplaced += std::abs(potentials[index] - 50 * densities[index % 500]) < 1e-10 ? 0 : 1;
  CHECK(misplaced == 0);
}

TEST_CASE("An HDF5 file that does not fit on the disk is one error, and the old file stays") {
  const ScratchFolder scratch;
  const std::string table = write_model_table(scratch);
  const std::string path = scratch.write("out/old.h5", "old");
  for (const char* blocks : {"20", "400"}) {
    const ProcessResult run =
        run_process({"/bin/sh", "-c", R"(trap '' XFSZ; ulimit -f "$0"; exec "$@")", blocks, EOSTAR_PROGRAM,
                     "eval", table, "--t", "1:30:100", "--nb", "0.1:1:200", "--beta", "-o", path});
    CHECK(run.status == 2);
    CHECK(run.errors == "error: " + path + ": cannot be written: File too large\n");
    CHECK(file_content(path) == "old");
    CHECK(std::distance(std::filesystem::directory_iterator(scratch.path("out")), {}) == 1);
  }
}

TEST_CASE("eval refuses what it cannot do, and says why") {
  const ScratchFolder scratch;
  const std::string table = write_model_table(scratch);
  const std::string list = scratch.write("list.csv", "t,nb,yq\n1,1,0.1\n");
  const auto error = [&table](Words words) {
    words.insert(words.begin(), {"eval", table});
    return eostar_error(2, words);
  };
  CHECK_THAT(error({"--nb", "1", "--beta"}), Contains("from 0 to 40") && Contains("--t"));
  CHECK_THAT(error({"--t", "1", "--entropy", "1"}), Contains("--t and --entropy"));
  CHECK_THAT(error({"--yq", "0.1", "--beta"}), Contains("--beta and --yq"));
  CHECK_THAT(error({"--order", "3,3"}), Contains("--order"));
  CHECK_THAT(error({"--quantities", "p,presure"}), Contains("presure") && Contains("--list"));
  CHECK_THAT(error({"--points-file", list, "--quantities", "Y_Lambda"}), Contains("has Y_p"));
  CHECK_THAT(error({"--points-file", list, "--t", "2"}), Contains("--t is given too"));
  CHECK_THAT(error({"--points-file", list, "--format", "h5"}), Contains("-o FILE.h5"));
  CHECK_THAT(error({"--points-file", list, "-o", list}), Contains("is an input"));
  CHECK_THAT(error({"--points-file", list, "-o", table + "/eos.micro"}), Contains("is an input"));
}

TEST_CASE("eval --properties gives the exact nuclear-matter parameters of an analytic table", "[shared]") {
  NEEDS_SHARED_FOLDER();
  const auto document = eostar_json({"eval", shared_path("compose/cases/tables/nuclear"), "--properties"});
  nlohmann::json values;
  for (const auto& row : document.at("properties"))
    values[row.at("name").get<std::string>()] = row.at("value");
  CHECK(number_at(values, "saturation_density") == near(0.16, 1e-4));
  CHECK(number_at(values, "binding_energy") == near(16, 1e-4));
  CHECK(number_at(values, "incompressibility") == near(236.215, 1e-4));
  CHECK(number_at(values, "skewness") == near(-384, 1e-3));
  CHECK(number_at(values, "symmetry_energy") == near(32, 1e-4));
  CHECK(number_at(values, "symmetry_slope") == near(47.718, 1e-4));
  CHECK(number_at(values, "symmetry_curvature") == near(-24.564, 1e-3));
  CHECK(std::abs(number_at(values, "largest_error_e_relative")) < 1e-8);
  CHECK(values.at("nb_points") == 30);
}

}  // namespace eostar::testing
