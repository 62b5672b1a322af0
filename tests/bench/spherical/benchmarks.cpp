// Spherical stars of one equation of state. Every benchmark begins by loading it, so nothing is carried over.
#include "suite.hpp"

#include <eostar/load.hpp>
#include <eostar/sequence.hpp>

#include <string>
#include <vector>

namespace eostar::bench {
namespace {

struct StarJob {
  explicit StarJob(const Json& job)
      : source(job.at("source").get<std::string>()),
        pressures(job.value("pressures", std::vector<double>{})),
        options{.tolerance = job.value("tolerance", SolverOptions{}.tolerance),
                .threads = job.value("threads", 1)} {}

  [[nodiscard]] std::vector<Star> stars() const {
    return solve_stars(load_barotrope(source), StarQuantity::central_pressure, pressures, options);
  }
  [[nodiscard]] Sequence sequence() const {
    return solve_sequence(load_barotrope(source),
                          {.points = 100, .tolerance = options.tolerance, .threads = options.threads});
  }

  std::string source;
  std::vector<double> pressures;
  SolverOptions options;
};

}  // namespace

/// The stars at the job's central pressures or, if it gives none, those of the sequence.
Json answer(const Json& job) {
  const StarJob task(job);
  const auto stars = task.pressures.empty() ? std::vector(task.sequence().stars()) : task.stars();
  Json result = Json::array();
  for (const auto& star : stars) {
    result.push_back({{"pressure", star.central_pressure_mev_fm3},
                      {"values", {star.mass_msun, star.radius_km, star.lambda}},
                      {"physical", star.stable && star.causal}});
  }
  return result;
}

void add_benchmarks(const Json& job) {
  const StarJob task(job);
  add_benchmark("set_up", [task] { return load_barotrope(task.source); });
  add_benchmark("stars", [task] { return task.stars(); });
  add_benchmark("sequence", [task] { return task.sequence().summary(); });
  add_benchmark("match", [task] { return load_barotrope(task.source, {.crust = "sly"}); });
}

}  // namespace eostar::bench
