// eostar eval: quantities of a CompOSE table on a grid or at a list of points.
#include "base/strings.hpp"
#include "commands.hpp"
#include "common/axis_option.hpp"
#include "common/console.hpp"
#include "eval/output.hpp"
#include "table/stored_quantity.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace eostar::app {
namespace {

/// The list of --quantities.
class QuantityChoice {
 public:
  void read(const std::string& text) {
    is_default_ = false;
    for (const std::string_view name : split(text, ',')) {
      const std::string plain = lower_case(name);
      if (plain == "all") {
        all_ = true;
      } else if (plain != "t" && plain != "nb" && plain != "yq" && plain != "status") {  // always written
        add(named_, {std::string(name), parse(name)});
      }
    }
  }

  /// Whether one of them is stored in a column of these kinds.
  [[nodiscard]] bool needs(ColumnKind first, ColumnKind last) const {
    return all_ || std::any_of(named_.begin(), named_.end(), [&](const NamedQuantity& named) {
             const auto kind = column_kind(named.quantity.group);
             return kind && *kind >= first && *kind <= last;
           });
  }

  [[nodiscard]] std::vector<NamedQuantity> resolve(const Table& table, const PointSet& points) const {
    std::vector<NamedQuantity> chosen = named_;
    const auto add_by_name = [&chosen](const char* name) { add(chosen, {name, parse_quantity(name)}); };
    if (is_default_) {
      for (const char* name : {"p", "e", "s", "mu_b", "mu_q"}) add_by_name(name);
      if (table.has_leptons() && !points.beta_equilibrium) add_by_name("mu_l");
      add_by_name("cs2");
      if (points.beta_equilibrium) add_by_name("cs2_eq");
    }
    if (!all_) return chosen;
    for (const Quantity quantity : all_quantities(table)) add(chosen, {label(quantity).name, quantity});
    return chosen;
  }

 private:
  static Quantity parse(std::string_view name) {
    try {
      return parse_quantity(name);
    } catch (const InputError& error) {
      throw InputError({}, error.cause() + "; `eostar eval TABLE --list` shows them", error.details());
    }
  }

  static void add(std::vector<NamedQuantity>& list, const NamedQuantity& named) {
    const auto same = [&named](const NamedQuantity& other) { return other.name == named.name; };
    if (std::none_of(list.begin(), list.end(), same)) list.push_back(named);
  }

  std::vector<NamedQuantity> named_;
  bool is_default_ = true;
  bool all_ = false;
};

class EvalCommand : public Command {
 public:
  [[nodiscard]] CommandHelp help() const override {
    return {"eval",
            "Quantities of a CompOSE table on a grid or at a list of points",
            {"eostar eval SFHo --t 10 --nb 0.16 --yq 0.3 --quantities p,cs2,Y_p",
             "eostar eval SFHo --entropy 1,2 --nb 1e-4:1:200:log --beta -o isentropes.h5",
             "eostar eval SFHo --points-file tracers.csv -o result.csv", "eostar eval SFHo --list"}};
  }

  void declare(const Arguments& arguments) override {
    arguments.positional("TABLE", "A CompOSE table: a folder, an archive, or any one of its files", source_);
    arguments.custom({"--quantities", "NAME,...",
                      "Such as p,cs2,Y_p, or all. Default: p, e, s, the\n"
                      "chemical potentials and the sound speed"},
                     [this](const std::string& text) { quantities_.read(text); });
    arguments.custom(
        {"--order", "N[,N,N]", "Of the interpolation: 1, 2 or 3 (default), or one\neach for T, n_b and Y_q"},
        [this](const std::string& text) { settings_.order = parse_orders(text); });
    declare_scheme(arguments, settings_.scheme);
    arguments.custom(
        {"--output-units", "UNITS",
         "Of the result: nuclear (default), cgs, kelvin or\ncgs,kelvin. The points are given in MeV and fm"},
        [this](const std::string& text) { settings_.units = parse_output_units(text); });
    arguments.flag("--list", "Only list the table's quantities, with units", list_);
    arguments.flag("--properties", "Only show its ranges, nuclear-matter parameters\nand consistency",
                   properties_);
    arguments.flag("--strict", "Refuse repeated, missing and non-finite rows", strict_);
    points_.declare(arguments);
    common_.declare(arguments, {"h5", "hdf5"});
  }

  [[nodiscard]] ExitStatus run() const override {
    const bool is_hdf5 = common_.format() == "h5" || common_.format() == "hdf5";
    check_usage(is_hdf5);
    Result result(common_);
    points_.check(result);
    const Table table = load_table(
        source_, {.composition = list_ || quantities_.needs(ColumnKind::phase, ColumnKind::set_charge),
                  .microscopic = list_ || quantities_.needs(ColumnKind::microscopic, ColumnKind::microscopic),
                  .strict = strict_,
                  .threads = common_.solver().threads});
    result.describe(table);
    if (list_ || properties_) {
      list_ ? write_quantity_list(table, settings_.units, result) : write_properties(table, result);
      return ExitStatus::done;
    }
    PointSet points = points_.points(table, result);
    const std::vector<NamedQuantity> quantities = quantities_.resolve(table, points);
    Sweep sweep(table, std::move(points), quantities, settings_, common_);
    sweep.report_coarse_grid(result);
    is_hdf5 ? write_points_as_hdf5(sweep, common_.output(), result)
            : write_points_as_text(sweep, common_, result);
    return sweep.has_failures() ? ExitStatus::no_solution : ExitStatus::done;
  }

 private:
  void check_usage(bool is_hdf5) const {
    if (list_ && properties_) throw InputError("give only one of --list and --properties");
    if ((list_ || properties_) && (points_.any_given() || is_hdf5)) {
      throw InputError(fmt::format("{} takes no points, and writes a table, CSV or JSON",
                                   list_ ? "--list" : "--properties"));
    }
    if (properties_ && !settings_.units.is_nuclear())
      throw InputError("--properties takes no --output-units");
    if (is_hdf5 && is_standard_output(common_.output()))
      throw InputError("HDF5 needs a file: give -o FILE.h5");
  }

  std::string source_;
  QuantityChoice quantities_;
  SweepSettings settings_;
  bool list_ = false;
  bool properties_ = false;
  bool strict_ = false;
  PointOptions points_;
  CommonOptions common_;
};

}  // namespace

std::unique_ptr<Command> eval_command() { return std::make_unique<EvalCommand>(); }

}  // namespace eostar::app
