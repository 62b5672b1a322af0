// The results of a batch as text.
#include "batch/result_files.hpp"
#include "io/output.hpp"
#include "results/star_records.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace eostar::app {
namespace {

void write_lines_with_macro_files(Journal& journal, OutputFile& output) {
  std::size_t macro_files = 0;
  journal.read_rows([&](std::span<const BatchRow> rows) {
    for (const BatchRow& row : rows) {
      output.write(row.line);
      output.write(row.macro.empty() ? ",\n" : fmt::format(",{}.dat\n", ++macro_files));
    }
  });
}

}  // namespace

std::string csv_line(std::uint64_t index, const BatchRow& row, const std::vector<SummaryColumn>& columns,
                     std::size_t curve_count) {
  std::string line = std::to_string(index);
  const auto add = [&line](const Cell& cell) { append_csv_cell(line += ',', cell); };
  add(std::string_view(row.name));
  add(row_status_names.at(static_cast<std::size_t>(row.status)));
  for (std::size_t column = 0; column < columns.size(); ++column)
    add(row.values.empty() ? Cell() : value_cell(columns[column].type, row.values[column]));
  for (const std::string_view text : {std::string_view(row.cause), {row.warnings}, {row.source}}) add(text);
  const std::size_t points = curve_count == 0 ? 0 : row.curves.size() / curve_count;
  for (std::size_t key = 0; key < curve_count; ++key)
    line += fmt::format(",{}", fmt::join(std::span(row.curves).subspan(key * points, points), " "));
  return line;
}

void write_batch_csv(Journal& journal, const BatchPlan& plan, const std::filesystem::path& file) {
  std::string header = "index,name,status";
  for (const SummaryColumn& column : summary_columns(plan.stars)) header += "," + column.key;
  header += ",cause,warnings,source";
  for (const std::string& key : curve_keys(plan)) header += ",curve_" + key;
  OutputFile output(file);
  output.write(header + (plan.macro ? ",macro_file\n" : "\n"));
  plan.macro ? write_lines_with_macro_files(journal, output)
             : journal.read_blocks([&output](std::string_view lines) { output.write(lines); });
  output.commit();
}

void write_macro_files(Journal& journal, const std::filesystem::path& folder) {
  make_folder(folder);
  // NMMA counts the folder's files, so nothing of a killed run may stay.
  for (const auto& entry : std::filesystem::directory_iterator(folder)) {
    if (is_working_file(entry.path())) std::filesystem::remove(entry.path());
  }
  std::size_t count = 0;
  journal.read_rows([&](std::span<const BatchRow> rows) {
    for (const BatchRow& row : rows) {
      if (!row.macro.empty()) write_file(folder / fmt::format("{}.dat", ++count), row.macro);
    }
  });
}

}  // namespace eostar::app
