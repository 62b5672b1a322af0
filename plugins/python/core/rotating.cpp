// Rotating stars and their sequences.
#include <eostar/rotating_sequence.hpp>
#include "bindings.hpp"
#include "conversion.hpp"
#include "results/rotating_records.hpp"

#include <nlohmann/json.hpp>

namespace eostar::python {
namespace {

std::vector<Diagnostic> shortfalls(std::span<const RotatingStar> stars, double tolerance) {
  if (const auto shortfall = tolerance_shortfall(stars, tolerance)) return {*shortfall};
  return {};
}

/// Each row of `requests` has the value that picks the star, and that of its spin.
nb::tuple rotating_reply(const Barotrope& eos, StarQuantity quantity, SpinQuantity spin,
                         const Matrix& requests, std::optional<double> differential, bool peak,
                         double tolerance) {
  if (requests.shape(1) != 2) throw InputError("a request has two values");
  std::vector<RotatingStar> stars;
  std::vector<Diagnostic> diagnostics;
  for (std::size_t row = 0; row < requests.shape(0); ++row) {
    const auto models = without_gil([&] {
      return find_rotating_stars(eos, {quantity, requests(row, 0)}, {spin, requests(row, 1)},
                                 {tolerance, differential, peak});
    });
    if (row == 0) diagnostics = models.front().diagnostics();
    for (const RotatingModel& model : models) stars.push_back(model.star());
    allow_interrupt();
  }
  return reply(rotating_records(stars),
               {diagnostics, causality_warnings(stars), shortfalls(stars, tolerance)});
}

nb::tuple family_reply(const Barotrope& eos, RotatingFamily family, double value, int points,
                       double tolerance, int threads) {
  const RotatingSequence sequence = without_gil([&] {
    return solve_rotating_sequence(eos, family, value, {points, tolerance, threads});
  });
  return reply(rotating_records(sequence.stars),
               {sequence.diagnostics, shortfalls(sequence.stars, tolerance)}, family_summary_json(sequence));
}

}  // namespace

void bind_rotating(nb::module_& module) {
  nb::enum_<SpinQuantity>(module, "SpinQuantity")
      .value("frequency", SpinQuantity::frequency)
      .value("axis_ratio", SpinQuantity::axis_ratio)
      .value("angular_momentum", SpinQuantity::angular_momentum)
      .value("kepler", SpinQuantity::kepler);
  nb::enum_<RotatingFamily>(module, "RotatingFamily")
      .value("kepler", RotatingFamily::kepler)
      .value("frequency", RotatingFamily::frequency)
      .value("baryon_mass", RotatingFamily::baryon_mass);
  module.def("rotating_stars", rotating_reply).def("rotating_sequence", family_reply);
}

}  // namespace eostar::python
