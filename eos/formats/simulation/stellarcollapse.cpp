// The HDF5 tables of stellarcollapse.org, over (Y_e, T, rho) in cgs and MeV. As in the codes that read them,
//   p = 10^logpress,   e = rho (c^2 + 10^logenergy - energy_shift).
#include <eostar/constants.hpp>
#include "base/diagnostic_kinds.hpp"
#include "formats/simulation/completion.hpp"
#include "formats/simulation/euler_fit.hpp"
#include "formats/simulation/layouts.hpp"
#include "formats/simulation/named_fields.hpp"
#include "table/particles.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace eostar {
namespace {

constexpr double erg_per_gram_c2 = constants::speed_of_light_squared_si * 1e4;
constexpr double grams_per_mev = constants::mev_fm3_g_cm3 * 1e-39;

template <class Values>
Values powers_of_ten(Values values, double unit) {
  for (double& value : values) value = std::pow(10, value) / unit;
  return values;
}

/// The nearest candidate, if the estimate allows it.
std::optional<double> known_value(const Estimate& estimate, std::initializer_list<double> candidates) {
  const auto* const nearest =
      std::min_element(candidates.begin(), candidates.end(), [&](double left, double right) {
        return std::abs(left - estimate.value) < std::abs(right - estimate.value);
      });
  return estimate.allows(*nearest) ? std::optional(*nearest) : std::nullopt;
}

class StellarcollapseReader {
 public:
  explicit StellarcollapseReader(GridReader& reader) : reader_(reader), table_(reader.table()) {}

  void read() {
    read_grid();
    read_fields();
    const std::vector<EulerPlane> planes = euler_planes();
    const double mass = baryon_mass(planes);
    const double zero = potential_zero(planes, mass);
    compare_potential("muhat", charge_, -1, "mu_n - mu_p");
    compare_potential("munu", lepton_, 1, "mu_e + mu_p - mu_n");
    store(mass, zero);
    complete_thermodynamics(reader_);
    reader_.skip_derived({"cs2", "gamma", "dedt", "dpderho", "dpdrhoe"});
    reader_.skip("have_rel_cs2");
    read_composition();
  }

 private:
  /// The density axis holds rho c^2 in MeV/fm^3 until the mass per baryon is known.
  void read_grid() {
    reader_.set_grid({powers_of_ten(reader_.axis("logtemp"), 1),
                      powers_of_ten(reader_.axis("logrho"), constants::mev_fm3_g_cm3), reader_.axis("ye")},
                     {charge_axis, temperature_axis, density_axis});
    constexpr std::array counts{"pointstemp", "pointsrho", "pointsye"};
    for (std::size_t axis = 0; axis < 3; ++axis) {
      const auto size = static_cast<double>(table_.axes[axis].size());
      const double stated = reader_.scalar(counts[axis]).value_or(size);
      if (stated == size) continue;
      reader_.report(
          Severity::warning,
          fmt::format("'{}' is {}, but its axis has {} points, which are read", counts[axis], stated, size),
          kind::row_count);
    }
    const std::vector<double>& fractions = table_.axes[charge_axis].values;
    if (fractions.front() >= 0 && fractions.back() <= 1) return;
    reader_.report(Severity::warning,
                   fmt::format("'ye' runs from {} to {}, but an electron fraction lies between 0 and 1",
                               fractions.front(), fractions.back()),
                   kind::implausible);
  }

  void read_fields() {
    work_ = powers_of_ten(reader_.field("logpress"), constants::mev_fm3_dyn_cm2);
    energy_ = powers_of_ten(reader_.field("logenergy"), erg_per_gram_c2);
    entropy_ = reader_.field("entropy");
    const std::optional<double> shift = reader_.scalar("energy_shift");
    if (!shift) reader_.fail("lacks 'energy_shift', without which the energy is not known", kind::format);
    shift_ = *shift;
    neutron_ = reader_.field("mu_n");
    charge_ = reader_.field("mu_p");
    lepton_ = reader_.field("mu_e");
    for (std::size_t node = 0; node < work_.size(); ++node) {
      work_[node] /= reader_.coordinate(density_axis, node);
      energy_[node] -= shift_ / erg_per_gram_c2;
      charge_[node] -= neutron_[node];
      lepton_[node] += charge_[node];
    }
  }

  void compare_potential(const std::string& name, const GridValues& own, double sign,
                         std::string_view formula) {
    if (!reader_.has(name)) return;
    const GridValues stored = reader_.field(name);
    const auto difference = [&](double offset) {
      double found = 0;
      for (std::size_t node = 0; node < own.size(); ++node)
        found = std::max(found, std::abs(stored[node] - sign * (own[node] + offset)));
      return found;
    };
    // Beside potentials with their own masses, it may or may not have the difference of those.
    const double largest = std::min(difference(0), difference(proton_offset_));
    if (largest < 0.01) return;
    reader_.report(
        Severity::warning,
        fmt::format("'{}' differs by up to {:.3g} MeV from {}, which is used", name, largest, formula),
        kind::lepton_potential, {{"difference_mev", largest}});
  }

  /// At most 32 points along each axis.
  [[nodiscard]] std::vector<EulerPlane> euler_planes() const {
    const auto size = [this](std::size_t axis) { return table_.axes[axis].size(); };
    const auto step = [&size](std::size_t axis) { return (size(axis) + 31) / 32; };
    std::vector<EulerPlane> planes;
    for (std::size_t charge = 0; charge < size(charge_axis); charge += step(charge_axis)) {
      EulerPlane& plane = planes.emplace_back(EulerPlane{table_.axes[charge_axis].values[charge], {}});
      for (std::size_t heat = 0; heat < size(temperature_axis); heat += step(temperature_axis)) {
        for (std::size_t density = 0; density < size(density_axis); density += step(density_axis)) {
          const std::size_t node = table_.node_index(heat, density, charge);
          plane.samples.push_back({1 + energy_[node] + work_[node],
                                   neutron_[node] + plane.charge_fraction * lepton_[node] +
                                       table_.axes[temperature_axis].values[heat] * entropy_[node]});
        }
      }
    }
    return planes;
  }

  /// In MeV, though the file may have grams.
  std::optional<double> stated_mass(const std::string& name) {
    const std::optional<double> stated = reader_.scalar(name);
    if (!stated) return std::nullopt;
    const double mass = *stated < 1 ? *stated / grams_per_mev : *stated;
    if (mass >= 800 && mass <= 1100) return mass;
    reader_.fail(fmt::format("'{}' is {}, which is no baryon's mass in MeV or in g", name, *stated),
                 kind::out_of_range);
  }

  double baryon_mass(const std::vector<EulerPlane>& planes) {
    if (const auto mass = stated_mass("mass_per_baryon")) return *mass;
    if (const auto mass = stated_mass("mass_factor")) return *mass;
    const std::optional<Estimate> fit = fit_baryon_mass(planes);
    const double mass =
        fit ? known_value(*fit, {constants::atomic_mass_unit_mev, constants::neutron_mass_mev})
                  .value_or(fit->value)
            : constants::atomic_mass_unit_mev;
    const std::string_view name = mass == constants::atomic_mass_unit_mev ? ", the atomic mass unit"
                                  : mass == constants::neutron_mass_mev   ? ", the neutron mass"
                                                                          : "";
    reader_.report(
        fit ? Severity::note : Severity::warning,
        fmt::format("the file does not state its mass per baryon{}; n_b is rho over {:.7g} MeV{}",
                    fit ? ", but the Euler relation shows it" : ", and the Euler relation does not hold",
                    mass, name),
        kind::assumption, {{"mass_per_baryon_mev", mass}});
    return mass;
  }

  /// eostar's own files state it, as the neutron mass.
  double potential_zero(const std::vector<EulerPlane>& planes, double mass) {
    const std::optional<double> stated = stated_mass("neutron_mass");
    table_.neutron_mass = stated.value_or(constants::neutron_mass_mev);
    table_.proton_mass = constants::proton_mass_mev;
    if (stated) return *stated;
    const std::optional<EulerOffsets> fit = fit_euler_offsets(planes, mass);
    if (!fit) {
      reader_.report(
          Severity::warning,
          "mu_n and mu_p are taken relative to the neutron mass, as the Euler relation shows no zero",
          kind::assumption, {{"potential_zero_mev", table_.neutron_mass}});
      return table_.neutron_mass;
    }
    apply_charge_term(*fit);
    return reported_zero(fit->zero, mass);
  }

  void apply_charge_term(const EulerOffsets& fit) {
    const auto say = [&](Severity severity, std::string_view meaning) {
      reader_.report(
          severity,
          fmt::format("the Euler relation is off by {:.3f} Y_e MeV per baryon{}", fit.slope, meaning),
          kind::assumption, {{"charge_slope_mev", fit.slope}});
    };
    if (!fit.is_known)
      say(Severity::warning,
          ", which no known convention explains; the energy, mu_p or mu_e is off by that, and all are kept "
          "as they are");
    if (fit.lacks_electron_mass)
      say(Severity::note,
          ": the energy lacks the electrons' rest mass, 0.511 Y_e MeV, which mu_e has; both are kept as they "
          "are");
    if (!fit.has_own_masses) return;
    say(Severity::note,
        ": mu_n and mu_p are each relative to their own rest mass, so mu_p, mu_q and mu_l are lowered by "
        "1.293 MeV");
    proton_offset_ = constants::neutron_mass_mev - constants::proton_mass_mev;
    for (double& potential : charge_) potential -= proton_offset_;
    for (double& potential : lepton_) potential -= proton_offset_;
  }

  /// Shen's tables have 938 MeV. An error in the energy shift looks like another zero.
  double reported_zero(const Estimate& estimate, double mass) {
    const auto known =
        known_value(estimate, {constants::neutron_mass_mev, constants::atomic_mass_unit_mev, mass, 938, 0});
    const double zero = known.value_or(estimate.value);
    std::string message =
        fmt::format("by the Euler relation, mu_n and mu_p are relative to {:.7g} MeV", zero);
    if (!known) {
      message += fmt::format(
          ", which is no usual choice; if 'energy_shift', {:.6g} erg/g, is wrong, so are all energies and "
          "mu_b",
          shift_);
    }
    reader_.report(known ? Severity::note : Severity::warning, std::move(message), kind::assumption,
                   {{"potential_zero_mev", zero}});
    return zero;
  }

  void store(double mass, double zero) {
    const double unit = table_.neutron_mass;
    for (double& density : table_.axes[density_axis].values) density /= mass;
    reader_.store(slot::pressure, std::exchange(work_, {}), mass);
    reader_.store(slot::entropy, std::exchange(entropy_, {}));
    reader_.store(slot::baryon_potential, std::exchange(neutron_, {}), 1 / unit, (zero - unit) / unit);
    reader_.store(slot::charge_potential, std::exchange(charge_, {}), 1 / unit);
    reader_.store(slot::lepton_potential, std::exchange(lepton_, {}), 1 / unit);
    reader_.store(slot::energy, std::exchange(energy_, {}), mass / unit, (mass - unit) / unit);
  }

  /// The file has mass fractions X = A Y.
  void read_particle(const std::string& name, int index) {
    if (!reader_.has(name) || !reader_.wants(ColumnKind::fraction)) return reader_.skip(name);
    GridValues fractions = reader_.field(name);
    const double baryons = particle_numbers(index).value().baryons;
    for (double& fraction : fractions) fraction /= baryons;
    reader_.add_column(ColumnKind::fraction, index, std::move(fractions));
  }

  /// From the names of X, A and Z. As in CompOSE, a set that is absent has A = Z = 0.
  void read_nuclei(const std::array<std::string, 3>& names, int index) {
    if (!std::all_of(names.begin(), names.end(), [this](const auto& name) { return reader_.has(name); }))
      return;
    for (const std::string& name : names) reader_.skip(name);
    if (!reader_.wants(ColumnKind::set_fraction)) return;
    GridValues fractions = reader_.field(names[0]);
    GridValues masses = reader_.field(names[1]);
    GridValues charges = reader_.field(names[2]);
    for (std::size_t node = 0; node < fractions.size(); ++node) {
      const bool is_absent = fractions[node] == 0 || masses[node] == 0;
      fractions[node] = is_absent ? 0 : fractions[node] / masses[node];
      if (is_absent) masses[node] = charges[node] = 0;
    }
    reader_.add_column(ColumnKind::set_fraction, index, std::move(fractions));
    reader_.add_column(ColumnKind::set_mass, index, std::move(masses));
    reader_.add_column(ColumnKind::set_charge, index, std::move(charges));
  }

  void read_composition() {
    if (reader_.has("Xn") && reader_.wants(ColumnKind::fraction)) {
      GridValues electrons(table_.nodes.size());
      for (std::size_t node = 0; node < electrons.size(); ++node)
        electrons[node] = reader_.coordinate(charge_axis, node);
      reader_.add_column(ColumnKind::fraction, electron_index, std::move(electrons));
    }
    for (const auto& [name, index] : {std::pair{"Xn", neutron_index},
                                      {"Xp", proton_index},
                                      {"Xd", 2001},
                                      {"Xt", 3001},
                                      {"X3he", 3002},
                                      {"Xa", 4002},
                                      {"X4li", 4003}})
      read_particle(name, index);
    read_nuclei({"Xh", "Abar", "Zbar"}, heavy_nuclei_set);
    read_nuclei({"Xl", "Albar", "Zlbar"}, heavy_nuclei_set - 1);
  }

  GridReader& reader_;
  TableData& table_;
  double shift_ = 0;          ///< erg/g
  GridValues work_, energy_;  ///< p/rho and eps, over c^2
  GridValues entropy_;
  double proton_offset_ = 0;              ///< What was taken from mu_p, in MeV
  GridValues neutron_, charge_, lepton_;  ///< The table's mu_n, and mu_q and mu_l, in MeV
};

}  // namespace

bool is_stellarcollapse_group(const ArrayGroup& group) {
  return group.find("logpress") != nullptr ||
         (group.find("logrho") != nullptr && group.find("logtemp") != nullptr);
}

void read_stellarcollapse(GridReader& reader) { StellarcollapseReader(reader).read(); }

}  // namespace eostar
