#include "apps/program.hpp"
#include "io/bytes.hpp"
#include "support/hdf5.hpp"
#include "support/stars.hpp"
#include "support/tables.hpp"

#include <fmt/format.h>

#include <filesystem>
#include <iterator>
#include <random>
#include <sstream>

namespace eostar::testing {

using Catch::Contains;

namespace {

namespace fs = std::filesystem;
using BatchLine = std::map<std::string, std::string>;

Words csv_cells(const std::string& line) {
  Words cells(1);
  bool is_quoted = false;
  for (const char letter : line) {
    if (letter == '"') is_quoted = !is_quoted;
    letter == ',' && !is_quoted ? void(cells.emplace_back()) : void(cells.back() += letter);
  }
  return cells;
}

std::vector<BatchLine> run_batch(const ScratchFolder& scratch, Words words) {
  words.insert(words.begin(), {"batch", "-o", scratch.path("out.csv")});
  eostar_output(words);
  const Words lines = lines_of(file_content(scratch.path("out.csv")));
  const Words keys = csv_cells(lines.at(0));
  std::vector<BatchLine> rows(lines.size() - 1);
  for (std::size_t row = 0; row < rows.size(); ++row) {
    const Words cells = csv_cells(lines[row + 1]);
    REQUIRE(cells.size() == keys.size());
    for (std::size_t key = 0; key < keys.size(); ++key) rows[row][keys[key]] = cells[key];
  }
  return rows;
}

/// Sound-speed models, every third with a strong transition, and every fiftieth impossible.
std::string random_models(std::size_t count) {
  std::mt19937 random(5);  // NOLINT(cert-msc32-c,cert-msc51-cpp): the same each time.
  std::uniform_real_distribution<double> share;
  std::string text = "n1,cs2_1,n2,cs2_2,n3,cs2_3,n4,cs2_4,n5,cs2_5\n";
  for (std::size_t row = 0; row < count; ++row) {
    const double middle = row % 3 == 0 ? 0 : share(random);
    text += fmt::format("0.15,{},0.35,{},{},{},{},{},2,{}\n", row % 50 == 7 ? -1 : 0.05, share(random),
                        0.36 + 0.1 * share(random), middle, 0.5 + 0.4 * share(random), middle, share(random));
  }
  return text;
}

/// Runs a command in the background, and kills it once a file has grown to a size.
void kill_when_written(const Words& command, const std::string& file, std::size_t bytes) {
  constexpr auto script = R"script(file=$1 bytes=$2; shift 2; "$@" &
    while kill -0 $! && ! [ "$(wc -c <"$file")" -ge $bytes ]; do sleep 0.002; done
    kill -9 $!; wait $!)script";
  Words words{"/bin/sh", "-c", script, "sh", file, std::to_string(bytes), EOSTAR_PROGRAM};
  words.insert(words.end(), command.begin(), command.end());
  REQUIRE(run_process(words).status == 128 + 9);
}

}  // namespace

TEST_CASE("batch takes folders, lists, parameters and models, and a bad EoS becomes a row") {
  const ScratchFolder scratch;
  const std::string table = write_polytrope_table(scratch);
  fs::create_directories(scratch.path("all"));
  fs::rename(table, scratch.path("all/t10"));
  scratch.write("all/t9.dat", "<html>Not found</html>");
  scratch.write("all/README", "Two tables");
  const std::string list =
      scratch.write("list.txt", "# mine\r\nall/t10\r\n\r\nnowhere\r\npolytrope:K=50,gamma=2\r\n");
  const std::string models =
      scratch.write("models.csv", "\xef\xbb\xbfName;K;Gamma;weight\nfirst;100;2,0;1\nsecond;x;2;1\n");
  const auto rows = run_batch(scratch, {scratch.path("all"), list, models, "bag:B=60", "--mass", "1"});
  REQUIRE(rows.size() == 8);
  Words statuses;
  for (const BatchLine& row : rows) statuses.push_back(row.at("status"));
  CHECK(statuses == Words{"failed", "ok", "ok", "failed", "partial", "ok", "failed", "ok"});
  CHECK_THAT(rows[0].at("cause"), Contains("t9.dat") && Contains("web page"));
  CHECK(std::stod(rows[2].at("max_mass_msun")) == near(polytrope_max_mass, 1e-4));
  CHECK_THAT(rows[3].at("cause"), Contains("list.txt:4"));
  // Masses go as the root of K.
  CHECK(std::stod(rows[4].at("max_mass_msun")) == near(polytrope_max_mass / std::sqrt(2), 1e-6));
  CHECK((rows[4].at("radius_1p4_km").empty() && !rows[4].at("lambda_1p0").empty()));
  CHECK_THAT(rows[4].at("cause"), Contains("no star of 1.4"));
  CHECK(rows[5].at("name") == "first");
  CHECK(std::stod(rows[5].at("radius_1p4_km")) == near(14.1548, 1e-4));
  CHECK_THAT(rows[6].at("cause"), Contains("models.csv:3") && Contains("must be a number"));
  CHECK_THAT(run_eostar({"batch", models, "-o", scratch.path("b.csv")}).errors,
             Contains("not used: 'weight'"));
}

TEST_CASE("batch refuses at once what would spoil every row, or an input") {
  const ScratchFolder scratch;
  const std::string table = write_polytrope_table(scratch);
  const std::string list = scratch.write("list.csv", table + "\n");
  const std::string out = scratch.path("out.csv");
  CHECK_THAT(eostar_error(2, {"batch", list, "missing", "-o", out}), Contains("missing: no such file"));
  CHECK_THAT(eostar_error(2, {"batch", list, "--crust", "nothing", "-o", out}), Contains("nothing"));
  CHECK_THAT(eostar_error(2, {"batch", list, "-o", list}), Contains("never overwritten"));
  CHECK_THAT(eostar_error(2, {"batch", list, "-o", table + "/eos.nb"}), Contains("never overwritten"));
  CHECK_THAT(eostar_error(2, {"batch", scratch.path(), "-o", out}), Contains("lies in an input folder"));
  CHECK_THAT(eostar_error(2, {"batch", list, "--macro", table, "-o", out}), Contains("not empty"));
  CHECK((!fs::exists(out) && !fs::exists(out + ".journal")));
}

TEST_CASE("The curves of a batch are the same in HDF5, CSV and NMMA's files, and are true stars") {
  const ScratchFolder scratch;
  const std::string models = scratch.write(
      "models.csv",
      "source,transition_p,transition_jump\nbag:B=-1,,\npp-mpa1,40,300\n\"polytrope:K=100,gamma=2\",,\n");
  const auto rows =
      run_batch(scratch, {models, "--curves", "--points", "30", "--macro", scratch.path("macro")});
  eostar_output({"batch", models, "--curves", "--points", "30", "-o", scratch.path("out.h5")});
  const auto data = read_hdf5(scratch.path("out.h5"));
  const std::vector<double>& masses = data.at("curves/mass_msun").values;
  REQUIRE(data.at("curves/mass_msun").shape == std::vector<std::size_t>{3, 30});
  CHECK((std::isnan(masses[0]) && data.at("branch_count").values == std::vector<double>{-1, 2, 1}));
  CHECK(*std::max_element(masses.begin() + 60, masses.end()) == data.at("max_mass_msun").values[2]);
  CHECK_THAT(data.at("status").text, Contains("failed"));
  CHECK_THAT(rows[2].at("curve_mass_msun"), Catch::StartsWith(fmt::format("{} {} ", masses[60], masses[61])));
  const ReferenceStar exact = reference_star(plain_matter(load_barotrope("polytrope:K=100,gamma=2")),
                                             data.at("curves/central_pressure_mev_fm3").values[75]);
  CHECK(data.at("curves/lambda").values[75] == near(exact.lambda, 1e-5));

  CHECK((rows[0].at("macro_file").empty() && rows[1].at("macro_file") == "1.dat"));
  std::istringstream macro(file_content(scratch.path("macro/1.dat")));
  double heaviest = 0;
  for (double radius = 0, mass = 0, lambda = 0; macro >> radius >> mass >> lambda; heaviest = mass)
    CHECK((mass > heaviest && radius > 8));
  CHECK(heaviest == std::stod(rows[1].at("max_mass_msun")));
}

TEST_CASE("A batch gives the matter at chosen densities") {
  const ScratchFolder scratch;
  const std::string model = "sound-speed:n1=0.2,cs2_1=0.1,n2=2,cs2_2=0.7";
  const auto rows = run_batch(scratch, {"polytrope:K=100,gamma=2", model, "--densities", "0.5,3,0.5"});
  // With G = c = Msun = 1, p = K rho^2 and cs^2 = 2 K rho/(1 + 2 K rho).
  const double rest_energy = 0.5 * 931.49410242;
  const double ratio = 100 * rest_energy * 2.886514623283292e-6;
  CHECK(std::stod(rows.at(0).at("pressure_0p5_mev_fm3")) == near(ratio * rest_energy, 1e-9));
  CHECK(std::stod(rows.at(0).at("sound_speed_squared_0p5_c2")) == near(2 * ratio / (1 + 2 * ratio), 1e-9));
  CHECK(std::stod(rows.at(1).at("sound_speed_squared_0p5_c2")) == near(0.2, 1e-5));
  CHECK((rows.at(1).at("pressure_3p0_mev_fm3").empty() && rows.at(1).at("status") == "ok"));
  CHECK_THAT(eostar_error(2, {"batch", "sly", "--densities", "0", "-o", scratch.path("other.csv")}),
             Contains("density"));
}

TEST_CASE("On request, NMMA's files hold the central pressure") {
  const ScratchFolder scratch;
  const std::string source = "polytrope:K=100,gamma=2";
  run_batch(scratch, {source, "--points", "10", "--macro", scratch.path("macro"), "--macro-pressure"});
  const Words lines = lines_of(file_content(scratch.path("macro/1.dat")));
  std::istringstream line(lines.at(lines.size() / 2));
  const std::vector<double> cells{std::istream_iterator<double>(line), {}};
  REQUIRE(cells.size() == 4);
  const ReferenceStar exact = reference_star(plain_matter(load_barotrope(source)), cells[3]);
  CHECK(cells[2] == near(exact.lambda, 1e-5));
  CHECK_THAT(eostar_error(2, {"batch", source, "--macro-pressure", "-o", scratch.path("other.csv")}),
             Contains("needs --macro"));
}

TEST_CASE("A batch gives the heaviest rotating star", "[large]") {
  const ScratchFolder scratch;
  const auto rows = run_batch(scratch, {"polytrope:K=100,gamma=2", "--kepler", "--tolerance", "1e-4"});
  // Cook, Shapiro and Teukolsky (1994) give 0.188 at K = 1.
  CHECK(std::stod(rows.at(0).at("kepler_max_mass_msun")) == near(1.88, 3e-3));
}

TEST_CASE("A batch that is killed in mid-write resumes to the result of an unbroken one", "[large]") {
  const ScratchFolder scratch;
  const std::string text = random_models(600);
  const std::string models = scratch.write("models.csv", text);
  const std::string name = GENERATE("out.csv", "out.h5");
  const std::string whole = scratch.path("whole-" + name);
  eostar_output({"batch", models, "--curves", "--threads", "3", "-o", whole});

  const std::string out = scratch.path(name);
  const std::string journal = out + ".journal";
  const Words command{"batch", models, "--curves", "--threads", "1", "-o", out, "--resume"};
  kill_when_written(command, journal, 300'000);
  CHECK(!fs::exists(out));
  fs::resize_file(journal, fs::file_size(journal) - 11);
  kill_when_written(command, journal, fs::file_size(journal) + 300'000);
  fs::resize_file(journal, fs::file_size(journal) + 4096);  // As a power cut may leave it.

  CHECK_THAT(eostar_error(2, {command.begin(), command.end() - 1}), Contains("add --resume"));
  CHECK_THAT(eostar_error(2, {"batch", models, "-o", out, "--resume"}), Contains("other options"));
  Words with_densities = command;
  with_densities.insert(with_densities.end(), {"--densities", "0.3"});
  CHECK_THAT(eostar_error(2, with_densities), Contains("other options"));
  scratch.write("models.csv", random_models(1) + text.substr(text.find('\n')));
  CHECK_THAT(eostar_error(2, command), Contains("other inputs"));
  scratch.write("models.csv", text);
  CHECK(eostar_json(command).at("batch").at("resumed_after") > 0);
  CHECK((file_content(out) == file_content(whole)));
  CHECK(!fs::exists(journal));
}

TEST_CASE("A resumed batch notices an edit of any finished row, and takes added rows", "[large]") {
  const ScratchFolder scratch;
  const std::string text = random_models(1000);
  const std::string out = scratch.path("out.csv");
  const Words command{"batch",   scratch.write("models.csv", text), "--curves", "--threads", "1", "-o", out,
                      "--resume"};
  kill_when_written(command, out + ".journal", 300'000);
  std::string edited = text;
  edited.replace(edited.find("0.15,-1,"), 8, "0.15,-2,");
  scratch.write("models.csv", edited);
  CHECK_THAT(eostar_error(2, command), Contains("other inputs"));
  scratch.write("models.csv", random_models(1010));
  const Words fresh{"batch", scratch.path("models.csv"), "--curves", "-o", scratch.path("whole.csv")};
  CHECK(eostar_json(command).at("statuses") == eostar_json(fresh).at("statuses"));
  CHECK((file_content(out) == file_content(scratch.path("whole.csv"))));
}

TEST_CASE("The journal of an earlier release is refused, and left as it is") {
  const ScratchFolder scratch;
  const std::string heading = "eostar batch journal 1 0123456789abcdef";
  const std::string bytes = pack(heading.size()) + pack(checksum(heading)) + heading + "its rows";
  const std::string journal = scratch.write("out.csv.journal", bytes);
  CHECK_THAT(eostar_error(2, {"batch", "sly", "--resume", "-o", scratch.path("out.csv")}),
             Contains("finish the batch with the version that began it"));
  CHECK(file_content(journal) == bytes);
}

TEST_CASE("Tasks of srun that cannot reach each other are told what to pass") {
  const ScratchFolder scratch;
  const auto task = [&](const char* count, Words words) {
    words.insert(words.begin(),
                 {"/usr/bin/env", count, "SLURM_PROCID=3", EOSTAR_PROGRAM, "batch", "pp-h4", "-o"});
    return run_process(words, {.folder = scratch.path()});
  };
  const ProcessResult refused = task("SLURM_STEP_NUM_TASKS=4", {"all.csv"});
  CHECK(refused.status == 2);
  CHECK_THAT(refused.errors, Catch::Contains("--mpi=pmix"));
  CHECK(task("SLURM_STEP_NUM_TASKS=4", {"all.csv", "--no-mpi"}).status == 0);
  CHECK(task("SLURM_STEP_NUM_TASKS=4", {"part03.csv"}).status == 0);
  CHECK(task("SLURM_NTASKS=4", {"all.csv"}).status == 0);
}

TEST_CASE("Ranks give the result of one process", "[large]") {
  if (std::string_view(EOSTAR_MPIEXEC).empty()) {
    WARN("skipped: MPI was not found");
    return;
  }
  const ScratchFolder scratch;
  const std::string models = scratch.write("models.csv", random_models(300));
  eostar_output({"batch", models, "--curves", "-o", scratch.path("one.csv")});
  const auto launch = [&](const std::string& input) {
    return run_process({"/usr/bin/env", "OMPI_ALLOW_RUN_AS_ROOT=1", "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1",
                        "OMPI_MCA_rmaps_base_oversubscribe=1",
                        "PRTE_MCA_rmaps_default_mapping_policy=:oversubscribe", EOSTAR_MPIEXEC, "-n", "3",
                        EOSTAR_PROGRAM, "batch", input, "--curves", "-o", scratch.path("three.csv")});
  };
  const ProcessResult result = launch(models);
  CAPTURE(result.errors);
  CHECK((result.status == 0 && lines_of(result.output).size() == 1));
  CHECK((file_content(scratch.path("three.csv")) == file_content(scratch.path("one.csv"))));
  CHECK(launch("missing").status == 2);
}

}  // namespace eostar::testing
