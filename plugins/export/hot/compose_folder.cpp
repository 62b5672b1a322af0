// A whole table as CompOSE's own files, with every number as it is.
#include "base/diagnostic_kinds.hpp"
#include "base/option_errors.hpp"
#include "base/strings.hpp"
#include "export/hot/writers.hpp"
#include "table/table_data.hpp"

#include <fmt/format.h>

namespace eostar {

void write_compose_folder(const Table& table, const std::filesystem::path& target,
                          const TableExportOptions& options, ExportReport& report) {
  if (options.mass_per_baryon)
    throw option_error("mass_per_baryon", " has no meaning for a whole CompOSE table, which holds n_b");
  report.files = save_table(table, target, {options.threads, options.progress});
  report.rows = table.data().nodes.size();
  report.units =
      fmt::format("CompOSE's, in MeV and fm, with Q3 to Q7 scaled by {} MeV", table.neutron_mass());
  const std::vector<std::string>& names = table.data().additional_names;
  if (names.empty()) return;
  report.diagnostics.push_back(
      {Severity::note,
       {target.string()},
       "eos.thermo has no names for its additional quantities, which are, in order: " + join(names),
       kind::columns});
}

}  // namespace eostar
