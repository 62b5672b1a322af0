// eostar slice: the matter of a star, cut from a table and written as a .ns pair.
#include <eostar/slice.hpp>
#include "commands.hpp"
#include "common/axis_option.hpp"
#include "common/result.hpp"
#include "common/table_summary.hpp"
#include "table/unstated.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <algorithm>

namespace eostar::app {
namespace {

namespace fs = std::filesystem;

bool lies_among_inputs(const fs::path& folder, const Table& table) {
  const auto& inputs = table.provenance().files;
  return std::any_of(inputs.begin(), inputs.end(), [&folder](const fs::path& input) {
    std::error_code ignored;
    return fs::equivalent(fs::absolute(input, ignored).parent_path(), folder, ignored);
  });
}

class SliceCommand : public Command {
 public:
  [[nodiscard]] CommandHelp help() const override {
    return {
        "slice",
        "A cold, warm or isentropic slice of a CompOSE table, as a .ns pair",
        {"eostar slice SFHo -o cold", "eostar slice SFHo --entropy 2 --yq 0.3 -o proto && eostar mr proto"}};
  }

  void declare(const Arguments& arguments) override {
    arguments.positional("TABLE", "A CompOSE table: a folder, an archive, or any one of its files", source_);
    arguments.number({"--t", "MEV", "The temperature. Default: the table's lowest"}, slice_.temperature);
    arguments.number({"--entropy", "S", "In place of --t, the entropy per baryon, in k_B"}, slice_.entropy);
    arguments.number({"--yq", "Y", "The charge fraction. Default: beta equilibrium"}, slice_.charge_fraction);
    arguments.integer({"--order", "N", "Of the interpolation: 1, 2 or 3 (default)"}, slice_.order, 1, 3);
    declare_scheme(arguments, slice_.scheme);
    arguments.flag("--strict", "Refuse repeated, missing and non-finite rows", strict_);
    common_.declare_with_folder(arguments, "Write eos.nb.ns and eos.thermo.ns here", folder_);
  }

  [[nodiscard]] ExitStatus run() const override {
    if (folder_.empty() || folder_ == "-") throw InputError("give the folder for the slice: -o FOLDER");
    if (slice_.temperature && slice_.entropy) throw InputError("give only one of --t and --entropy");
    Result result(common_);
    TableOptions options{
        .composition = false, .microscopic = false, .strict = strict_, .threads = common_.solver().threads};
    Table table = load_table(source_, options);
    // Only the composition has the Y_q of a table in beta equilibrium.
    options.composition = is_warm_equilibrium(table.data());
    if (options.composition) table = load_table(source_, options);
    const Table slice = slice_table(table, slice_);
    result.describe(slice);
    const std::vector<fs::path> files = save_table(slice, folder_, {.threads = common_.solver().threads});
    if (lies_among_inputs(folder_, table)) {
      result.report({Severity::note, {folder_}, "the stars of this folder now come from the slice"});
    }
    write_summary(slice, files, result);
    return ExitStatus::done;
  }

 private:
  static void write_summary(const Table& slice, const std::vector<fs::path>& files, Result& result) {
    const auto densities = slice.densities();
    result.add("slice", {{"rows", densities.size()},
                         {"t", slice.temperatures()[0]},
                         {"yq", slice.charge_fractions()[0]},
                         {"nb_min", densities.front()},
                         {"nb_max", densities.back()}});
    result.write(file_records(files), [&](const Sink& sink) {
      sink(fmt::format("{} densities from {:.4g} to {:.4g} fm^-3, in {} and {}\n", densities.size(),
                       densities.front(), densities.back(), files.front().string(), files.back().string()));
    });
  }

  std::string source_;
  std::string folder_;
  SliceOptions slice_;
  bool strict_ = false;
  CommonOptions common_;
};

}  // namespace

std::unique_ptr<Command> slice_command() { return std::make_unique<SliceCommand>(); }

}  // namespace eostar::app
