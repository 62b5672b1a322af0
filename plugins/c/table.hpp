// A CompOSE table in the caller's units.
#pragma once

#include "properties.hpp"
#include "units.hpp"

#include <eostar/table.hpp>

#include <map>
#include <vector>

struct eostar_table {
  eostar::Table table;
  eostar::c::Units units;
  std::map<eostar_variable, std::vector<double>> axes{};
  eostar::c::Properties properties{};
};
