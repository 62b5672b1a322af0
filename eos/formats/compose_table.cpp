// From a source to a Table.
#include "base/diagnostic_kinds.hpp"
#include "base/option_errors.hpp"
#include "formats/compose.hpp"
#include "formats/simulation/simulation_file.hpp"

namespace eostar {

Table read_table(const Source& source, const std::string& path, const TableOptions& options) {
  if (source.simulation) return SimulationFile(source, path).table(options);
  if (!source.table && !source.slice) {
    throw InputError(
        {path},
        "is not a CompOSE table, which has at least the files eos.thermo and eos.nb, nor a table "
        "of stellarcollapse, PyCompOSE, AthenaK or SpECTRE",
        {kind::format});
  }
  TableData data = read_compose(source.table ? *source.table : *source.slice, options);
  data.provenance = {source.name, path, "compose", source.files, std::move(data.provenance.diagnostics)};
  Table table = make_table(std::move(data));
  const auto& diagnostics = table.provenance().diagnostics;
  if (options.strict && !diagnostics.empty()) throw strict_refusal(diagnostics[0], "forbids this");
  return table;
}

Table load_table(const std::string& source, const TableOptions& options) {
  return read_table(find_source(source), source, options);
}

}  // namespace eostar
