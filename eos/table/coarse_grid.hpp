// Whether a table's grid is too coarse for the manual's scheme.
#pragma once

#include <eostar/error.hpp>
#include <eostar/evaluator.hpp>

#include <functional>
#include <optional>

namespace eostar {

/// Compares the two schemes at a sample of the points, which `point_at` gives by their place. It warns if the
/// manual's differs by over 1% and is the less converged of the two. Of the logarithmic scheme it checks
/// only dp/dT. A table with fine steps in ln T and ln n_b is not evaluated at all.
std::optional<Diagnostic> coarse_grid_warning(const Evaluator& evaluator, std::size_t count,
                                              const std::function<TablePoint(std::size_t)>& point_at);

}  // namespace eostar
