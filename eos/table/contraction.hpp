// Interpolation where no grid point is missing: a tensor product of the three axes' weights.
#pragma once

#include "table/grid_rule.hpp"
#include "table/jet.hpp"

namespace eostar {

/// All seven columns at once, since a node is one vector.
void contract_nodes(const GridRule& grid, const Places& places, Depth depth, NodeJet& jet);

/// The same at any place whose cell has all its corners.
void contract_anywhere(const GridRule& grid, const Places& places, Depth depth, NodeJet& jet);

/// The weights of one point, for the columns that are stored apart.
class ColumnWeights {
 public:
  ColumnWeights(const GridRule& grid, const Places& places);

  [[nodiscard]] double interpolate(const Column& column) const;

 private:
  std::array<Weights, 3> weights_;
  const GridRule& grid_;
};

}  // namespace eostar
