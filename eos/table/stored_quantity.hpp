// A quantity that a table stores in a column of its own, bound to that column.
#pragma once

#include <eostar/quantity.hpp>
#include "table/grid_rule.hpp"

#include <optional>

namespace eostar {

/// Nothing for the standard quantities. N of a set comes from its A.
std::optional<ColumnKind> column_kind(QuantityGroup group);

class StoredQuantity {
 public:
  /// Throws InputError if the table lacks it.
  StoredQuantity(const Table& table, Quantity quantity);

  /// `weights` are the ColumnWeights or the Patch of the places.
  template <class PointWeights>
  [[nodiscard]] double get(const GridRule& grid, const Places& places, const PointWeights& weights,
                           double undefined) const {
    if (group_ == QuantityGroup::phase) return nearest(grid, places);
    const double value = weights.interpolate(*column_);
    if (masses_ == nullptr) return value;
    const Nucleus nucleus = set_ends_ && is_near_end(grid, places)
                                ? corner_mean(grid, places)
                                : Nucleus{weights.interpolate(*masses_), weights.interpolate(*charges_)};
    return of_set(value, nucleus, undefined);
  }

 private:
  struct Nucleus {
    double mass, charge;
  };

  [[nodiscard]] double nearest(const GridRule& grid, const Places& places) const;
  /// Whether the stencil holds a node where the set is absent.
  [[nodiscard]] bool is_near_end(const GridRule& grid, const Places& places) const;
  /// Linear over the cell's corners that have the set, so that A and Z are not blended with zeros.
  [[nodiscard]] Nucleus corner_mean(const GridRule& grid, const Places& places) const;
  [[nodiscard]] double of_set(double fraction, Nucleus nucleus, double undefined) const;

  QuantityGroup group_;
  const Column* column_ = nullptr;  ///< For a set, its fraction.
  const Column* masses_ = nullptr;
  const Column* charges_ = nullptr;
  bool set_ends_ = false;  ///< Whether the set is absent anywhere.
};

}  // namespace eostar
