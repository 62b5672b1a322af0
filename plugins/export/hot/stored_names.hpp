// What becomes of the quantities that a table stores beside Q1 ... Q7.
#pragma once

#include <eostar/table.hpp>

#include <optional>

namespace eostar {

/// The name that an additional quantity had in its file, if every format can take it.
std::optional<std::string> kept_name(const Table& table, Quantity quantity);

/// Notes those that stellarcollapse has no dataset for.
void report_left_out(const Table& table, const Location& target, std::vector<Diagnostic>& diagnostics);

}  // namespace eostar
