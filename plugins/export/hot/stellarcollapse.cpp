// The HDF5 tables of stellarcollapse.org, in cgs and MeV. Their readers assume an even grid.
#include "base/diagnostic_kinds.hpp"
#include "base/numbers.hpp"
#include "export/hot/demands.hpp"
#include "export/hot/hdf5_fields.hpp"
#include "export/hot/resampling.hpp"
#include "export/hot/writers.hpp"
#include "export/origin.hpp"
#include "table/particles.hpp"
#include "table/table_data.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace eostar {
namespace {

constexpr AxisOrder stellarcollapse_order{charge_axis, temperature_axis, density_axis};
constexpr double light_speed_squared_cgs = constants::speed_of_light_squared_si * 1e4;

/// Particles with their own dataset; a nucleus has the index 1000 A + Z. The first three are always there.
struct LightParticle {
  int index;
  const char* name;
  double baryons;
};
constexpr auto light_particles = std::to_array<LightParticle>({{neutron_index, "Xn", 1},
                                                               {proton_index, "Xp", 1},
                                                               {4002, "Xa", 4},
                                                               {2001, "Xd", 2},
                                                               {3001, "Xt", 3},
                                                               {3002, "X3he", 3},
                                                               {4003, "X4li", 4}});

/// In c^2: enough to keep the least specific energy 1e-3 above zero.
double energy_shift(const TableData& table, double mass_per_baryon) {
  double least = infinity;
  for (const Node& node : table.nodes) least = std::min(least, node.values[slot::energy]);
  return std::max(0.0, 1e-3 - ((1 + least) * table.neutron_mass / mass_per_baryon - 1));
}

class StellarcollapseFields : public FieldSet {
 public:
  StellarcollapseFields(const Table& table, double mass_per_baryon)
      : neutron_mass_(table.neutron_mass()),
        mass_(mass_per_baryon),
        shift_(energy_shift(table.data(), mass_)) {
    for (const char* name : {"p", "s", "mu_b_minus_mn", "mu_q", "mu_l", "e_scaled", "cs2", "c_v", "beta_v"})
      need(parse_quantity(name));
    declare_thermodynamics();
    declare_composition(table.stored_quantities());
  }

  void convert(const TablePoint& point, std::span<const double> quantities,
               std::span<double> fields) const override {
    convert_thermodynamics(point, quantities, fields);
    convert_nuclei(quantities, fields.subspan(thermodynamic_fields));
    for (std::size_t index = 0; index < light_.size(); ++index) {
      const auto [place, baryons] = light_[index];
      fields[thermodynamic_fields + 3 + index] = baryons * quantities[place];
    }
    if (has_composition_) return;
    fields[thermodynamic_fields + 3] = 1 - point.charge_fraction;
    fields[thermodynamic_fields + 4] = point.charge_fraction;
  }

  [[nodiscard]] double shift_cgs() const { return shift_ * light_speed_squared_cgs; }

  void report(const Location& location, std::vector<Diagnostic>& diagnostics) const {
    sound_speed_.report(location, diagnostics);
    heat_capacity_.report(location, diagnostics);
    if (has_composition_) return;
    diagnostics.push_back(
        {Severity::warning, location,
         "the table has no composition, so all baryons are given as free neutrons and protons",
         kind::composition});
  }

 private:
  static constexpr std::size_t thermodynamic_fields = 13;

  /// A particle or a set, by the place of its fraction among the quantities. A set's A and Z follow there.
  struct Nucleus {
    std::size_t place;
    std::optional<std::array<int, 2>> mass_and_charge{};
  };

  void declare_thermodynamics() {
    give("logpress", "log10 of the pressure [dyn/cm^2]");
    give("logenergy", "log10 of the specific internal energy plus energy_shift [erg/g]");
    give("entropy", "entropy per baryon [kB]");
    give("cs2", "dp/drho at fixed entropy, not divided by the specific enthalpy [cm^2/s^2]");
    give("gamma", "d ln p/d ln rho at fixed entropy");
    give("dedt", "d(specific energy)/dT [erg/g/MeV]");
    give("dpderho", "dp/d(specific energy) at fixed rho [g/cm^3]");
    give("dpdrhoe", "dp/drho at fixed specific energy [cm^2/s^2]");
    give("mu_n", "neutron chemical potential less the neutron mass [MeV]");
    give("mu_p", "proton chemical potential less the neutron mass [MeV]");
    give("mu_e", "electron chemical potential, with its mass [MeV]");
    give("muhat", "mu_n - mu_p [MeV]");
    give("munu", "mu_e - muhat [MeV]");
  }

  void convert_thermodynamics(const TablePoint& point, std::span<const double> quantities,
                              std::span<double> fields) const {
    const auto [pressure, entropy, neutron, charge, lepton, scaled_energy, speed, capacity, tension] =
        std::to_array({quantities[0], quantities[1], quantities[2], quantities[3], quantities[4],
                       quantities[5], quantities[6], quantities[7], quantities[8]});
    const double density = mass_ * point.density;
    const double p_over_rho = pressure / density;
    const double energy = scaled_energy * neutron_mass_ / mass_ + (neutron_mass_ / mass_ - 1);
    const double stiffness = sound_speed_(speed) * (1 + energy + p_over_rho);
    const double heating = heat_capacity_(capacity) / mass_;
    const double thermal = tension / heating;
    const std::array<double, thermodynamic_fields> values{
        std::log10(pressure * constants::mev_fm3_dyn_cm2),
        std::log10((energy + shift_) * light_speed_squared_cgs),
        entropy,
        stiffness * light_speed_squared_cgs,
        stiffness / p_over_rho,
        heating * light_speed_squared_cgs,
        thermal * constants::mev_fm3_g_cm3,
        (stiffness - p_over_rho * thermal / density) * light_speed_squared_cgs,
        neutron,
        neutron + charge,
        lepton - charge,
        -charge,
        lepton};
    std::copy(values.begin(), values.end(), fields.begin());
  }

  void declare_composition(std::vector<Quantity> stored) {
    give("Xh", "mass fraction of all other nuclei");
    give("Abar", "their mean mass number, or 1 if there are none");
    give("Zbar", "their mean charge number");
    for (const LightParticle& particle : light_particles) {
      const Quantity fraction{QuantityGroup::fraction, particle.index};
      const bool is_stored = std::erase(stored, fraction) > 0;
      if (!is_stored && light_.size() >= 3) continue;
      give(particle.name, "mass fraction of " + particle_name(particle.index));
      light_.emplace_back(is_stored ? quantities().size() : 0, is_stored ? particle.baryons : 0);
      if (is_stored) need(fraction);
      has_composition_ = has_composition_ || is_stored;
    }
    for (const Quantity quantity : stored) declare_nucleus(quantity);
  }

  /// A nucleus has the index 1000 A + Z.
  void declare_nucleus(Quantity quantity) {
    const int index = quantity.index;
    if (quantity.group == QuantityGroup::fraction && index >= 2000 && index < 1'000'000) {
      nuclei_.push_back({quantities().size(), {{index / 1000, index % 1000}}});
      need(quantity);
    } else if (quantity.group == QuantityGroup::set_fraction) {
      nuclei_.push_back({quantities().size()});
      for (const auto group :
           {QuantityGroup::set_fraction, QuantityGroup::set_mass, QuantityGroup::set_charge})
        need({group, index});
    }
  }

  void convert_nuclei(std::span<const double> quantities, std::span<double> fields) const {
    double number = 0;
    double baryons = 0;
    double charge = 0;
    for (const auto& [place, fixed] : nuclei_) {
      if (!(quantities[place] > 0)) continue;
      number += quantities[place];
      baryons += quantities[place] * (fixed ? (*fixed)[0] : quantities[place + 1]);
      charge += quantities[place] * (fixed ? (*fixed)[1] : quantities[place + 2]);
    }
    fields[0] = baryons;
    fields[1] = baryons > 0 ? baryons / number : 1;
    fields[2] = baryons > 0 ? charge / number : 0;
  }

  double neutron_mass_, mass_, shift_;
  std::vector<std::pair<std::size_t, double>> light_;  ///< The place of each fraction, and its baryons.
  std::vector<Nucleus> nuclei_;
  bool has_composition_ = false;
  ValueLimit sound_speed_ = sound_speed_limit();
  ValueLimit heat_capacity_{"the heat capacity per baryon", 1e-10, infinity};
};

void write_stellarcollapse_axes(Hdf5File& file, ExportGrid grid, double mass_per_baryon) {
  for (double& density : grid[density_axis])
    density = std::log10(density * mass_per_baryon * constants::mev_fm3_g_cm3);
  for (double& temperature : grid[temperature_axis]) temperature = std::log10(temperature);
  write_described(file, {"logrho", "log10 of the rest-mass density [g/cm^3]"}, grid[density_axis]);
  write_described(file, {"logtemp", "log10 of the temperature [MeV]"}, grid[temperature_axis]);
  write_described(file, {"ye", "charge fraction"}, grid[charge_axis]);
  constexpr std::array counts{"pointstemp", "pointsrho", "pointsye"};
  for (std::size_t axis = 0; axis < 3; ++axis)
    file.dataset(counts[axis], std::array{static_cast<int>(grid[axis].size())});
}

}  // namespace

void write_stellarcollapse(const Table& table, const std::filesystem::path& target,
                           const TableExportOptions& options, ExportReport& report) {
  if (varying_axes(table) < 3 || !table.has_leptons()) {
    throw InputError({table.provenance().source},
                     "stellarcollapse needs a table with leptons in which T above 0, n_b and Y_q all vary");
  }
  require_positive_pressures(table);
  const ExportGrid grid = checked_even_grid(table, options, report.diagnostics);
  const double mass = options.mass_per_baryon.value_or(constants::atomic_mass_unit_mev);
  const StellarcollapseFields fields(table, mass);
  Hdf5File file(target);
  file.attribute("/", "origin", origin_line(table.provenance()));
  write_stellarcollapse_axes(file, grid, mass);
  write_described(file, {"energy_shift", "[erg/g]"}, std::array{fields.shift_cgs()});
  write_described(file, {"mass_per_baryon", "rho/n_b [MeV]"}, std::array{mass});
  write_described(file, {"neutron_mass", "the zero of mu_n and mu_p [MeV]"},
                  std::array{table.neutron_mass()});
  write_fields(file, table, grid, stellarcollapse_order, fields, options, report.diagnostics);
  file.commit();
  fields.report({target.string()}, report.diagnostics);
  report.files = {target};
  report.rows = point_count(grid);
  report.mass_per_baryon = mass;
  report.units = fmt::format(
      "ye, logtemp and logrho, the last fastest; cgs, with T and chemical potentials in MeV; mu_n and mu_p "
      "less {} MeV; cs2 not divided by the specific enthalpy",
      table.neutron_mass());
}

}  // namespace eostar
