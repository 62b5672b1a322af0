// The steps that all exports of a table in T, n_b and Y_q share.
#include <eostar/export.hpp>

#include "base/diagnostic_kinds.hpp"
#include "base/numbers.hpp"
#include "export/hot/demands.hpp"
#include "export/hot/resampling.hpp"
#include "export/hot/stored_names.hpp"
#include "export/hot/writers.hpp"
#include "io/output.hpp"
#include "table/unstated.hpp"

#include <fmt/format.h>

namespace eostar {

ExportReport export_table(const Table& table, ExportFormat format, const std::filesystem::path& target,
                          const TableExportOptions& options) {
  if (is_cold(format) && format != ExportFormat::compose)
    throw InputError(fmt::format("{} is a format for a cold EoS; load the table as one", to_string(format)));
  if (options.mass_per_baryon)
    require_within(*options.mass_per_baryon, 800, 1100, "the mass per baryon in MeV");
  refuse_to_overwrite(target, table.provenance().files);
  ExportReport report;
  if (format != ExportFormat::compose) check_for_evolution(table, report.diagnostics);
  if (format == ExportFormat::stellarcollapse) report_left_out(table, {target.string()}, report.diagnostics);
  if (format != ExportFormat::compose && options.scheme == InterpolationScheme::log)
    warn_of_sparse_temperatures(table, report.diagnostics);
  if (lacks_charge_potential(table.data())) {
    report.diagnostics.push_back({Severity::warning,
                                  {table.provenance().source},
                                  format == ExportFormat::pycompose
                                      ? "the table gives no mu_q, so the file has no Q4"
                                      : "the table gives no mu_q; the format needs one, so the file has a "
                                        "placeholder of 0, and mu_p and mu_e from it are not data",
                                  kind::assumption});
  }
  const auto write = format == ExportFormat::stellarcollapse ? write_stellarcollapse
                     : format == ExportFormat::pycompose     ? write_pycompose
                     : format == ExportFormat::spectre       ? write_spectre
                     : format == ExportFormat::compose       ? write_compose_folder
                                                             : write_athtab;
  write(table, target, options, report);
  return report;
}

}  // namespace eostar
