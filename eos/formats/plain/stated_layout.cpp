// The layout that names and units state in full.
#include <eostar/spelling.hpp>
#include "base/strings.hpp"
#include "formats/plain/header.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace eostar {
namespace {

class LayoutStater {
 public:
  LayoutStater(Labels labels, const Sheet& sheet) : labels_(std::move(labels)), sheet_(sheet) {}

  StatedLayout state(double mass_per_baryon) && {
    settle_densities();
    const auto pressure = column(ColumnRole::pressure);
    auto density = column(ColumnRole::number_density);
    if (!density) density = column(ColumnRole::rest_mass_density);
    auto energy = energy_column(density.has_value());
    const bool may_integrate = density && labels_[density->index].is_role_given;
    if (!pressure || (!energy && !may_integrate)) {
      leave_open(fmt::format("no column is named as the {}; name the columns with {}, such as nb,e,p",
                             pressure ? "total energy density" : "pressure", spell_option("columns")));
    }
    if (!pressure || !result_.cause.empty()) return std::move(result_);
    if (energy) settle_system_unit(*energy);
    if (density) settle_system_unit(*density);
    result_.layout = {"plain", *pressure, energy, density, mass_per_baryon};
    return std::move(result_);
  }

 private:
  void leave_open(std::string cause, const char* option = "columns") {
    if (result_.cause.empty()) result_ = {std::nullopt, std::move(cause), option};
  }

  [[nodiscard]] bool has(ColumnRole role) const {
    return std::ranges::find(labels_, role, &ColumnLabel::role) != labels_.end();
  }

  /// "rho" is n_b if its unit is a number density's, the rest-mass density beside an energy, and else e
  /// beside an n_b.
  void settle_densities() {
    const bool has_energy = has(ColumnRole::energy_density) || has(ColumnRole::specific_energy);
    for (ColumnLabel& label : labels_) {
      if (label.role != ColumnRole::some_density) continue;
      const auto stated = parse_unit(label.unit);
      if (stated ? stated->counts : lower_case(label.unit) == "nuclear" && has_energy)
        label.role = ColumnRole::number_density;
    }
    const bool has_number = has(ColumnRole::number_density);
    for (ColumnLabel& label : labels_) {
      if (label.role != ColumnRole::some_density) continue;
      if (!has_energy && !has_number) {
        leave_open(
            fmt::format("{} may be the total energy density or the rest-mass density; say which with {}, "
                        "as in e,p or rho0,p",
                        excerpt(label.name), spell_option("columns")));
      }
      label.role = has_energy ? ColumnRole::rest_mass_density : ColumnRole::energy_density;
    }
  }

  std::optional<SheetColumn> column(ColumnRole role) {
    const auto found = std::ranges::find(labels_, role, &ColumnLabel::role);
    if (found == labels_.end()) return std::nullopt;
    const std::string name = excerpt(found->name);
    if (std::ranges::count(labels_, role, &ColumnLabel::role) > 1)
      leave_open(fmt::format("several columns could be {}; choose with {}", name, spell_option("columns")));
    if (found->logarithm == Logarithm::either)
      leave_open(fmt::format("the base of {} is not stated; write log10_ or ln_", name));
    const std::string text = found->unit.empty() && role == ColumnRole::specific_energy ? "1" : found->unit;
    const auto unit = role_unit(text, role);
    if (!unit) leave_open(unit_fault(name, text), "units");
    return SheetColumn{static_cast<std::size_t>(found - labels_.begin()), unit ? unit->factor : 1, role, text,
                       found->logarithm};
  }

  static std::string unit_fault(const std::string& name, const std::string& unit) {
    if (is_column_unit(unit)) {
      return fmt::format("column {} cannot be in {}; see {} and {}", name, excerpt(unit),
                         spell_option("columns"), spell_option("units"));
    }
    return fmt::format(
        "the unit of column {} is {}; give it with {} (nuclear, cgs, si, geometric, km, m, cm, or one for "
        "each column)",
        name, unit.empty() ? "not stated" : "unknown: " + excerpt(unit), spell_option("units"));
  }

  /// A header's "E/A" may lack the rest mass, and its "mu" be a quark's, so the numbers must decide.
  std::optional<SheetColumn> energy_column(bool has_density) {
    using enum ColumnRole;
    if (has(energy_density) || !has_density) return column(energy_density);
    for (const ColumnRole role : {specific_energy, internal_energy_density, internal_energy_per_baryon,
                                  energy_per_baryon, chemical_potential}) {
      auto found = column(role);
      if (found && role >= energy_per_baryon && role != internal_energy_per_baryon &&
          !labels_[found->index].is_role_given)
        leave_open(fmt::format("the numbers of {} do not give the energy of matter",
                               excerpt(labels_[found->index].name)));
      if (found) return found;
    }
    return std::nullopt;
  }

  /// Tables "in cgs" often keep n_b in fm^-3, and the specific energy in c^2. The units are too far apart to
  /// be confused.
  void settle_system_unit(SheetColumn& own) const {
    const std::string system = lower_case(own.unit);
    if (system != "cgs" && system != "si") return;
    double largest = 0;
    for (std::size_t row = 0; row < sheet_.rows(); ++row)
      largest = std::max(largest, own.value(sheet_, row) / own.factor);
    if (own.role == ColumnRole::number_density && largest < 1e6) own.factor = 1;
    if (own.role == ColumnRole::specific_energy && largest > 1e6)
      own.factor = column_in(own.index, own.role, system == "cgs" ? "erg/g" : "J/kg").factor;
  }

  Labels labels_;
  const Sheet& sheet_;
  StatedLayout result_;
};

}  // namespace

StatedLayout stated_layout(Labels labels, const Sheet& sheet, double mass_per_baryon) {
  return LayoutStater(std::move(labels), sheet).state(mass_per_baryon);
}

}  // namespace eostar
