// A quantity that comes from the optional columns of a table, bound to them.
#pragma once

#include <eostar/quantity.hpp>
#include "table/grid_rule.hpp"

#include <optional>

namespace eostar {

/// The kind of column that a quantity is read from; nothing if it needs only the thermodynamic ones. N of a
/// set comes from its A.
std::optional<ColumnKind> column_kind(QuantityGroup group);

/// Why a table has no strangeness density, or nothing if it has one.
std::optional<std::string> strangeness_obstacle(const TableData& table);

class StoredQuantity {
 public:
  /// Throws InputError if the table lacks it.
  StoredQuantity(const Table& table, Quantity quantity);

  /// `weights` are the ColumnWeights or the Patch of the places.
  template <class PointWeights>
  [[nodiscard]] double get(const GridRule& grid, const Places& places, const PointWeights& weights,
                           double density, double undefined) const {
    if (group_ == QuantityGroup::phase) return nearest(grid, places);
    if (group_ == QuantityGroup::strangeness) {
      double sum = 0;
      for (const auto& [column, strangeness] : strange_) sum += strangeness * weights.interpolate(*column);
      return density * sum;
    }
    const double value = weights.interpolate(*column_);
    if (masses_ == nullptr) return factor_ * value;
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
  std::vector<std::pair<const Column*, double>>
      strange_;            ///< The fractions of strange particles, and their S.
  double factor_ = 1;      ///< For a mass fraction, the particle's baryon number.
  bool set_ends_ = false;  ///< Whether the set is absent anywhere.
};

}  // namespace eostar
