// Matching, checks and exports.
#include <eostar/check.hpp>
#include "bindings.hpp"
#include "conversion.hpp"
#include "results/check_summary.hpp"
#include "results/export_summary.hpp"
#include "results/joint_summary.hpp"

#include <nlohmann/json.hpp>

namespace eostar::python {
namespace {

nb::tuple match_reply(const Barotrope& core, const Barotrope& crust, const nb::dict& given,
                      double tolerance) {
  const JoinOptions options = load_options(given).join;
  const CrustMatch match = without_gil([&] { return match_crust(core, crust, options); });
  const auto error = without_gil([&] { return study_crust(core, crust, options, 1.4, {tolerance, 1}); });
  const Records trials = trial_records(error ? std::span(error->trials) : std::span<const JointTrial>());
  return nb::make_tuple(
      match.eos, reply(trials, {}, {{"joint", joint_json(match)}, {"uncertainty", uncertainty_json(error)}}));
}

nb::tuple findings_reply(const CheckReport& report) {
  return reply(finding_records(report.findings), {},
               {{"passed", report.passed()}, {"table", facts_json(report.facts)}});
}

nb::tuple check_source_reply(const Path& source, const nb::dict& given) {
  const LoadOptions options = load_options(given);
  return findings_reply(without_gil([&] { return check_eos(source, options); }));
}

nb::tuple check_barotrope_reply(const Barotrope& eos, const nb::dict& given) {
  const Transformation steps(given);
  return findings_reply(without_gil([&] { return check_barotrope(steps.prepared(eos), steps.options); }));
}

nb::tuple export_reply(ExportFormat format, const ExportReport& report) {
  return reply(export_check_records(report.checks), {report.diagnostics}, export_json(format, report));
}

nb::tuple export_cold(const Barotrope& eos, const std::string& name, const Path& target,
                      std::optional<double> mass_per_baryon, int rows, double bound) {
  const ExportFormat format = parse_export_format(name);
  return export_reply(format, without_gil([&] {
                        return export_barotrope(eos, format, target, {rows, bound, mass_per_baryon});
                      }));
}

nb::tuple export_hot(const Table& table, const std::string& name, const Path& target,
                     std::optional<double> mass_per_baryon, const std::optional<std::string>& scheme) {
  const ExportFormat format = parse_export_format(name);
  TableExportOptions options{mass_per_baryon};
  if (scheme) options.scheme = parse_scheme(*scheme);
  return export_reply(format, without_gil([&] { return export_table(table, format, target, options); }));
}

}  // namespace

void bind_reports(nb::module_& module) {
  module.def("match", match_reply)
      .def("check", check_source_reply)
      .def("check_barotrope", check_barotrope_reply);
  module.def("export_barotrope", export_cold).def("export_table", export_hot);
}

}  // namespace eostar::python
