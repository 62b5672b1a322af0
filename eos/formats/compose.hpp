// CompOSE tables of one to three dimensions.
#pragma once

#include "formats/source.hpp"
#include "table/table_data.hpp"

namespace eostar {

struct ComposeReading {
  bool composition = true;
  bool microscopic = true;
  int threads = 0;
};

/// Rows may come in any order, and the last of several for one point wins. Where only the density varies,
/// rows are sorted by its index and paired with eos.nb by rank, and the counts must agree; other tables may
/// have holes. Throws InputError.
TableData read_compose(const ComposeFiles& files, const ComposeReading& reading = {});

/// Whether only the density varies, from the axis files alone.
bool is_cold_table(const ComposeFiles& files);

}  // namespace eostar
