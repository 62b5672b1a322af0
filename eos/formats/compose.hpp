// CompOSE tables of one to three dimensions.
#pragma once

#include "formats/source.hpp"
#include "table/table_data.hpp"

namespace eostar {

/// Rows may come in any order, and the last of several for one point wins. Where only the density varies,
/// rows are sorted by its index and paired with eos.nb by rank, and the counts must agree; other tables may
/// have holes. Throws InputError.
TableData read_compose(const ComposeFiles& files, const TableOptions& reading = {});

/// The source's table, or else its slice. The path is the source as it was given.
Table read_table(const Source& source, const std::string& path, const TableOptions& options);

/// save_table, for a caller that replaces the folder's eos.mr too.
void save_table_beside_curve(const Table& table, const std::filesystem::path& folder);

/// Whether only the density varies, from the axis files alone.
bool is_cold_table(const ComposeFiles& files);

}  // namespace eostar
