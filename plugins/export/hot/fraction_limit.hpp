// Keeps interpolated fractions physical, where a polynomial overshoots at a step in the composition.
#pragma once

#include <eostar/evaluator.hpp>
#include "table/grid_rule.hpp"

namespace eostar {

/// A fraction stays at or above 0, and a mass fraction at or below 1, unless the table's own do not. The mass
/// fractions keep their sum. So the nodes are never changed. The table must outlive it.
class FractionLimit {
 public:
  /// A set's fraction needs its mass number among the quantities.
  FractionLimit(const Table& table, const std::vector<Quantity>& quantities);

  /// Changes the values of those quantities, and returns the largest change of a fraction or mass fraction.
  [[nodiscard]] double apply(const TablePoint& point, std::span<double> values) const;

 private:
  struct Species {
    std::size_t place;
    std::optional<std::size_t> mass_place;  ///< Of a set.
    double baryons;                         ///< Of a particle.
    double lowest = 0, highest = 1;         ///< Of its fraction, and of its mass fraction.

    [[nodiscard]] double mass_number(std::span<const double> values) const;
  };

  /// The sum of the mass fractions, if the table's own add up to 1 there.
  [[nodiscard]] std::optional<double> whole_sum(const TablePoint& point) const;

  std::vector<Species> species_;
  Column sums_{ColumnKind::additional, 0, {}};
  GridRule linear_;
};

}  // namespace eostar
