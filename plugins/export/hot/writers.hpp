// The formats of tables in T, n_b and Y_q. Each is defined in the file of its name, and adds to the report.
#pragma once

#include <eostar/export.hpp>

namespace eostar {

void write_stellarcollapse(const Table& table, const std::filesystem::path& target,
                           const TableExportOptions& options, ExportReport& report);
void write_pycompose(const Table& table, const std::filesystem::path& target,
                     const TableExportOptions& options, ExportReport& report);
void write_athtab(const Table& table, const std::filesystem::path& target, const TableExportOptions& options,
                  ExportReport& report);
void write_spectre(const Table& table, const std::filesystem::path& target, const TableExportOptions& options,
                   ExportReport& report);
void write_compose_folder(const Table& table, const std::filesystem::path& target,
                          const TableExportOptions& options, ExportReport& report);

}  // namespace eostar
