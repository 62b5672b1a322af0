// The numbers of a data sheet, in groups. The page, the screen, CSV and JSON all show these.
#pragma once

#include "report/data_sheet.hpp"
#include "results/records.hpp"

#include <span>

namespace eostar::app::report {

struct Entry {
  std::string key, label, unit;
  int decimals;  ///< On the page.
  Attempt<double> number;
  bool is_lower_limit = false;  ///< The table ends before the mass turns over.
};

struct Group {
  std::string heading;
  std::vector<Entry> entries;
};

/// Every sheet has the same groups and entries.
std::vector<Group> groups_of(const DataSheet& sheet, const SheetOptions& options);

/// Under the key "sheets". They must outlive the result.
Records sheet_records(std::span<const DataSheet> sheets, const SheetOptions& options);

}  // namespace eostar::app::report
