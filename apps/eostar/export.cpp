// eostar export: a table for another code, with the check that it gives that code the same star.
#include <eostar/export.hpp>
#include <eostar/load.hpp>
#include <eostar/models.hpp>
#include "base/strings.hpp"
#include "commands.hpp"
#include "common/eos_options.hpp"
#include "common/progress.hpp"
#include "formats/source.hpp"
#include "results/export_summary.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <cmath>

namespace eostar::app {
namespace {

std::string checks_text(std::span<const ExportCheck> checks) {
  if (checks.empty()) return "";
  const auto signed_text = [](double value) {
    return std::isnan(value) ? "-" : fmt::format("{:+.1e}", value);
  };
  std::string text = fmt::format(
      "\nStars from the table as it will be read, against the source's at equal central pressure:\n"
      "{:>10} {:>11}{:>11}{:>11}{:>11}\n",
      "M [Msun]", "R [km]", "dM/M", "dM_b/M_b", "dR/R");
  for (const ExportCheck& check : checks) {
    text += fmt::format("{:>10.4f} {:>11.4f}{:>11}{:>11}{:>11}\n", check.mass_msun, check.radius_km,
                        signed_text(check.mass_difference), signed_text(check.baryon_mass_difference),
                        signed_text(check.radius_difference));
  }
  return text;
}

class ExportCommand : public Command {
 public:
  [[nodiscard]] CommandHelp help() const override {
    return {"export",
            "Write a table for another code, and check that it gives the same star",
            {"eostar export DD2/eos.zip --to lorene -o dd2.d",
             "eostar export CMF --crust sly --to lal -o cmf.dat",
             "eostar export SFHo --to stellarcollapse --mass-per-baryon 930.4 -o sfho.h5"}};
  }

  void declare(const Arguments& arguments) override {
    arguments.custom(
        {"--to", "CODE",
         "For a cold EoS: compose, lorene, rns, fuka, sgrid,\nelliptica, lal or csv. For a 3D table:\n"
         "stellarcollapse, pycompose, athtab or spectre.\nA table of those four becomes compose as a whole"},
        [this](const std::string& name) { format_ = parse_export_format(name); });
    arguments.integer({"--rows", "N", "At most this many in a cold table.\nDefault: as the code needs"},
                      options_.rows, 1, 100'000);
    arguments.number({"--bound", "REL", "Warn if the check differs by more (default 1e-4)"}, options_.bound);
    arguments.custom({"--scheme", "NAME", "For a 3D table, the interpolation: log (default)\nor manual"},
                     [this](const std::string& name) { scheme_ = parse_scheme(name); });
    eos_.declare(arguments);
    common_.declare_with_product(arguments, {"-o,--output", "FILE", "The table; for compose, its folder"},
                                 target_);
  }

  [[nodiscard]] ExitStatus run() const override {
    if (!format_) throw InputError("name the code, such as --to lorene");
    if (target_.empty() || target_ == "-") throw InputError("name the file to write: -o FILE");
    Result result(common_, {*format_ == ExportFormat::compose ? "" : target_});
    const bool is_whole = !is_cold(*format_) || converts_to_compose();
    const ExportReport report = !is_whole ? export_cold(*format_, result) : export_hot(*format_, result);
    result.report(report.diagnostics);
    result.add("export", export_json(*format_, report));
    result.write(export_check_records(report.checks),
                 [&](const Sink& sink) { sink(summary(is_whole, report)); });
    // CSV has no room for the conventions.
    if (common_.format() == "csv") result.report({Severity::note, {target_}, conventions(report, "; ")});
    return ExitStatus::done;
  }

 private:
  [[nodiscard]] bool has_cold_options() const {
    using enum OptionRole;
    return sets_any(eos_.options(), {reading, step, envelope, crust}) || options_.rows != 0 ||
           options_.bound != ExportOptions().bound;
  }

  /// A CompOSE table needs no conversion, so from one of those `compose` means the cold EoS.
  [[nodiscard]] bool converts_to_compose() const {
    std::error_code ignored;
    return format_ == ExportFormat::compose && !has_cold_options() &&
           std::filesystem::exists(eos_.source(), ignored) && find_source(eos_.source()).simulation;
  }

  [[nodiscard]] ExportReport export_cold(ExportFormat format, Result& result) const {
    if (scheme_) throw InputError("--scheme is for stellarcollapse, pycompose, athtab and spectre");
    ExportOptions options = options_;
    options.mass_per_baryon = eos_.mass_per_baryon();
    return export_barotrope(eos_.load(result), format, target_, options);
  }

  [[nodiscard]] ExportReport export_hot(ExportFormat format, Result& result) const {
    if (has_cold_options()) {
      throw InputError(
          fmt::format("{} takes the table as it is; --rows, --bound, --crust, --transition, --envelope, "
                      "--surface, --density-scale, --columns and --units are for a cold EoS",
                      to_string(format)));
    }
    if (std::error_code ignored;
        is_built_in(eos_.source()) && !std::filesystem::exists(eos_.source(), ignored)) {
      throw InputError(
          {eos_.source()},
          fmt::format("is a cold model, and {} takes a CompOSE table, such as `eostar generate` makes",
                      to_string(format)));
    }
    const int threads = common_.solver().threads;
    const Table table = load_table(eos_.source(), {.microscopic = format != ExportFormat::stellarcollapse,
                                                   .strict = eos_.options().strict,
                                                   .threads = threads});
    result.describe(table, eos_.options().mass_per_baryon);
    return export_table(table, format, target_,
                        {eos_.mass_per_baryon(), threads, progress_meter("exporting", common_.quiet()),
                         scheme_.value_or(TableExportOptions().scheme)});
  }

  static std::string conventions(const ExportReport& report, std::string_view separator) {
    const std::string mass =
        report.mass_per_baryon ? fmt::format("{:.10g} MeV", *report.mass_per_baryon) : "none";
    return fmt::format("Units: {}{}Mass per baryon: {}", report.units, separator, mass);
  }

  [[nodiscard]] std::string summary(bool is_whole, const ExportReport& report) const {
    std::string text =
        fmt::format("Wrote {} {} to {}\n{}\n{}", report.rows, is_whole ? "grid points" : "rows", target_,
                    conventions(report, "\n"), checks_text(report.checks));
    if (!report.usage.empty())
      text += fmt::format("\nTo use it, {}\n", replace_all(report.usage, "\n", "\n    "));
    return text;
  }

  EosOptions eos_;
  CommonOptions common_;
  std::optional<ExportFormat> format_;
  std::optional<InterpolationScheme> scheme_;
  ExportOptions options_;
  std::string target_;
};

}  // namespace

std::unique_ptr<Command> export_command() { return std::make_unique<ExportCommand>(); }

}  // namespace eostar::app
