#include "models/parametric/spectral_crust.hpp"

#include "models/model_data.hpp"
#include "models/parametric/model_curve.hpp"

#include <cmath>

namespace eostar::spectral_core {
namespace {

/// The polytropes of data/spectral_crust.txt, for a given nu at the end of the first.
Curve crust_through(double density) {
  const auto records = data_records("spectral_crust");
  const std::vector<double>& gammas = records[0].values;
  std::vector<double> ends = records[1].values;
  for (double& end : ends) end /= constants::mev_fm3_dyn_cm2;
  ends.push_back(first_pressure);
  Curve curve;
  const Piece outermost = vacuum_polytrope(density, ends[0], gammas[0]);
  curve.append(outermost, outermost.length, Joint::smooth);
  for (std::size_t index = 1; index < gammas.size(); ++index)
    append_polytrope(curve, gammas[index], std::log(ends[index] / ends[index - 1]) / gammas[index]);
  return curve;
}

/// Scaling nu leaves x nu alone, so one trial gives the scale at which e + p = nu + x nu is the core's.
Curve scaled_crust() {
  constexpr double trial_density = 1e-6;
  const Curve trial = crust_through(trial_density);
  const CurvePoint top = trial.piece_end(trial.size() - 1);
  const double wanted = first_energy_density + first_pressure - top.mu_excess * top.density;
  Curve crust = crust_through(trial_density * wanted / top.density);
  crust.check_causality();
  return crust;
}

}  // namespace

BarotropeData start_on_crust(std::size_t core_pieces) {
  static const Curve crust = scaled_crust();
  BarotropeData data = model_data({}, constants::iron_chemical_potential_mev);
  data.is_density_assumed = true;
  data.curve.reserve(crust.size() + core_pieces);
  data.curve = crust;
  return data;
}

}  // namespace eostar::spectral_core
