// A cold table with its repairs made for good.
#pragma once

#include <eostar/load.hpp>
#include <eostar/table.hpp>

#include <optional>
#include <string>
#include <vector>

namespace eostar {

/// A number that changes, or else a row that is left out or an assumption.
struct TableChange {
  Location location{};     ///< In the input.
  std::string quantity{};  ///< With its unit, such as "p [MeV/fm^3]"; empty unless a number changes.
  std::optional<double> old_value{};
  std::optional<double> new_value{};
  std::string reason{};
};

struct FixedTable {
  Table table;
  std::vector<TableChange> changes;
};

/// A CompOSE table that needs no repair and gives the stars of load_barotrope(source, options). The source's
/// rows are kept, unless it is a model or the options add to it. A table of more dimensions gives its cold
/// slice. Throws like load_barotrope, and InputError for matter without a baryon density.
[[nodiscard]] FixedTable fix_table(const std::string& source, const LoadOptions& options = {});

}  // namespace eostar
