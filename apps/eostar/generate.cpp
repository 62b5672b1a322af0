// eostar generate: a CompOSE table of uniform Skyrme matter.
#include <eostar/generate.hpp>
#include "commands.hpp"
#include "common/axis_option.hpp"
#include "common/progress.hpp"
#include "common/result.hpp"
#include "common/table_summary.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

namespace eostar::app {
namespace {

class GenerateCommand : public Command {
 public:
  [[nodiscard]] CommandHelp help() const override {
    return {"generate",
            "Compute a CompOSE table of warm, uniform Skyrme matter, with no nuclei",
            {"eostar generate sly4 -o sly4-table",
             "eostar generate my-force.txt --t 0 --nb 0.05:1.5:100:log --yq 0:0.6:61 --muons -o cold"}};
  }

  void declare(const Arguments& arguments) override {
    arguments.positional(
        "MODEL",
        "A Skyrme force from `eostar list`, or a file with\nt0 to t3, x0 to x3 and alpha as NAME = VALUE",
        model_);
    const Arguments grid = arguments.section("Grid (AXIS is 0.16, 0.1,0.2 or MIN:MAX:COUNT[:log|:sinh])");
    declare_axis(grid, "--t", "Temperatures in MeV (default 0.1:158.49:81:log)", options_.temperatures);
    declare_axis(grid, "--nb", "Densities in fm^-3 (default 1e-12:1:301:log)", options_.densities);
    declare_axis(grid, "--yq", "Charge fractions (default 0.01:0.6:60)", options_.charge_fractions);
    arguments.flag("--no-leptons", "Nucleons alone: no electrons, positrons or photons", no_leptons_);
    arguments.flag("--muons", "Add muons, at the electrons' chemical potential", options_.muons);
    common_.declare_with_folder(arguments, "Write the table's files here", folder_);
  }

  [[nodiscard]] ExitStatus run() const override {
    if (folder_.empty() || folder_ == "-") throw InputError("give the folder for the table: -o FOLDER");
    Result result(common_);
    const Table table = compute();
    const std::vector<std::filesystem::path> files = save(table);
    result.describe(table);
    result.add("axes", axes_json(table));
    result.write(file_records(files), [&](const Sink& sink) {
      sink(fmt::format("{} on {} x {} x {} points of T, n_b and Y_q, in\n", table.provenance().name,
                       table.temperatures().size(), table.densities().size(),
                       table.charge_fractions().size()));
      for (const auto& file : files) sink(fmt::format("  {}\n", file.string()));
    });
    return ExitStatus::done;
  }

 private:
  [[nodiscard]] Table compute() const {
    GenerateOptions options = options_;
    options.leptons = !no_leptons_;
    options.threads = common_.solver().threads;
    options.progress = progress_meter("computing", common_.quiet());
    return generate_table(model_, options);
  }

  [[nodiscard]] std::vector<std::filesystem::path> save(const Table& table) const {
    return save_table(table, folder_, {common_.solver().threads, progress_meter("writing", common_.quiet())});
  }

  std::string model_;
  std::string folder_;
  GenerateOptions options_;
  bool no_leptons_ = false;
  CommonOptions common_;
};

}  // namespace

std::unique_ptr<Command> generate_command() { return std::make_unique<GenerateCommand>(); }

}  // namespace eostar::app
