#include "cold/repair.hpp"

#include <eostar/spelling.hpp>
#include "base/diagnostic_kinds.hpp"
#include "base/numbers.hpp"
#include "cold/repair_log.hpp"
#include "cold/stray_rows.hpp"
#include "cold/surface.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace eostar {
namespace {

class Repairer {
 public:
  Repairer(ColdRows& table, RepairLog& log) : table_(table), rows_(table.rows), log_(log) {}

  void run() {
    require_enough_rows();
    if (rises_clearly()) {
      if (is_shifted()) check_plausible_rows();
      drop_spikes();
      check_plausible_rows();
      return require_enough_rows();
    }
    drop_bad_ends(table_, log_);
    start_at_surface();
    if (is_shifted()) check_plausible_rows();
    drop_stray_rows(table_, log_);
    require_enough_rows();
    thin_bare_surface();
    make_energy_rise();
    drop_spikes();
    flatten_dips();
    check_plausible_rows();
    trim_plateaus();
    require_enough_rows();
  }

 private:
  /// Shifted columns are not to be repaired row by row.
  [[nodiscard]] bool is_shifted() const {
    const Row& middle = rows_[rows_.size() / 2];
    return middle.pressure > 100 * middle.energy_density;
  }

  /// Whether p and e are positive and rise beyond rounding, which leaves most repairs nothing to do.
  [[nodiscard]] bool rises_clearly() const {
    const auto is_doubtful = [](const Row& lower, const Row& upper) {
      const double rise = upper.pressure - lower.pressure;
      const double step = upper.energy_density - lower.energy_density;
      return !(rise > 2 * pressure_rounding * lower.pressure && step > 1e-13 * lower.energy_density &&
               upper.density >= 0 && upper.density < infinity);
    };
    return is_finite(rows_[0]) && is_finite(rows_.back()) && rows_[0].pressure > 0 &&
           rows_[0].energy_density > 0 && std::ranges::adjacent_find(rows_, is_doubtful) == rows_.end();
  }

  void require_enough_rows() const {
    if (rows_.size() < 2)
      throw InputError({table_.file}, "a table needs at least two rows of rising pressure");
  }

  /// Catches shifted or swapped columns and wrong units, which may well leave a table monotonic.
  void check_plausible_rows() {
    for (const Row& row : rows_) {
      if (!is_matter(row) && is_finite(row)) {
        log_.refuse_misread(
            row,
            fmt::format("no matter has p = {:.3g} at e = {:.3g} MeV/fm^3", row.pressure, row.energy_density),
            "the columns are shifted or swapped, or their units are wrong");
      }
      if (table_.has_density && !has_plausible_density(row) && is_finite(row)) {
        log_.refuse_misread(
            row, fmt::format("the energy per baryon e/n_b is {:.4g} MeV", row.energy_density / row.density),
            "the columns are shifted, their units are wrong, or e lacks the rest mass");
      }
    }
  }

  [[nodiscard]] bool is_matter(const Row& row) const {
    const double pressure = row.pressure;
    const double energy = row.energy_density;
    const bool too_stiff = pressure > 100 * energy;
    const bool too_soft = energy > 1e4 && pressure < 1e-4 * energy && &row != rows_.data();
    return !(too_stiff || too_soft || energy < 1e-60 || energy > 1e30 || (pressure > 0 && pressure < 1e-90));
  }

  static bool has_plausible_density(const Row& row) {
    const double per_baryon = row.energy_density / row.density;
    const bool is_rounded_away = row.density == 0 && row.energy_density < 1;
    return is_rounded_away ||
           (per_baryon > 300 && (per_baryon < 3000 || row.pressure > 0.01 * row.energy_density));
  }

  /// Drops leading rows of vacuum or of negative pressure. Self-bound matter starts where p passes zero.
  void start_at_surface() {
    const auto positive = [](const Row& row) { return row.pressure > 0 && row.energy_density > 0; };
    const auto first = std::find_if(rows_.begin(), rows_.end(), positive);
    if (first == rows_.end()) throw InputError({table_.file}, "no row has a positive pressure");
    if (const auto bad = std::find_if_not(rows_.begin(), first + 1, is_finite); bad != first + 1)
      log_.refuse_misread(*bad, bad_value(*bad), "");
    if (first == rows_.begin()) return;
    Row& last = *(first - 1);
    const bool bound = last.energy_density > 1 && last.energy_density <= first->energy_density;
    const auto dropped = first - rows_.begin() - (bound ? 1 : 0);
    if (dropped == 1 && !bound && last.energy_density == 0 && last.pressure == 0) {
      table_.diagnostics.push_back({Severity::note, table_.location(last),
                                    "the row of zeros is vacuum; the surface is the next row", kind::vacuum});
    } else if (dropped > 0 || last.pressure < 0) {
      log_.repair(last, kind::negative_pressure,
                  fmt::format("the pressure is not positive in the first {} row(s), up to {}",
                              first - rows_.begin(), log_.where(last)),
                  bound ? "the surface is put where it passes zero" : "the surface is the next row");
    }
    if (bound) move_to_zero_pressure(last, *first);
    rows_.erase(rows_.begin(), rows_.begin() + dropped);
  }

  static void move_to_zero_pressure(Row& row, const Row& next) {
    const double share = row.pressure / (row.pressure - next.pressure);
    row.energy_density = std::lerp(row.energy_density, next.energy_density, share);
    row.density = std::lerp(row.density, next.density, share);
    row.pressure = 0;
  }

  /// Near a bare surface, a grid that is even in ln p has steps in e below its last digit. That is no fault.
  void thin_bare_surface() {
    const double surface = rows_[0].energy_density;
    const auto end = std::find_if(rows_.begin(), rows_.end(), [surface](const Row& row) {
      return row.pressure > 1e-4 * surface || std::abs(row.energy_density / surface - 1) > 1e-2;
    });
    const auto is_rounded = [](const Row& lower, const Row& upper) {
      return upper.energy_density == lower.energy_density && upper.pressure > lower.pressure;
    };
    if (surface < thinnest_surface || incompressible_end(0) > 0 ||
        std::adjacent_find(rows_.begin(), end, is_rounded) == end)
      return;
    table_.diagnostics.push_back(
        {Severity::note, table_.location(rows_[1]),
         fmt::format("e has too few digits for the steps below p = {:.3g} MeV/fm^3, so the {} row(s) between "
                     "the surface and that pressure are left out",
                     1e-4 * surface, end - rows_.begin() - 1),
         kind::assumption});
    rows_.erase(rows_.begin() + 1, end);
  }

  /// The last row of a stretch of constant density from a row on, or 0. Rounding, or a slip in one row, would
  /// not keep e the same over so many rows and so wide a range of p.
  [[nodiscard]] std::size_t incompressible_end(std::size_t first) const {
    std::size_t last = first;
    while (last + 1 < rows_.size() && rows_[last + 1].energy_density == rows_[first].energy_density &&
           rows_[last + 1].pressure > rows_[last].pressure)
      ++last;
    const bool is_wide = rows_[last].pressure - rows_[first].pressure > 0.02 * rows_[first].energy_density;
    return is_wide && (last > first + 1 || rows_.size() == 2) ? last : 0;
  }

  void make_energy_rise() {
    std::size_t kept = 0;
    for (std::size_t index = 1, constant_end = 0; index < rows_.size(); ++index) {
      const bool may_start = index > constant_end &&
                             rows_[index].energy_density == rows_[kept].energy_density &&
                             rows_[index - 1].position == rows_[kept].position;
      if (may_start) constant_end = incompressible_end(index - 1);
      const Row& row = rows_[index];
      const double fall = 1 - row.energy_density / rows_[kept].energy_density;
      const double rise = row.pressure / rows_[kept].pressure - 1;
      if (fall < -1e-14 || index <= constant_end) {
        rows_[++kept] = row;
      } else if (fall <= 1e-14 && std::abs(rise) <= pressure_rounding) {
        log_.repair(row, kind::repeated_row,
                    fmt::format("the row at {} repeats line {}", log_.where(row), rows_[kept].line),
                    "left out");
      } else {
        const auto fault =
            fall <= 1e-14 ? fmt::format(
                                "energy density stays the same at {} while pressure changes by "
                                "{:.3g}%",
                                log_.where(row), 100 * rise)
                          : fmt::format("energy density falls by {:.3g}% at {}", 100 * fall, log_.where(row));
        if (fall > 2 * largest_energy_dip) log_.refuse(row, fault + "; the table is damaged or out of order");
        log_.repair(row, kind::energy_falls, fault, "the row is left out");
      }
    }
    rows_.resize(kept + 1);
  }

  /// Whether the step up to a row is acausal and tiny, and ceases to be acausal once the row is left out.
  [[nodiscard]] bool is_spike(std::size_t kept, std::size_t index) const {
    const auto width = [this](std::size_t lower, std::size_t upper) {
      return rows_[upper].energy_density - rows_[lower].energy_density;
    };
    const auto is_acausal = [&](std::size_t lower, std::size_t upper) {
      return rows_[upper].pressure - rows_[lower].pressure > width(lower, upper);
    };
    if (!is_acausal(kept, index) || width(kept, index) == 0) return false;
    const double wide = 50 * width(kept, index);
    for (std::size_t next = index + 1; next < std::min(rows_.size(), index + 4); ++next) {
      if (width(kept, next) > wide) return !is_acausal(kept, next);
    }
    return index + 1 == rows_.size() && kept > 0 && width(kept - 1, kept) > wide &&
           !is_acausal(kept - 1, index);
  }

  /// A row that nearly repeats the one before gives a slope that is noise, but would make every star acausal.
  void drop_spikes() {
    std::size_t kept = 0;
    for (std::size_t index = 1; index < rows_.size(); ++index) {
      const Row& row = rows_[index];
      if (!is_spike(kept, index)) {
        rows_[++kept] = row;
        continue;
      }
      const double step = row.energy_density - rows_[kept].energy_density;
      log_.repair(
          row, kind::repeated_row,
          fmt::format("the row at {} nearly repeats line {}: e rises by only {:.1e} of itself, and dp/de "
                      "is an acausal {:.3g}",
                      log_.where(row), rows_[kept].line, step / row.energy_density,
                      (row.pressure - rows_[kept].pressure) / step),
          "left out");
    }
    rows_.resize(kept + 1);
  }

  /// Whether a row's pressure equals that of an earlier one but for rounding, across a real step in e.
  static bool is_level(const Row& earlier, const Row& row) {
    const double step = row.energy_density / earlier.energy_density - 1;
    return row.pressure <= earlier.pressure * (1 + std::clamp(1e-3 * step, 1e-13, pressure_rounding));
  }

  /// Raises each run of rows that lies below an earlier pressure to that pressure, and keeps its last row.
  void flatten_dips() {
    std::size_t kept = 0;
    for (std::size_t index = 1; index < rows_.size(); ++index) {
      const Row top = rows_[kept];
      if (is_level(top, rows_[index])) {
        const std::size_t first = index;
        while (index + 1 < rows_.size() && is_level(top, rows_[index + 1])) ++index;
        report_dip(top, first, index);
        rows_[index].pressure = top.pressure;
      }
      rows_[++kept] = rows_[index];
    }
    rows_.resize(kept + 1);
  }

  void report_dip(const Row& top, std::size_t first, std::size_t last) {
    double depth = 0;
    std::size_t start = last;
    for (std::size_t index = last + 1; index-- > first;) {
      const double fall = 1 - rows_[index].pressure / top.pressure;
      if (fall > pressure_rounding) start = index;
      depth = std::max(depth, fall);
    }
    if (depth <= pressure_rounding) return;
    auto fault = fmt::format("pressure falls by {} at {}", fall_text(depth), log_.where(top));
    const std::string_view unit = log_.line_word();
    fault += last > start ? fmt::format(", in {}s {} to {}", unit, rows_[start].line, rows_[last].line)
                          : fmt::format(", from here to {} {}", unit, rows_[start].line);
    std::vector<Row> loop{top};
    loop.insert(loop.end(), rows_.begin() + static_cast<std::ptrdiff_t>(first),
                rows_.begin() + static_cast<std::ptrdiff_t>(last + 1));
    loop.push_back({top.pressure, rows_[last].energy_density});
    if (last + 1 < rows_.size()) loop.insert(loop.end() - 1, rows_[last + 1]);
    log_.repair(top, kind::pressure_falls, fault, "treated as a density jump", detour_km(loop));
  }

  /// A jump at either end has no matter on its far side.
  void trim_plateaus() {
    if (rows_.size() > 1 && rows_.back().pressure == rows_[rows_.size() - 2].pressure) {
      log_.repair(rows_.back(), kind::edge_jump, "the table ends inside a density jump",
                  "it ends where the jump begins");
      rows_.pop_back();
    }
    if (rows_.size() > 1 && rows_[0].pressure == rows_[1].pressure) {
      log_.repair(rows_[0], kind::edge_jump, "the table starts inside a density jump",
                  fmt::format("the surface is line {}", rows_[1].line));
      rows_.erase(rows_.begin());
    }
  }

  ColdRows& table_;
  std::vector<Row>& rows_;
  RepairLog& log_;
};

/// Repairs the rows below the lowest one that is refused, if those give all the stable stars.
bool cut_above_stars(ColdRows& table, const std::vector<Row>& all, std::size_t known_diagnostics,
                     Refusal refusal) {
  constexpr int most_faults = 8;
  for (int fault = 0; fault < most_faults; ++fault) {
    const auto bad = std::ranges::find(all, refusal.position, &Row::position);
    if (bad == all.end()) return false;
    table.rows.assign(all.begin(), bad);
    table.diagnostics.resize(known_diagnostics);
    RepairLog log(table, false);
    try {
      Repairer(table, log).run();
    } catch (const InputError&) {
      if (!log.refusal()) return false;
      refusal = *log.refusal();
      continue;
    }
    if (starts_again(table.rows, {bad, all.end()}))
      throw InputError(table.location(*bad),
                       refusal.fault + "; a second table seems to start here, so split the file",
                       {kind::damaged});
    if (!covers_stable_stars(table.rows, all)) return false;
    table.diagnostics.push_back(
        {Severity::warning, table.location(*bad),
         fmt::format(
             "{}; the {} row(s) from here to the densest are left out, which moves no stable star, since the "
             "mass has passed its maximum below e = {:.4g} MeV/fm^3 ({} refuses)",
             refusal.fault, all.end() - bad, table.rows.back().energy_density, spell_switch("strict")),
         kind::bad_rows});
    return true;
  }
  return false;
}

}  // namespace

void put_in_rising_order(std::vector<Row>& rows) {
  // By most steps, since the rows at either end may be bad.
  std::ptrdiff_t falls = 0;
  const std::size_t stride = rows.size() / 16 + 1;
  for (std::size_t row = stride; row < rows.size(); row += stride) {
    const Row& before = rows[row - stride];
    if (rows[row].pressure < before.pressure && rows[row].energy_density <= before.energy_density) ++falls;
    if (rows[row].pressure > before.pressure || rows[row].energy_density > before.energy_density) --falls;
  }
  if (falls > 0) std::reverse(rows.begin(), rows.end());
}

void repair_rows(ColdRows& table, bool strict) {
  put_in_rising_order(table.rows);
  const std::vector<Row> all = table.rows;
  const std::size_t known_diagnostics = table.diagnostics.size();
  RepairLog log(table, strict);
  try {
    Repairer(table, log).run();
  } catch (const InputError&) {
    if (strict || !log.refusal() || !cut_above_stars(table, all, known_diagnostics, *log.refusal())) throw;
  }
}

}  // namespace eostar
