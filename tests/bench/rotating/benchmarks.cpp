// One rotating star of a central enthalpy. The timed work begins by loading the equation of state.
#include "suite.hpp"

#include <eostar/load.hpp>
#include <eostar/rotating.hpp>

#include <ctime>
#include <stdexcept>
#include <string>

namespace eostar::bench {
namespace {

SpinQuantity spin_quantity(const std::string& name) {
  if (name == "frequency") return SpinQuantity::frequency;
  if (name == "axis-ratio") return SpinQuantity::axis_ratio;
  if (name == "kepler") return SpinQuantity::kepler;
  throw std::invalid_argument("unknown spin: " + name);
}

struct RotatingJob {
  explicit RotatingJob(const Json& job)
      : source(job.at("source").get<std::string>()),
        target{.quantity = StarQuantity::central_enthalpy, .value = job.at("enthalpy").get<double>()},
        spin{.quantity = spin_quantity(job.at("spin").get<std::string>()),
             .value = job.at("value").get<double>()},
        options{.tolerance = job.value("tolerance", RotatingOptions{}.tolerance)} {}

  [[nodiscard]] RotatingStar star() const {
    return find_rotating_stars(load_barotrope(source), target, spin, options).front().star();
  }

  std::string source;
  StarTarget target;
  Spin spin;
  RotatingOptions options;
};

Json matter_rows(const Json& job) {
  const auto eos = load_barotrope(job.at("source").get<std::string>(), {.envelope = true});
  Json rows = Json::array();
  for (const auto& pressure : job.at("pressures")) {
    const auto state = eos.at_pressure(pressure.get<double>());
    rows.push_back({state.density, state.energy_density, state.pressure, state.enthalpy});
  }
  return rows;
}

}  // namespace

/// n, e, p and h at the job's pressures or, if it gives none, its star. That is the first of this process, so
/// its time is that of a cold start.
Json answer(const Json& job) {
  if (job.contains("pressures")) return matter_rows(job);
  const RotatingJob task(job);
  const auto start = std::clock();
  const auto star = task.star();
  const double seconds = static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
  Json result{{"values", {star.mass_msun, star.radius_km, star.frequency_hz, star.angular_momentum_gmsun2_c}},
              {"seconds", seconds},
              {"estimate", star.error_estimate}};
  return Json::array({result});
}

void add_benchmarks(const Json& job) {
  const RotatingJob task(job);
  add_benchmark("set_up", [task] { return load_barotrope(task.source); });
  add_benchmark("star", [task] { return task.star(); });
}

}  // namespace eostar::bench
