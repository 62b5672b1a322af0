// Per baryon, with mu the lepton potential if there are leptons and the charge potential otherwise:
//   F = E - T S,   F + p/n_b = mu_b + Y_q mu,   mu = dF/dY_q.
#include "formats/simulation/completion.hpp"

#include "base/diagnostic_kinds.hpp"
#include "base/strings.hpp"
#include "models/nuclear/lepton_gas.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace eostar {
namespace {

class Completion {
 public:
  explicit Completion(GridReader& reader) : reader_(reader), table_(reader.table()) {}

  void complete() {
    if (!has(slot::entropy)) complete_entropy();
    if (!has(slot::free_energy)) {
      fill(slot::free_energy, [this](std::size_t node) {
        return at(slot::energy, node) - temperature(node) * at(slot::entropy, node) / table_.neutron_mass;
      });
    }
    table_.has_leptons = !lacks_leptons();
    if (!table_.has_leptons)
      say(Severity::note, "mu_l is 0 and the Euler relation holds with mu_q, so the table has no leptons");
    if (!has(slot::lepton_potential) && table_.has_leptons) complete_lepton_potential();
    if (!has(slot::charge_potential)) {
      lacking_.emplace_back(complete_charge_potential()
                                ? "mu_q is mu_l less the mu_e of an ideal gas with the density of Y[e]"
                                : "mu_q is unknown, and 0 stands for it");
    }
    if (!has(slot::baryon_potential)) {
      fill(slot::baryon_potential, [this](std::size_t node) {
        return gibbs_energy(node) - charge(node) * at(slot::lepton_potential, node);
      });
      lacking_.emplace_back("mu_b follows from the Euler relation");
    }
    if (lacking_.empty()) return;
    // Stars need none of these, but a grid is there to be evaluated.
    say(table_.is_cold() ? Severity::note : Severity::warning,
        "the file lacks some of CompOSE's quantities: " + join(lacking_, "; "));
  }

 private:
  [[nodiscard]] bool has(std::size_t place) const { return reader_.is_stored(place); }
  [[nodiscard]] double at(std::size_t place, std::size_t node) const {
    return table_.nodes[node].values[place];
  }
  [[nodiscard]] double temperature(std::size_t node) const {
    return reader_.coordinate(temperature_axis, node);
  }
  [[nodiscard]] double charge(std::size_t node) const { return reader_.coordinate(charge_axis, node); }
  /// (F + p/n_b)/m_n - 1
  [[nodiscard]] double gibbs_energy(std::size_t node) const {
    return at(slot::free_energy, node) + at(slot::pressure, node) / table_.neutron_mass;
  }

  void say(Severity severity, std::string message) {
    reader_.report(severity, std::move(message), kind::assumption);
  }

  template <class Value>
  void fill(std::size_t place, Value value) {
    for (std::size_t node = 0; node < table_.nodes.size(); ++node)
      table_.nodes[node].values[place] = value(node);
  }

  void complete_entropy() {
    const bool has_potentials = has(slot::baryon_potential) && has(slot::lepton_potential);
    const bool is_warm = table_.axes[temperature_axis].values.back() > 0;
    if (!is_warm || (!has(slot::free_energy) && !has_potentials)) {
      lacking_.emplace_back(is_warm ? "the entropy is 0, which makes cs2 isothermal and mu_b too high"
                                    : "the entropy is 0");
      return;
    }
    fill(slot::entropy, [this](std::size_t node) {
      const double free_energy = has(slot::free_energy)
                                     ? at(slot::free_energy, node)
                                     : at(slot::baryon_potential, node) +
                                           charge(node) * at(slot::lepton_potential, node) -
                                           at(slot::pressure, node) / table_.neutron_mass;
      const double heat = (at(slot::energy, node) - free_energy) * table_.neutron_mass;
      return temperature(node) > 0 ? heat / temperature(node) : 0;
    });
    lacking_.emplace_back("the entropy follows from the Euler relation");
  }

  /// Each node votes for the form of the Euler relation that it obeys clearly better.
  [[nodiscard]] bool lacks_leptons() const {
    if (!has(slot::baryon_potential)) return false;
    std::size_t votes = 0;
    std::size_t voters = 0;
    for (std::size_t node = 0; node < table_.nodes.size(); ++node) {
      if (std::abs(at(slot::lepton_potential, node)) > 0) return false;
      const double work = charge(node) * at(slot::charge_potential, node);
      const double defect = gibbs_energy(node) - at(slot::baryon_potential, node);
      voters += work != 0 ? 1 : 0;
      votes += std::abs(defect - work) < 0.1 * std::abs(defect) ? 1 : 0;
    }
    return 2 * votes > voters;
  }

  /// The slope of the parabola through three neighbours along Y_q, or of the line through two.
  [[nodiscard]] double charge_slope(std::size_t node) const {
    const std::vector<double>& fractions = table_.axes[charge_axis].values;
    const std::size_t own = node % fractions.size();
    const auto secant = [&](std::size_t lower) {
      const std::size_t start = node - own + lower;
      return (at(slot::free_energy, start + 1) - at(slot::free_energy, start)) /
             (fractions[lower + 1] - fractions[lower]);
    };
    if (fractions.size() == 2) return secant(0);
    const std::size_t first = std::clamp<std::size_t>(own, 1, fractions.size() - 2) - 1;
    const double bend = (secant(first + 1) - secant(first)) / (fractions[first + 2] - fractions[first]);
    return secant(first) + bend * (2 * fractions[own] - fractions[first] - fractions[first + 1]);
  }

  void complete_lepton_potential() {
    const bool varies = table_.varies(charge_axis);
    if (varies) fill(slot::lepton_potential, [this](std::size_t node) { return charge_slope(node); });
    lacking_.emplace_back(varies ? "mu_l is dF/dY_q by finite differences" : "mu_l is 0");
  }

  /// mu_q = mu_l - mu_e. It needs T, mu_l, and electrons at every node.
  bool complete_charge_potential() {
    const std::vector<double>& temperatures = table_.axes[temperature_axis].values;
    // Without a Y_q axis, the placeholder of Y_q stands for beta equilibrium.
    const bool knows_leptons = has(slot::lepton_potential) || table_.varies(charge_axis) || charge(0) == 0;
    const std::vector<std::string> fields = reader_.unused_fields();
    if (!knows_leptons || std::ranges::count(fields, "Y[e]") == 0) return false;
    constexpr double hottest_mev = 1e3;
    constexpr double least_density_fm3 = 1e-25;
    constexpr double greatest_density_fm3 = 1e2;
    const auto is_usual = [](double value) { return value == 0 || (value >= 1e-6 && value <= hottest_mev); };
    if (!std::ranges::all_of(temperatures, is_usual)) return false;
    GridValues electrons = reader_.peek("Y[e]");
    for (std::size_t node = 0; node < electrons.size(); ++node) {
      electrons[node] *= reader_.coordinate(density_axis, node);
      if (!(electrons[node] > least_density_fm3 && electrons[node] < greatest_density_fm3)) return false;
    }
    const std::size_t stride = table_.stride(temperature_axis);
    for (std::size_t plane = 0; plane < temperatures.size(); ++plane) {
      const LeptonGas gas(temperatures[plane], false);
      for (std::size_t node = plane * stride; node < (plane + 1) * stride; ++node) {
        table_.nodes[node].values[slot::charge_potential] =
            at(slot::lepton_potential, node) - gas.at(electrons[node]).potential / table_.neutron_mass;
      }
    }
    return true;
  }

  GridReader& reader_;
  TableData& table_;
  std::vector<std::string> lacking_;
};

}  // namespace

void complete_thermodynamics(GridReader& reader) { Completion(reader).complete(); }

}  // namespace eostar
