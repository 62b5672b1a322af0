// The search through the columns, forms of the energy, units and logarithms that are in use.
#include "cold/trial_stars.hpp"
#include "formats/plain/inference.hpp"
#include "formats/plain/meanings.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace eostar {
namespace {

/// Bounds on the work, beyond which a sheet needs options.
constexpr std::size_t most_rising_columns = 16;
constexpr std::size_t most_searched_columns = 100;
constexpr std::size_t most_trials = 20'000;

class ReadingSearch {
 public:
  ReadingSearch(const Sheet& sheet, const Labels& labels, double mass_per_baryon)
      : sheet_(sheet), labels_(labels), mass_per_baryon_(mass_per_baryon) {}

  std::vector<TableReading> run() && {
    collect_series();
    for (const Series& series : series_) {
      const Meanings pressures = meanings(series, ColumnRole::pressure);
      if (series.trend == 0 || pressures.empty()) continue;
      sample_rows(series);
      if (sample_.size() < 3) continue;
      densities_ = partners(series, {ColumnRole::number_density, ColumnRole::rest_mass_density});
      const Meanings totals = partners(series, {ColumnRole::energy_density});
      parts_ = partners(series, {ColumnRole::internal_energy_density, ColumnRole::specific_energy,
                                 ColumnRole::energy_per_baryon, ColumnRole::internal_energy_per_baryon,
                                 ColumnRole::chemical_potential});
      for (const Meaning& pressure : pressures) {
        for (const Meaning& energy : totals) try_total(pressure, energy);
        for (const Meaning& density : densities_) try_density(pressure, density);
      }
    }
    return trials_ > most_trials ? std::vector<TableReading>() : std::move(readings_);
  }

 private:
  [[nodiscard]] bool is_index(std::size_t column) const {
    for (std::size_t row = 1; row < sheet_.rows(); ++row) {
      if (std::abs(sheet_.at(row, column) - sheet_.at(row - 1, column)) != 1) return false;
    }
    return sheet_.width > 2 && labels_[column].role == ColumnRole::other;
  }

  void collect_series() {
    for (std::size_t column = 0; column < std::min(sheet_.width, most_searched_columns); ++column) {
      const ColumnLabel& label = labels_[column];
      if (label.role == ColumnRole::skipped || label.role == ColumnRole::unrelated || is_index(column))
        continue;
      for (const Logarithm logarithm : {Logarithm::none, Logarithm::decimal, Logarithm::natural}) {
        const bool is_either = label.logarithm == Logarithm::either && logarithm != Logarithm::none;
        if (label.role == ColumnRole::other || label.logarithm == logarithm || is_either)
          add_series(column, logarithm);
      }
    }
    if (rising_columns_ > most_rising_columns) series_.clear();
  }

  void add_series(std::size_t column, Logarithm logarithm) {
    const SheetColumn own{column, 1, ColumnRole::other, "", logarithm};
    std::vector<double> values(sheet_.rows());
    for (std::size_t row = 0; row < values.size(); ++row) {
      const double number = std::abs(sheet_.at(row, column));
      if (logarithm != Logarithm::none && number > 120 && std::isfinite(number)) return;
      values[row] = own.value(sheet_, row);
    }
    const int trend = trend_of(values);
    const auto negative =
        static_cast<std::size_t>(std::ranges::count_if(values, [](double value) { return value < 0; }));
    const bool is_counted = !series_.empty() && series_.back().index == column && series_.back().trend != 0;
    if (trend != 0 && !is_counted) ++rising_columns_;
    series_.push_back({column, logarithm, std::move(values), trend, negative > 2});
  }

  /// Where a column is named for the pressure or the energy, no unnamed one is tried for it.
  [[nodiscard]] bool may_have_role(const ColumnLabel& label, ColumnRole role) const {
    if (label.role != ColumnRole::other) return name_allows(label, role);
    return is_density(role) || std::ranges::none_of(labels_, [role](const ColumnLabel& other) {
             return role == ColumnRole::pressure ? other.role == role
                                                 : other.role == ColumnRole::energy_density;
           });
  }

  [[nodiscard]] Meanings meanings(const Series& series, ColumnRole role) const {
    const ColumnLabel& label = labels_[series.index];
    const bool is_positive = role == ColumnRole::energy_density || is_density(role);
    if (!may_have_role(label, role) || (is_positive && series.has_negative_values)) return {};
    const bool is_density_unit =
        role <= ColumnRole::internal_energy_density || role == ColumnRole::rest_mass_density;
    const bool is_for_all = is_unit_system(label.unit) || (label.is_unit_given && shares_unit());
    if (is_column_unit(label.unit) && (is_density_unit || !is_for_all)) {
      const auto unit = role_unit(label.unit, role);
      if (!unit) return {};
      return {{&series, role, {label.unit, label.unit, Usage::usual, unit->factor}, true}};
    }
    Meanings all;
    for (const UnitInUse& unit : units_in_use(role)) all.push_back({&series, role, unit, false});
    return all;
  }

  [[nodiscard]] bool shares_unit() const {
    return std::ranges::all_of(labels_, [this](const ColumnLabel& label) {
      return !label.is_unit_given || label.unit == labels_[0].unit;
    });
  }

  /// The meanings of the other columns. They rise with the pressure, and a logarithm stands beside its like.
  [[nodiscard]] Meanings partners(const Series& pressure, std::initializer_list<ColumnRole> roles) const {
    Meanings all;
    for (const Series& series : series_) {
      const ColumnLabel& label = labels_[series.index];
      const bool is_named = label.role != ColumnRole::other;
      for (const ColumnRole role : roles) {
        const bool may_be_plain = role != ColumnRole::energy_density && series.logarithm == Logarithm::none;
        const bool is_flat = is_named && role == ColumnRole::energy_density && series.trend == 0;
        const bool may_dip = is_energy(role) && role != ColumnRole::energy_density &&
                             series.values[sample_.back()] > series.values[sample_[sample_.size() / 2]];
        if (series.index == pressure.index || (series.trend != pressure.trend && !is_flat && !may_dip) ||
            (series.logarithm != pressure.logarithm && !may_be_plain && !is_named))
          continue;
        for (Meaning& meaning : meanings(series, role)) all.push_back(std::move(meaning));
      }
    }
    return all;
  }

  /// The rows, from the surface inward, in steps of 5% or more in p. Where those are small, the ends of a
  /// jump in e are only just missed.
  void sample_rows(const Series& pressure) {
    sample_.clear();
    const std::size_t count = sheet_.rows();
    const double least_step = count > 400 ? 1.05 : 1;
    double last = 0;
    for (std::size_t step = 0; step < count; ++step) {
      const std::size_t row = pressure.trend > 0 ? step : count - 1 - step;
      const double value = pressure.values[row];
      if (value == 0 && sample_.size() == 1 && last == 0) sample_.clear();
      if (!((value > 0 || (value == 0 && sample_.empty())) && std::isfinite(value))) continue;
      if (value > last / least_step && value < last * least_step && step + 1 < count) continue;
      sample_.push_back(row);
      last = value;
    }
    for (std::size_t index = 0; sample_.size() > 2000 && index < 2000; ++index)
      sample_[index] = sample_[index * sample_.size() / 2000];
    sample_.resize(std::min<std::size_t>(sample_.size(), 2000));
  }

  /// A quick test: p/e at the first row above 300 MeV/fm^3, or at the last, is that of a core or a crust.
  [[nodiscard]] bool may_be_matter(const Meaning& pressure, const Meaning& energy, double scale) const {
    std::size_t lower = 0;
    std::size_t upper = sample_.size() - 1;
    while (upper > lower + 1) {
      const std::size_t middle = (lower + upper) / 2;
      (energy.at(sample_[middle]) * scale < 300 ? lower : upper) = middle;
    }
    const double own = energy.at(sample_[upper]) * scale;
    const double ratio = pressure.at(sample_[upper]) / own;
    return own > 1e-3 && own < 5000 && ratio < 3 && (ratio > 2e-4 || upper == 1 || own > 100);
  }

  [[nodiscard]] std::vector<Row> rows_of(const Layout& layout, const Meaning& pressure, const Meaning* energy,
                                         const Meaning* density) {
    std::vector<Row> rows;
    if (++trials_ > most_trials) return rows;
    rows.reserve(sample_.size());
    for (const std::size_t row : sample_) {
      rows.push_back({pressure.at(row), energy != nullptr ? energy->at(row) : 0,
                      density != nullptr ? baryon_density(*density, row) : 0, sheet_.lines[row], row});
    }
    complete_energy_densities(rows, layout);
    rows = rising_rows(rows);
    if (rows.size() < 3 || 4 * rows.size() < 3 * sample_.size()) rows.clear();
    return rows;
  }

  [[nodiscard]] double baryon_density(const Meaning& density, std::size_t row) const {
    return density.at(row) / (density.role == ColumnRole::number_density ? 1 : mass_per_baryon_);
  }

  [[nodiscard]] Layout layout_of(const Meaning& pressure, const Meaning* energy,
                                 const Meaning* density) const {
    const auto column = [](const Meaning* own) {
      return own != nullptr ? std::optional(own->column()) : std::nullopt;
    };
    return {"plain", pressure.column(), column(energy), column(density), mass_per_baryon_};
  }

  /// Whether the reading could be matter at all.
  static bool weigh_matter(TableReading& reading) {
    if (reading.rows.empty()) return false;
    reading.evidence.size_misfit = size_misfit(reading.rows);
    reading.evidence.crust_misfit = outer_crust_misfit(reading.rows);
    reading.evidence.has_scaled_crust = has_scaled_crust(reading.rows);
    return reading.evidence.may_be_matter();
  }

  void try_total(const Meaning& pressure, const Meaning& energy) {
    const auto is_usual = usual_pair(energy, pressure);
    if (!is_usual || !may_be_matter(pressure, energy, 1)) return;
    TableReading reading{layout_of(pressure, &energy, nullptr), {}, *is_usual};
    reading.rows = rows_of(reading.layout, pressure, &energy, nullptr);
    if (weigh_matter(reading) && add_best_density(reading, energy)) readings_.push_back(std::move(reading));
  }

  /// Returns false if the energy is n_b times a baryon's mass, and so only the rest mass.
  bool add_best_density(TableReading& reading, const Meaning& energy) const {
    std::vector<Row> rows = reading.rows;
    Evidence own = reading.evidence;
    const Series* known = nullptr;
    for (const Meaning& density : densities_) {
      if (density.series->index == energy.series->index) continue;
      const bool counts = density.role == ColumnRole::number_density;
      const std::size_t low = rows[rows.size() / 4].position;
      const double per_baryon = energy.at(low) / baryon_density(density, low);
      const bool is_new = std::exchange(known, density.series) != density.series;
      const bool is_near =
          per_baryon > 600 && per_baryon < 3000 && (counts || may_be_rest_mass(density, energy));
      if (!is_new && !is_near) continue;
      for (Row& row : rows) row.density = baryon_density(density, row.position);
      if (is_new) own.law_misfit = first_law_misfit(rows);
      own.has_baryon_energy = is_near && has_baryon_energy(rows);
      if (counts && own.has_baryon_energy && std::abs(own.law_misfit - 1) < 0.02) return false;
      const bool is_named = labels_[density.series->index].role != ColumnRole::other;
      const bool is_taken = own.has_baryon_energy && (is_named || own.points() > (own.has_crust() ? 1 : 0));
      const auto rank = [](const Evidence& evidence) {
        return std::pair(evidence.points(), -evidence.law_misfit);
      };
      const bool is_first = is_taken && !reading.layout.density && own.points() == reading.evidence.points();
      if (!is_first && (!(rank(own) > rank(reading.evidence)) ||
                        (reading.layout.density && own.points() == reading.evidence.points() && !counts)))
        continue;
      reading.evidence = own;
      reading.scaled_density = is_taken ? std::nullopt : std::optional(density.series->index);
      reading.layout.density = is_taken ? std::optional(density.column()) : std::nullopt;
    }
    return true;
  }

  /// A rest-mass density is in the unit of e, or in one of mass.
  static bool may_be_rest_mass(const Meaning& density, const Meaning& energy) {
    return density.is_stated || density.unit.factor == energy.unit.factor ||
           density.unit.of_energy == "g/cm^3" || density.unit.of_energy == "kg/m^3";
  }

  void try_density(const Meaning& pressure, const Meaning& density) {
    const bool counts = density.role == ColumnRole::number_density;
    const auto is_usual = counts ? pressure.unit.usage != Usage::rare : usual_pair(density, pressure);
    if (!is_usual || !may_be_matter(pressure, density, counts ? mass_per_baryon_ : 1)) return;
    for (const Meaning& energy : parts_) {
      const bool has_pressure_unit =
          energy.role != ColumnRole::internal_energy_density || usual_pair(energy, pressure).value_or(false);
      if (energy.series->index != density.series->index && has_pressure_unit &&
          may_do_work(pressure, energy, density))
        try_part(pressure, energy, density, *is_usual);
    }
    // Without an energy, a rest-mass density could not be told from e.
    const bool is_alone = rising_columns_ == 2 || labels_[density.series->index].role == density.role;
    const bool is_named = labels_[density.series->index].role == density.role;
    if (!is_alone || !(counts || is_named) || density.series->logarithm != pressure.series->logarithm) return;
    TableReading reading{
        layout_of(pressure, nullptr, &density), {}, *is_usual && pressure.unit.usage == Usage::usual};
    reading.rows = rows_of(reading.layout, pressure, nullptr, &density);
    if (weigh_matter(reading)) readings_.push_back(std::move(reading));
  }

  /// A quick test: from the middle row to the last, the energy per baryon rises by about p/n_b.
  [[nodiscard]] bool may_do_work(const Meaning& pressure, const Meaning& energy,
                                 const Meaning& density) const {
    const auto per_baryon = [&](std::size_t row) {
      const double scale = energy.role == ColumnRole::specific_energy ? mass_per_baryon_
                           : energy.role == ColumnRole::internal_energy_density
                               ? 1 / baryon_density(density, row)
                               : 1;
      return energy.at(row) * scale;
    };
    const std::size_t low = sample_[sample_.size() / 4];
    const std::size_t high = sample_[sample_.size() - 1 - sample_.size() / 16];
    const double work = pressure.at(high) / baryon_density(density, high);
    const double rise = per_baryon(high) - per_baryon(low);
    const bool has_mass =
        energy.role == ColumnRole::energy_per_baryon || energy.role == ColumnRole::chemical_potential;
    return rise > 0.05 * work && rise < 20 * work && (per_baryon(low) > 600) == has_mass;
  }

  void try_part(const Meaning& pressure, const Meaning& energy, const Meaning& density, bool is_usual) {
    TableReading reading{layout_of(pressure, &energy, &density), {}, is_usual};
    reading.rows = rows_of(reading.layout, pressure, &energy, &density);
    if (reading.rows.empty()) return;
    Evidence& evidence = reading.evidence;
    evidence.law_misfit = first_law_misfit(reading.rows);
    evidence.has_baryon_energy = has_baryon_energy(reading.rows);
    if (!(evidence.law_misfit < 0.3) || !evidence.has_baryon_energy) return;
    if (density.role == ColumnRole::rest_mass_density && misfit_as_total(reading.rows) < evidence.law_misfit)
      return;
    if (weigh_matter(reading)) readings_.push_back(std::move(reading));
  }

  /// The misfit if the column that was taken for the rest-mass density is e, beside the same energy per
  /// baryon.
  [[nodiscard]] double misfit_as_total(std::vector<Row> rows) const {
    for (Row& row : rows) {
      const double share = row.density * mass_per_baryon_ / row.energy_density;
      row.energy_density *= share;
      row.density *= share;
    }
    return first_law_misfit(rows);
  }

  const Sheet& sheet_;
  const Labels& labels_;
  double mass_per_baryon_;
  std::vector<Series> series_;
  std::size_t rising_columns_ = 0;
  std::vector<std::size_t> sample_;
  Meanings densities_;
  Meanings parts_;  ///< The forms of the energy that need a density.
  std::size_t trials_ = 0;
  std::vector<TableReading> readings_;
};

}  // namespace

std::vector<TableReading> candidate_readings(const Sheet& sheet, const Labels& labels,
                                             double mass_per_baryon) {
  return ReadingSearch(sheet, labels, mass_per_baryon).run();
}

}  // namespace eostar
