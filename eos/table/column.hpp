// The optional columns of a table, beside the seven thermodynamic ones.
#pragma once

#include "base/large_array.hpp"

namespace eostar {

enum class ColumnKind {
  additional,    ///< Of eos.thermo, counted from 1.
  phase,         ///< The phase index of eos.compo.
  fraction,      ///< A pair of eos.compo, by particle index.
  set_fraction,  ///< Y, A and Z of a quadruple of eos.compo, by its index.
  set_mass,
  set_charge,
  microscopic,  ///< Of eos.micro, by 1000 x particle + quantity.
};

struct Column {
  ColumnKind kind;
  int index;
  LargeArray<double> values;  ///< One for each grid point; 0 where a row leaves the entry out.
};

}  // namespace eostar
