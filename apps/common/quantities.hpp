// What a table can be asked for.
#pragma once

#include <eostar/table.hpp>

#include <vector>

namespace eostar::app {

/// The standard quantities, and then those that the table stores.
inline std::vector<Quantity> all_quantities(const Table& table) {
  std::vector<Quantity> quantities = standard_quantities();
  for (const Quantity quantity : table.stored_quantities()) quantities.push_back(quantity);
  return quantities;
}

}  // namespace eostar::app
