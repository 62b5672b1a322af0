#include "apps/model_table.hpp"
#include "apps/program.hpp"
#include "support/hdf5.hpp"

#include <cstring>
#include <filesystem>

namespace eostar::testing {

using Catch::Contains;

namespace {

std::vector<double> even_temperatures() { return {5, 10, 20, 40}; }
std::vector<double> even_fractions() { return {0.05, 0.1, 0.15, 0.2}; }

/// Rewrites a model table's eos.compo with the same particles in every row.
void write_composition(const ScratchFolder& scratch, const std::string& particles) {
  std::string text;
  for (const std::string& line : lines_of(file_content(scratch.path("model/eos.compo")))) {
    std::istringstream words(line);
    std::array<std::string, 3> indices;
    words >> indices[0] >> indices[1] >> indices[2];
    text += indices[0] + " " + indices[1] + " " + indices[2] + " 1 " + particles + "\n";
  }
  scratch.write("model/eos.compo", text);
}

}  // namespace

TEST_CASE("export prints its units, its mass per baryon and its check") {
  const ScratchFolder scratch;
  const std::string file = scratch.path("sly.d");
  CHECK_THAT(eostar_output({"export", "sly", "--to", "LORENE", "-o", file}),
             Contains("g/cm^3") && Contains("Mass per baryon: 930.41 MeV") && Contains("dM_b/M_b") &&
                 Contains("17\n    0\n    sly\n    " + file));
  const auto document = eostar_json({"export", "sly", "--to", "rns", "--mass-per-baryon", "939", "-o", file});
  CHECK(document.at("export").at("mass_per_baryon_mev") == 939);
  CHECK(document.at("checks").at(0).at("mass_msun").get<double>() == near(1.4, 1e-7));
  CHECK(std::abs(document["checks"][1].at("baryon_mass_difference").get<double>()) < 1e-4);
}

TEST_CASE("export refuses bad requests, and writes nothing then") {
  const ScratchFolder scratch;
  const std::string table = write_polytrope_table(scratch);
  const std::string file = scratch.path("out");
  CHECK_THAT(eostar_error(2, {"export", table, "-o", file}), Contains("--to"));
  CHECK_THAT(eostar_error(2, {"export", table, "--to", "lal"}), Contains("-o FILE"));
  CHECK_THAT(eostar_error(2, {"export", table, "--to", "cocal", "-o", file}), Contains("stellarcollapse"));
  CHECK_THAT(eostar_error(2, {"export", table, "--to", "lal", "-o", table + "/eos.nb"}), Contains("input"));
  CHECK_THAT(eostar_error(2, {"export", table, "--to", "compose", "-o", table}), Contains("input"));
  CHECK_THAT(eostar_error(2, {"export", table, "--to", "stellarcollapse", "-o", file}), Contains("all vary"));
  CHECK_THAT(eostar_error(2, {"export", table, "--to", "athtab", "--envelope", "-o", file}),
             Contains("cold EoS"));
  CHECK_THAT(eostar_error(2, {"export", table, "--to", "athtab", "--bound", "0.1", "-o", file}),
             Contains("cold EoS"));
  for (const char* model : {"sly", "bag:B=70"})
    CHECK_THAT(eostar_error(2, {"export", model, "--to", "athtab", "-o", file}), Contains("is a cold model"));
  CHECK(!std::filesystem::exists(file));
}

TEST_CASE("export keeps the columns of a giant star apart") {
  const ScratchFolder scratch;
  CHECK_THAT(eostar_output({"export", "polytrope:K=1e9,gamma=2", "--to", "csv", "-o", scratch.path("out")}),
             Contains(" 58520."));
}

TEST_CASE("AthenaK gets only the shapes of table that it can read") {
  const ScratchFolder scratch;
  const std::string file = scratch.path("out");
  for (const std::string& table : {write_model_table(scratch, "fixed", even_temperatures(), {0.1}),
                                   write_model_table(scratch, "cool", {0, 5}, even_fractions())})
    CHECK_THAT(eostar_error(2, {"export", table, "--to", "athtab", "-o", file}), Contains("all vary"));
  CHECK_THAT(eostar_output({"export", write_polytrope_table(scratch), "--to", "athtab", "-o", file}),
             Contains("<problem>") && !Contains("dyn_eos"));
}

TEST_CASE("An export says when a grid does not suit its reader") {
  const ScratchFolder scratch;
  const std::string table = scratch.path("table");
  const auto command = [&](const char* densities, const char* format) {
    eostar_output({"generate", "sly4", "--t", "1,2,4", "--nb", densities, "--yq", "0.1,0.3", "-o", table});
    return Words{"export", table, "--to", format, "--scheme", "manual", "-o", scratch.path("out")};
  };
  const auto warnings = [&](const char* densities, const char* format) {
    return eostar_json(command(densities, format)).at("warnings").dump();
  };
  for (const char* format : {"stellarcollapse", "athtab"}) {
    CHECK_THAT(warnings("0.2:0.6:30", format), Contains("even steps") && !Contains("coarse"));
    CHECK_THAT(warnings("0.1,0.3,0.6,1", format), Contains("times that of linear interpolation"));
    CHECK_THAT(eostar_error(2, command("1e-6,1e-5,1e-4,1e-3,0.01,0.05,0.1,0.3,1", format)),
               Contains("coarse") && Contains("not positive"));
  }
  CHECK_THAT(warnings("0.2:0.6:30", "pycompose"), Contains("own grid is kept"));
  CHECK_THAT(warnings("0.2:0.6:30:log", "pycompose"), !Contains("own grid is kept"));
}

// The model is made of polynomials, which the manual's scheme resamples exactly.
TEST_CASE("A stellarcollapse table holds the model in cgs, on an even grid") {
  const ScratchFolder scratch;
  const std::string table = write_model_table(scratch);
  write_composition(scratch, "4 10 0.4 11 0.1 4002 0.025 12006 0.005 1 999 68 26 0.005");
  const std::string file = scratch.path("model.h5");
  const auto document = eostar_json({"export", table, "--to", "stellarcollapse", "--scheme", "manual",
                                     "--mass-per-baryon", "930", "-o", file});
  CHECK_THAT(document.at("warnings").dump(),
             Contains("the point at 0 is left out") && Contains("even steps in Y_q"));
  const auto data = read_hdf5(file);
  const std::vector<double>& densities = data.at("logrho").values;
  const std::vector<double>& fractions = data.at("ye").values;
  CHECK(data.at("pointsrho").type == "int32");
  CHECK(data.at("pointstemp").values == std::vector<double>{4});
  CHECK(data.at("munu").shape == std::vector<std::size_t>{fractions.size(), 4, densities.size()});
  CHECK(densities.back() - densities[densities.size() - 2] == near(densities[1] - densities[0], 1e-9));
  CHECK(fractions[2] - fractions[1] == near(fractions[1] - fractions[0], 1e-12));

  constexpr double g_cm3 = 1.78266192163e12;
  constexpr double erg_g = 8.987551787368e20;
  const std::size_t place = densities.size() - 12;
  const auto at = [&](const char* name) {
    return data.at(name).values.at((2 * 4 + 1) * densities.size() + place);
  };
  const double density = std::pow(10, densities[place]) / (930 * g_cm3);
  const auto matter = [&](double temperature, double factor) {
    return ModelMatter(temperature, density * factor, fractions[2]);
  };
  const ModelMatter exact = matter(10, 1);
  CHECK(std::pow(10, at("logpress")) == near(exact.pressure * g_cm3 * erg_g, 1e-9));
  CHECK(std::pow(10, at("logenergy")) - data.at("energy_shift").values[0] ==
        near((exact.energy / 930 - 1) * erg_g, 1e-9));
  CHECK(at("entropy") == near(exact.entropy, 1e-9));
  CHECK(at("munu") == near(exact.lepton_potential, 1e-9));
  CHECK(at("munu") == near(at("mu_e") - at("mu_n") + at("mu_p"), 1e-9));
  const double heating = matter(10.5, 1).energy - matter(9.5, 1).energy;
  CHECK(at("dedt") == near(heating / 930 * erg_g, 1e-8));
  CHECK(at("dpderho") ==
        near((matter(10.5, 1).pressure - matter(9.5, 1).pressure) / heating * 930 * g_cm3, 1e-8));
  // The model's entropy goes as T (3 - n).
  const auto adiabat = [&](double factor) {
    return matter(10 * (3 - density) / (3 - density * factor), factor).pressure;
  };
  const double stiffness = (adiabat(1.00001) - adiabat(0.99999)) / 2e-5;
  CHECK(at("gamma") == near(stiffness / exact.pressure, 1e-7));
  CHECK(at("cs2") == near(stiffness / (930 * density) * erg_g, 1e-7));
  CHECK(at("cs2") ==
        near(at("dpdrhoe") + std::pow(10, at("logpress") - 2 * densities[place]) * at("dpderho"), 1e-9));
  CHECK((at("Xn") == near(0.4, 1e-9) && at("Xp") == near(0.1, 1e-9) && at("Xa") == near(0.1, 1e-9)));
  CHECK((at("Xh") == near(0.4, 1e-9) && at("Abar") == near(40, 1e-9) && at("Zbar") == near(16, 1e-9)));
}

TEST_CASE("PyCompOSE's and AthenaK's tables hold the model with T fastest, scaled by the mass per baryon") {
  const ScratchFolder scratch;
  const std::string table = write_model_table(scratch, "model", even_temperatures(), even_fractions());
  const std::string file = scratch.path("model.out");
  const auto check_point = [](double density, double work, double energy, double protons) {
    const ModelMatter exact(20, density, 0.1);
    CHECK(work == near(exact.pressure / density, 1e-9));
    CHECK(930 * (1 + energy) == near(exact.energy, 1e-12));
    CHECK(protons == near(0.1, 1e-12));
  };
  eostar_output({"export", table, "--to", "pycompose", "--mass-per-baryon", "930", "-o", file});
  const auto data = read_hdf5(file);
  CHECK((data.at("mn").shape.empty() && data.at("mn").values[0] == 930));
  CHECK(data.at("t").values == even_temperatures());
  CHECK(data.at("U_n").attributes.count("desc") == 1);
  constexpr std::size_t place = (15 * 4 + 1) * 4 + 2;
  check_point(data.at("nb").values.at(15), data.at("Q1").values[place], data.at("Q7").values[place],
              data.at("Y[p]").values[place]);
  const auto [slowest, fastest] =
      std::minmax_element(data.at("cs2").values.begin(), data.at("cs2").values.end());
  CHECK((*slowest > 0 && *fastest < 1));

  eostar_output(
      {"export", table, "--to", "athtab", "--scheme", "manual", "--mass-per-baryon", "930", "-o", file});
  const std::string bytes = file_content(file);
  const std::size_t start = bytes.find("<fieldsend>\n") + 12;
  const std::string header = bytes.substr(0, start);
  CHECK_THAT(header, Contains("mn=930\n") && Contains("yq=4\nt=4\n") && Contains("<fieldsbegin>\nQ1\nQ2\n"));
  const std::size_t densities = std::stoul(header.substr(header.find("\nnb=") + 4));
  const Words names = lines_of(header.substr(header.find("Q1\n")));
  std::vector<double> values(densities + 8 + (names.size() - 1) * densities * 16);
  REQUIRE(bytes.size() == start + values.size() * sizeof(double));
  std::memcpy(values.data(), &bytes[start], bytes.size() - start);
  const auto at = [&](const char* name) {
    const auto field = static_cast<std::size_t>(std::find(names.begin(), names.end(), name) - names.begin());
    return values.at(densities + 8 + field * densities * 16 + place);
  };
  check_point(values[15], at("Q1"), at("Q7"), at("Y[p]"));
}

TEST_CASE("A simulation table is one EoS of a batch, and becomes a whole CompOSE table") {
  const ScratchFolder scratch;
  const std::string table = write_model_table(scratch, "model", even_temperatures(), even_fractions());
  const std::string file = scratch.path("model.athtab");
  eostar_output({"export", table, "--to", "athtab", "-o", file});
  eostar_output({"batch", file, "-o", scratch.path("batch.csv")});
  CHECK(lines_of(file_content(scratch.path("batch.csv"))).size() == 2);
  eostar_output({"export", file, "--to", "compose", "-o", scratch.path("whole")});
  CHECK(file_content(scratch.path("whole/eos.t")) == "1\n4\n5\n10\n20\n40\n");
  CHECK_THAT(eostar_output({"export", file, "--to", "compose", "--rows", "50", "-o", scratch.path("cold")}),
             Contains("rows to"));
}

}  // namespace eostar::testing
