// The files that describe the table itself. None can stop a request: a failure is a warning.
#pragma once

#include <eostar/table.hpp>

namespace eostar::app::compose {

/// Writes eos.init, unless it already says the same. The program itself never relies on that file.
void write_init(const Table& table);

/// Writes eos.report and eos.errdistr.
void write_report(const Table& table);

/// Writes eos.beta, and eos.nb.ns and eos.thermo.ns unless the folder has such a pair.
void write_cold_slice(const Table& table);

/// For the three above: the file appears whole, or a warning says why not.
void write_side_file(const std::string& name, std::string_view text);

/// The text of a small file; empty if it cannot be read.
std::string present_text(const std::string& name);

}  // namespace eostar::app::compose
