// The stars of one stable stretch as functions of their mass, to a tolerance.
//
// The survey's own stars are the first grid. A cell of it whose error is too large gets a grid of its own,
// with a tighter solver if that is the cause, and so on. This happens when a mass first falls into the cell,
// and does not depend on which other cells were refined, so the results do not depend on what was asked
// before.
#pragma once

#include "spherical/mass_cell.hpp"
#include "spherical/survey.hpp"

#include <memory>

namespace eostar {

struct InterpolantRequest {
  double tolerance;
  double heaviest;  ///< The tolerance holds at a given mass up to this one, and above it at a given centre.
};

/// It is not thread-safe. The survey must outlive it.
class MassInterpolant {
 public:
  MassInterpolant(const Survey& survey, const Stretch& stretch, const InterpolantRequest& request);
  MassInterpolant(MassInterpolant&&) noexcept;
  MassInterpolant& operator=(MassInterpolant&&) = delete;
  ~MassInterpolant();

  [[nodiscard]] const Stretch& stretch() const { return stretch_; }
  [[nodiscard]] bool covers(double mass) const {
    return mass >= stretch_.first.star.mass_msun && mass <= stretch_.last.star.mass_msun;
  }
  /// The mass must be covered.
  [[nodiscard]] const MassCell& cell(double mass);

 private:
  struct Grid;

  void prepare(Grid& grid, std::size_t lower) const;
  [[nodiscard]] std::shared_ptr<Grid> finer_grid(const Grid& grid, std::size_t lower, std::size_t upper,
                                                 double tolerance) const;

  const Stretch& stretch_;
  InterpolantRequest request_;
  std::unique_ptr<Grid> first_grid_;
};

}  // namespace eostar
