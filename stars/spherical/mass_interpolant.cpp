#include "spherical/mass_interpolant.hpp"

#include "base/numbers.hpp"
#include "cold/barotrope_data.hpp"

#include <algorithm>
#include <cmath>

namespace eostar {
namespace {

/// The solver's largest error over its tolerance.
constexpr double solver_error_share = 0.5;
constexpr double tightest_solver_tolerance = 1e-12;
/// Beside a turning point no tolerance suffices. A cell stands if its masses span this share of the
/// tolerance.
constexpr double narrowest_mass_share = 1e-3;
constexpr int deepest_grid = 8;

/// Between even steps and Chebyshev's: dense enough at the ends, and with no two nodes too close.
constexpr std::array<double, MassCell::most_nodes> grid_shares{0, 0.085, 0.23, 0.405, 0.595, 0.77, 0.915, 1};

std::array<double, grid_shares.size()> grid_centres(double origin, double lowest, double highest) {
  auto centres = grid_shares;
  for (double& centre : centres)
    centre = origin + square(std::lerp(std::sqrt(lowest - origin), std::sqrt(highest - origin), centre));
  centres.front() = lowest;
  centres.back() = highest;
  return centres;
}

}  // namespace

struct MassInterpolant::Grid {
  /// None is set until a mass falls into the cell.
  struct Cell {
    std::unique_ptr<MassCell> polynomials;
    std::shared_ptr<Grid> finer;
    std::shared_ptr<Grid> shared_finer;  ///< Over this cell and the next.
  };

  const StarSolver* solver;
  std::span<const Sample> samples;
  std::size_t first, last;  ///< The samples at the ends of the cells.
  int depth = 0;
  bool all_polished = true;
  std::vector<Cell> cells = std::vector<Cell>(last - first);
  std::vector<Sample> own_samples{};
  std::unique_ptr<StarSolver> own_solver{};

  /// The sample at the start of the cell that holds a mass, or of the nearest one.
  [[nodiscard]] std::size_t locate(double mass) const {
    std::size_t lower = first;
    for (std::size_t count = last - first; count > 1;) {
      const std::size_t half = count / 2;
      lower += samples[lower + half].star.mass_msun < mass ? half : 0;
      count -= half;
    }
    return lower;
  }

  /// A kink of the matter spoils several cells in a row, so those of the first grid share finer ones in fixed
  /// pairs, counted from the top. This is the first sample of a cell's pair, if it has one without a jump.
  [[nodiscard]] std::optional<std::size_t> pair_of(std::size_t lower) const {
    const std::size_t top = lower + 1 + (last - lower - 1) % 2;
    if (depth > 0 || top < first + 2) return std::nullopt;
    const SmoothRange range(solver->eos().data().curve, samples[top - 2].mu_excess);
    return range.highest >= samples[top].mu_excess ? std::optional(top - 2) : std::nullopt;
  }
};

MassInterpolant::MassInterpolant(const Survey& survey, const Stretch& stretch,
                                 const InterpolantRequest& request)
    : stretch_(stretch), request_(request) {
  const std::vector<Sample>& samples = survey.samples();
  const auto place = [&samples](const Sample& sample) {
    return static_cast<std::size_t>(std::lower_bound(samples.begin(), samples.end(), sample, by_mu_excess) -
                                    samples.begin());
  };
  first_grid_ =
      std::make_unique<Grid>(Grid{&survey.solver(), samples, place(stretch.first), place(stretch.last)});
  first_grid_->all_polished = std::ranges::all_of(samples, [&survey](const Sample& sample) {
    return survey.solver().serves(sample, Precise::everything);
  });
}

MassInterpolant::MassInterpolant(MassInterpolant&&) noexcept = default;
MassInterpolant::~MassInterpolant() = default;

const MassCell& MassInterpolant::cell(double mass) {
  for (Grid* grid = first_grid_.get();;) {
    const std::size_t lower = grid->locate(mass);
    const Grid::Cell& cell = grid->cells[lower - grid->first];
    if (!cell.polynomials && !cell.finer) prepare(*grid, lower);
    if (cell.polynomials) return *cell.polynomials;
    grid = cell.finer.get();
  }
}

void MassInterpolant::prepare(Grid& grid, std::size_t lower) const {
  auto polynomials = std::make_unique<MassCell>(*grid.solver, grid.samples, lower, grid.all_polished);
  const auto [interpolation, amplification] = polynomials->error(request_.heaviest);
  const double tolerance = grid.solver->options().tolerance;
  const double span = grid.samples[lower + 1].star.mass_msun / grid.samples[lower].star.mass_msun - 1;
  const bool is_close = interpolation + solver_error_share * tolerance * amplification <= request_.tolerance;
  const bool is_hopeless =
      grid.depth == deepest_grid || (grid.depth > 0 && span < narrowest_mass_share * request_.tolerance);
  Grid::Cell& cell = grid.cells[lower - grid.first];
  if (is_close || is_hopeless) {
    cell.polynomials = std::move(polynomials);
    return;
  }
  // Beside a turning point, the solver is tightened step by step, as the masses get nearer to it.
  const double usual = std::min(amplification, 4 * polynomials->mean_amplification());
  const double needed = request_.tolerance / (solver_error_share * usual);
  if (tolerance > 0.8 * needed && tolerance > tightest_solver_tolerance) {
    cell.finer = finer_grid(grid, lower, lower + 1, std::max(needed / 4, tightest_solver_tolerance));
  } else if (const auto pair = grid.pair_of(lower)) {
    std::shared_ptr<Grid>& shared = grid.cells[*pair - grid.first].shared_finer;
    if (!shared) shared = finer_grid(grid, *pair, *pair + 2, tolerance);
    cell.finer = shared;
  } else {
    cell.finer = finer_grid(grid, lower, lower + 1, tolerance);
  }
}

std::shared_ptr<MassInterpolant::Grid> MassInterpolant::finer_grid(const Grid& grid, std::size_t lower,
                                                                   std::size_t upper,
                                                                   double tolerance) const {
  const Sample& start = grid.samples[lower];
  const Sample& end = grid.samples[upper];
  const double coarse_tolerance = grid.solver->options().tolerance;
  // The masses of the ends are off by the solver's error, so the new grid reaches that much further.
  const double span = std::abs(end.star.mass_msun / start.star.mass_msun - 1);
  const double margin = (end.mu_excess - start.mu_excess) * std::clamp(coarse_tolerance / span, 0.01, 1.0);
  const auto [origin, next_jump] = SmoothRange(grid.solver->eos().data().curve, start.mu_excess);
  const double lowest = std::max({start.mu_excess - margin, origin, stretch_.first.mu_excess});
  const double highest = std::min({end.mu_excess + margin, next_jump, stretch_.last.mu_excess});
  auto finer = std::make_shared<Grid>(Grid{grid.solver, {}, 0, grid_shares.size() - 1, grid.depth + 1});
  if (tolerance < coarse_tolerance) {
    finer->own_solver =
        std::make_unique<StarSolver>(grid.solver->eos(), SolverOptions{tolerance, 1}, lowest, highest);
    finer->solver = finer->own_solver.get();
  }
  finer->own_samples = finer->solver->solve(grid_centres(origin, lowest, highest));
  finer->samples = finer->own_samples;
  return finer;
}

}  // namespace eostar
