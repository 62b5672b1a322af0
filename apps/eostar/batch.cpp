// eostar batch: the stars of many equations of state, in one file.
#include "base/numbers.hpp"
#include "base/strings.hpp"
#include "batch/output_checks.hpp"
#include "batch/ranks.hpp"
#include "batch/result_files.hpp"
#include "commands.hpp"
#include "common/also_option.hpp"
#include "common/eos_options.hpp"
#include "io/bytes.hpp"
#include "io/hdf5_file.hpp"
#include "io/output.hpp"
#include "numerics/parallel.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <algorithm>

namespace eostar::app {
namespace {

/// A value that is given twice would name two columns alike.
void append_unlisted(std::vector<double>& list, const std::vector<double>& values) {
  for (const double value : values) {
    if (std::ranges::find(list, value) == list.end()) list.push_back(value);
  }
}

class BatchCommand : public Command {
 public:
  [[nodiscard]] CommandHelp help() const override {
    return {
        "batch",
        "The maximum mass, R and Lambda of many EoS, on threads or under mpirun",
        {"eostar batch tables/ -o summary.csv", "eostar batch samples.csv --curves --macro nmma -o stars.h5",
         "mpirun -n 64 eostar batch samples.csv --resume -o stars.h5"}};
  }

  void declare(const Arguments& arguments) override {
    arguments.positionals("INPUT",
                          "Folders of tables, lists with one EOS on a line,\n"
                          "CSV files of model parameters, tables or models",
                          inputs_);
    arguments.values({"--mass", "MSUN,...", "R, Lambda and I at these masses, besides 1.4"}, Dimension::mass,
                     masses_);
    arguments.numbers({"--densities", "N,...", "The pressure and cs^2 at these baryon densities [fm^-3]"},
                      densities_);
    arguments.flag("--curves", "Store each EoS's whole curve too", plan_.curves);
    arguments.integer({"--points", "N", "The stars of a curve (default 100)"}, points_, 10, 10'000);
    arguments.flag("--kepler", "Add the heaviest rigidly rotating star", plan_.stars.kepler);
    declare_also(arguments, plan_.stars.also);
    arguments.text({"--macro", "FOLDER",
                    "Write 1.dat, 2.dat, ... for NMMA and bilby, with\nR [km], M [Msun] and Lambda"},
                   macro_folder_);
    arguments.flag("--macro-pressure", "Add the central pressure [MeV/fm^3] to those files",
                   plan_.macro_pressure);
    arguments.flag("--resume", "Finish a batch that was stopped, or else start it", resume_);
    arguments.flag("--no-mpi", "Run alone, even inside a job of mpirun or srun", no_mpi_);
    eos_.declare_options(arguments);
    common_.declare_with_product(
        arguments, {"-o,--output", "FILE", "The result: HDF5 if it ends in .h5, or else CSV"}, target_);
  }

  [[nodiscard]] ExitStatus run() const override {
    BatchPlan plan = checked_plan();
    const std::uint64_t fingerprint = plan.fingerprint() + checksum(macro_folder_);
    plan.load = with_loaded_crust(plan.load);
    const auto transport = no_mpi_ ? nullptr : join_ranks(target_);
    const int asked = common_.solver().threads;
    const int threads = transport && asked == 0 ? 1 : thread_count(asked);
    transport && transport->rank() > 0 ? work_for_rank_zero(*transport, plan, threads)
                                       : direct(plan, fingerprint, transport.get(), threads);
    return ExitStatus::done;
  }

 private:
  [[nodiscard]] BatchPlan checked_plan() const {
    std::error_code ignored;
    if (target_.empty() || target_ == "-" || std::filesystem::is_other(target_, ignored))
      throw InputError("name the file for the result: -o FILE.csv or -o FILE.h5");
    const std::string ending = extension_of(target_);
    if (ending == "json" || ending == "gz")
      throw InputError({target_}, "a batch writes CSV or HDF5; end it in .csv or .h5");
    BatchPlan plan = plan_;
    plan.load = eos_.options();
    plan.stars.tolerance = common_.solver().tolerance;
    plan.macro = !macro_folder_.empty();
    if (plan.macro_pressure && !plan.macro) throw InputError("--macro-pressure needs --macro FOLDER");
    plan.stars.points = plan.curves || plan.macro ? points_ : 0;
    plan.stars.has_exact_points = plan.curves;
    plan.stars.wants_rising_masses = plan.macro;
    plan.hdf5 = ending == "h5" || ending == "hdf5" || ending == "hdf";
    if (plan.hdf5) require_hdf5(target_);
    for (const double mass : masses_) require_within(mass, 1e-3, 1e3, "--mass");
    append_unlisted(plan.stars.masses, masses_);
    append_unlisted(plan.stars.densities, densities_);
    // What would fail every row fails at once.
    check_ensemble_options(plan.stars);
    check_load_options(plan.load);
    return plan;
  }

  void check_macro_folder(const Journal& journal) const {
    std::error_code missing;
    const bool is_empty = std::filesystem::is_empty(macro_folder_, missing) || missing;
    if (is_empty || journal.rows() > 0) return;
    throw InputError({macro_folder_},
                     "is not empty, and NMMA would count its files; if they are those of a finished batch, "
                     "nothing is left to resume, and otherwise choose another folder");
  }

  /// On rank 0, or without MPI.
  void direct(const BatchPlan& plan, std::uint64_t fingerprint, Transport* transport, int threads) const {
    Result result(common_, {target_});
    if (const auto& crust = plan.load.loaded_crust) result.protect(crust->provenance().files);
    const std::uint64_t total = survey_inputs(
        inputs_, target_, macro_folder_, [&result](const Diagnostic& warning) { result.report(warning); });
    Journal journal(target_, fingerprint, resume_);
    check_macro_folder(journal);
    if (plan.macro) make_folder(macro_folder_);
    const std::uint64_t resumed = journal.rows();
    solve(plan, journal, total, transport, threads);
    if (plan.macro) write_macro_files(journal, macro_folder_);
    (plan.hdf5 ? write_batch_hdf5 : write_batch_csv)(journal, plan, target_);
    write_summary(journal.tally(), resumed, result);
    journal.remove();
  }

  void solve(const BatchPlan& plan, Journal& journal, std::uint64_t total, Transport* transport,
             int threads) const {
    const auto items = open_inputs(inputs_, [](const Diagnostic& /*reported*/) {});
    Progress progress("solving", total - std::min(total, journal.rows()), common_.quiet());
    progress.log_elsewhere();
    const int workers = threads * (transport != nullptr ? transport->ranks() : 1);
    Dispatcher dispatcher(*items, total, journal, static_cast<std::size_t>(workers), progress);
    transport != nullptr ? direct_ranks(*transport, dispatcher, plan, threads)
                         : dispatcher.work(plan, threads);
  }

  void write_summary(const Tally& tally, std::uint64_t resumed, Result& result) const {
    const auto& counts = tally.counts;
    const auto [ok, partial, failed] = counts;
    if (failed > 0) {
      result.report({Severity::warning,
                     {target_},
                     fmt::format("{} EoS failed, each with its cause in its row; the first: {}", failed,
                                 tally.first_cause)});
    }
    const std::string text =
        fmt::format("{} EoS in {}: {} ok, {} partial, {} failed{}\n", ok + partial + failed, target_, ok,
                    partial, failed, resumed > 0 ? fmt::format("; resumed after {}", resumed) : "");
    result.add("batch", {{"file", target_}, {"rows", ok + partial + failed}, {"resumed_after", resumed}});
    result.write({"statuses",
                  counts.size(),
                  {{"status", [](std::size_t row) { return Cell(row_status_names.at(row)); }},
                   {"rows", [&counts](std::size_t row) { return Cell(counts.at(row)); }}}},
                 [&text](const Sink& sink) { sink(text); });
  }

  std::vector<std::string> inputs_;
  std::vector<double> masses_;
  std::vector<double> densities_;
  int points_ = SequenceOptions().points;
  BatchPlan plan_;
  std::string macro_folder_;
  std::string target_;
  bool resume_ = false;
  bool no_mpi_ = false;
  EosOptions eos_;
  CommonOptions common_;
};

}  // namespace

std::unique_ptr<Command> batch_command() { return std::make_unique<BatchCommand>(); }

}  // namespace eostar::app
