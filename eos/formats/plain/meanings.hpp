// What a column of numbers may mean: the roles, units and logarithms that are in use.
#pragma once

#include "formats/layout.hpp"

#include <vector>

namespace eostar {

enum class Usage {
  usual,
  geometric,  ///< Usual, but never beside another unit.
  rare,
};

struct UnitInUse {
  std::string of_energy, of_pressure;
  Usage usage = Usage::usual;
  double factor = 1;
};

using UnitsInUse = std::vector<UnitInUse>;

/// A column of the sheet, as numbers or as the powers that they are logarithms of.
struct Series {
  std::size_t index;
  Logarithm logarithm;
  std::vector<double> values;
  int trend;                 ///< 1 if the values rise from row to row, -1 if they fall, and else 0.
  bool has_negative_values;  ///< More than a few, so that it is no density.
};

/// A series with a role and a unit.
struct Meaning {
  const Series* series;
  ColumnRole role;
  UnitInUse unit;
  bool is_stated;

  [[nodiscard]] double at(std::size_t row) const { return series->values[row] * unit.factor; }
  [[nodiscard]] SheetColumn column() const {
    return {series->index, unit.factor, role,
            role == ColumnRole::pressure ? unit.of_pressure : unit.of_energy, series->logarithm};
  }
};

using Meanings = std::vector<Meaning>;

const UnitsInUse& units_in_use(ColumnRole role);

/// By most of the steps between positive values.
int trend_of(const std::vector<double>& values);

/// Whether a header's name may stand for a role. "eps" may be any energy, and "rho" any density.
bool name_allows(const ColumnLabel& label, ColumnRole role);

/// Whether two units usually stand side by side; nothing if they never do.
std::optional<bool> usual_pair(const Meaning& energy, const Meaning& pressure);

}  // namespace eostar
