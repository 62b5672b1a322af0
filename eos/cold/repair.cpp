#include "cold/repair.hpp"

#include "base/diagnostic_kinds.hpp"
#include "base/numbers.hpp"
#include "base/option_errors.hpp"
#include "cold/misreading.hpp"
#include "cold/range_warnings.hpp"
#include "cold/stray_rows.hpp"
#include "cold/surface.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace eostar {
namespace {

/// Stray rows that move a radius by more than this, all together, are damage.
constexpr double largest_effect_km = 0.1;

std::string percent(double fraction) {
  return fraction < 0.995 ? fmt::format("{:.2g}%", 100 * fraction) : "100%";
}

class Repairer {
 public:
  Repairer(ColdRows& table, bool strict) : table_(table), rows_(table.rows), strict_(strict) {}

  void run() {
    require_enough_rows();
    drop_end_marks();
    drop_blank_start();
    start_at_surface();
    // Shifted columns are not to be repaired row by row.
    check_plausible_if_usable(rows_[rows_.size() / 2]);
    drop_stray_rows();
    require_enough_rows();
    thin_bare_surface();
    make_energy_rise();
    drop_spikes();
    flatten_dips();
    for (const Row& row : rows_) check_plausible(row);
    trim_plateaus();
    require_enough_rows();
  }

  /// The place in the source of the row that was refused, and the fault without any advice.
  [[nodiscard]] const std::optional<std::pair<std::size_t, std::string>>& refusal() const { return refusal_; }

 private:
  [[nodiscard]] std::string where(const Row& row) const {
    return table_.has_density ? fmt::format("n_b = {:.3g} fm^-3", row.density)
                              : fmt::format("e = {:.4g} MeV/fm^3", row.energy_density);
  }

  [[noreturn]] void refuse(const Row& row, const std::string& cause) {
    refusal_ = {row.position, cause.substr(0, cause.find(';'))};
    throw InputError(table_.location(row), cause, {kind::damaged});
  }

  [[noreturn]] void refuse_misread(const Row& row, std::string fault, const std::string& suspicion) {
    // A tiny number that stands for zero is blamed only for a fault in its own row.
    const std::size_t stand_ins = stand_in_rows(rows_);
    const bool is_elsewhere = stand_ins > 0 && &row >= rows_.data() + stand_ins;
    for (const std::string& cause : {suspicion, is_elsewhere ? "" : likely_misreading(table_)}) {
      if (!cause.empty()) fault += "; " + cause;
    }
    refuse(row, fault);
  }

  void repair(const Row& row, const char* fault_kind, const std::string& fault, const std::string& remedy) {
    if (strict_) throw strict_refusal({Severity::error, table_.location(row), fault, fault_kind});
    if (++repairs_ > std::max<std::size_t>(10, original_size_ / 2)) {
      refuse(row, fmt::format("{}, after {} other faults; the table is damaged", fault, repairs_ - 1));
    }
    table_.diagnostics.push_back({Severity::warning, table_.location(row),
                                  fmt::format("{}; {} ({} refuses)", fault, remedy, spell_switch("strict")),
                                  fault_kind});
  }

  void require_enough_rows() const {
    if (rows_.size() < 2)
      throw InputError({table_.file}, "a table needs at least two rows of rising pressure");
  }

  [[nodiscard]] static std::string bad_value(const Row& row) {
    if (!std::isfinite(row.pressure)) return fmt::format("the pressure is {}", row.pressure);
    if (!(std::isfinite(row.energy_density) && row.energy_density >= 0))
      return fmt::format("the energy density is {:g} MeV/fm^3", row.energy_density);
    return fmt::format("the baryon density is {:g} fm^-3", row.density);
  }

  /// A program may end its table with a row of -1, or leave rows of zeros after it.
  void drop_end_marks() {
    const auto is_mark = [](const Row& row) { return row.pressure <= 0 && row.energy_density <= 0; };
    const auto drop = [this](auto first, auto end) {
      repair(*first, kind::bad_rows,
             fmt::format("{} row(s) with neither p nor e positive end the table", end - first), "left out");
      rows_.erase(first, end);
    };
    const auto end = std::find_if_not(rows_.rbegin(), rows_.rend(), is_mark).base();
    if (end - rows_.begin() > 1 && end != rows_.end()) drop(end, rows_.end());
    const bool is_reversed = rows_[0].position > rows_[1].position;
    if (is_reversed && is_mark(rows_[0]) && rows_[0].energy_density < 0 && is_finite(rows_[1]))
      drop(rows_.begin(), rows_.begin() + 1);
  }

  /// What lies below the first good row is about four times its p/e in the enthalpy.
  void drop_blank_start() {
    const auto first = std::ranges::find_if(rows_, is_finite);
    if (first == rows_.begin()) return;
    const bool is_shallow = first != rows_.end() && first->pressure > 0 &&
                            4 * km_per_enthalpy * first->pressure < largest_effect_km * first->energy_density;
    if (!is_shallow) refuse_misread(rows_[0], bad_value(rows_[0]), "");
    repair(rows_[0], kind::bad_rows, bad_value(rows_[0]),
           fmt::format("the first {} row(s) are left out, which moves radii by {}", first - rows_.begin(),
                       radius_change(4 * km_per_enthalpy * first->pressure / first->energy_density)));
    rows_.erase(rows_.begin(), first);
  }

  [[nodiscard]] std::pair<const char*, std::string> fault_of(const StrayRows& strays) const {
    const Row& row = rows_[strays.blamed];
    const Row& top = rows_[strays.end == strays.blamed ? strays.first : strays.first - 1];
    if (!is_finite(row)) return {kind::bad_rows, bad_value(row)};
    if (!(row.pressure > 0 && row.energy_density > 0)) {
      return {kind::bad_rows,
              fmt::format("p = {:.4g} and e = {:.4g} MeV/fm^3 at {}, after rows where both are positive",
                          row.pressure, row.energy_density, where(row))};
    }
    const double fall = 1 - row.energy_density / top.energy_density;
    if (fall > largest_energy_dip)
      return {kind::energy_falls,
              fmt::format("energy density falls by {:.3g}% at {}", 100 * fall, where(row))};
    return {kind::pressure_falls,
            fmt::format("pressure falls by {} at {}", percent(1 - row.pressure / top.pressure), where(top))};
  }

  void drop_stray_rows() {
    std::vector<Row> kept;
    std::size_t from = 0;
    double total_km = 0;
    while (const auto strays = find_stray_rows(rows_, from)) {
      const auto [fault_kind, fault] = fault_of(*strays);
      const bool blames_top = std::string_view(fault_kind) == kind::pressure_falls;
      const Row& row =
          rows_[strays->end == strays->blamed ? strays->first
                                              : (blames_top ? strays->first - 1 : strays->blamed)];
      total_km += strays->effect_km;
      if (!(total_km <= largest_effect_km)) {
        const bool is_tail = strays->end == rows_.size();
        refuse(row,
               fault + (is_tail ? "; no good row follows, and the stars need more than the rows before it"
                                : fmt::format("; that is damage, since it moves radii by {}",
                                              radius_change(total_km))));
      }
      const std::string lines = strays->end == strays->first + 1
                                    ? fmt::format("{} {} is", line_word(), rows_[strays->first].line)
                                    : fmt::format("{}s {} to {} are", line_word(), rows_[strays->first].line,
                                                  rows_[strays->end - 1].line);
      repair(row, fault_kind, fault,
             fmt::format("{} left out, which moves radii by {}", lines, radius_change(strays->effect_km)));
      table_.diagnostics.back().values = {{"radius_change_km", strays->effect_km}};
      kept.insert(kept.end(), rows_.begin() + static_cast<std::ptrdiff_t>(from),
                  rows_.begin() + static_cast<std::ptrdiff_t>(std::max(from, strays->first)));
      from = strays->end;
    }
    if (from == 0) return;
    kept.insert(kept.end(), rows_.begin() + static_cast<std::ptrdiff_t>(from), rows_.end());
    rows_ = std::move(kept);
  }

  [[nodiscard]] std::string_view line_word() const { return table_.file.empty() ? "row" : "line"; }

  void check_plausible_if_usable(const Row& row) {
    if (is_finite(row) && row.pressure > 100 * row.energy_density) {
      for (const Row& own : rows_) {
        if (is_finite(own)) check_plausible(own);
      }
    }
  }

  /// Catches shifted or swapped columns and wrong units, which may well leave a table monotonic.
  void check_plausible(const Row& row) {
    const double pressure = row.pressure;
    const double energy = row.energy_density;
    const bool too_stiff = pressure > 100 * energy;
    const bool too_soft = energy > 1e4 && pressure < 1e-4 * energy && &row != rows_.data();
    if (too_stiff || too_soft || energy < 1e-60 || energy > 1e30 || (pressure > 0 && pressure < 1e-90)) {
      refuse_misread(row, fmt::format("no matter has p = {:.3g} at e = {:.3g} MeV/fm^3", pressure, energy),
                     "the columns are shifted or swapped, or their units are wrong");
    }
    const double per_baryon = energy / row.density;
    if (table_.has_density && !(per_baryon > 300 && (per_baryon < 3000 || pressure > 0.01 * energy))) {
      refuse_misread(row, fmt::format("the energy per baryon e/n_b is {:.4g} MeV", per_baryon),
                     "the columns are shifted, their units are wrong, or e lacks the rest mass");
    }
  }

  /// Drops leading rows of vacuum or of negative pressure. Self-bound matter starts where p passes zero.
  void start_at_surface() {
    const auto positive = [](const Row& row) { return row.pressure > 0 && row.energy_density > 0; };
    const auto first = std::find_if(rows_.begin(), rows_.end(), positive);
    if (first == rows_.end()) throw InputError({table_.file}, "no row has a positive pressure");
    if (const auto bad = std::find_if_not(rows_.begin(), first + 1, is_finite); bad != first + 1)
      refuse_misread(*bad, bad_value(*bad), "");
    if (first == rows_.begin()) return;
    Row& last = *(first - 1);
    const bool bound = last.energy_density > 1 && last.energy_density <= first->energy_density;
    const auto dropped = first - rows_.begin() - (bound ? 1 : 0);
    if (dropped == 1 && !bound && last.energy_density == 0 && last.pressure == 0) {
      table_.diagnostics.push_back({Severity::note, table_.location(last),
                                    "the row of zeros is vacuum; the surface is the next row", kind::vacuum});
    } else if (dropped > 0 || last.pressure < 0) {
      repair(last, kind::negative_pressure,
             fmt::format("the pressure is not positive in the first {} row(s), up to {}",
                         first - rows_.begin(), where(last)),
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
        repair(row, kind::repeated_row,
               fmt::format("the row at {} repeats line {}", where(row), rows_[kept].line), "left out");
      } else {
        const auto fault = fall <= 1e-14
                               ? fmt::format(
                                     "energy density stays the same at {} while pressure changes by "
                                     "{:.3g}%",
                                     where(row), 100 * rise)
                               : fmt::format("energy density falls by {:.3g}% at {}", 100 * fall, where(row));
        if (fall > 2 * largest_energy_dip) refuse(row, fault + "; the table is damaged or out of order");
        repair(row, kind::energy_falls, fault, "the row is left out");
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
      repair(row, kind::repeated_row,
             fmt::format("the row at {} nearly repeats line {}: e rises by only {:.1e} of itself, and dp/de "
                         "is an acausal {:.3g}",
                         where(row), rows_[kept].line, step / row.energy_density,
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
    auto fault = fmt::format("pressure falls by {} at {}", percent(depth), where(top));
    const std::string_view unit = line_word();
    fault += last > start ? fmt::format(", in {}s {} to {}", unit, rows_[start].line, rows_[last].line)
                          : fmt::format(", from here to {} {}", unit, rows_[start].line);
    std::vector<Row> loop{top};
    loop.insert(loop.end(), rows_.begin() + static_cast<std::ptrdiff_t>(first),
                rows_.begin() + static_cast<std::ptrdiff_t>(last + 1));
    loop.push_back({top.pressure, rows_[last].energy_density});
    if (last + 1 < rows_.size()) loop.insert(loop.end() - 1, rows_[last + 1]);
    const double effect_km = detour_km(loop);
    repair(top, kind::pressure_falls, fault,
           "treated as a density jump, which moves radii by " + radius_change(effect_km));
    table_.diagnostics.back().values = {{"radius_change_km", effect_km}};
  }

  /// A jump at either end has no matter on its far side.
  void trim_plateaus() {
    if (rows_.size() > 1 && rows_.back().pressure == rows_[rows_.size() - 2].pressure) {
      repair(rows_.back(), kind::edge_jump, "the table ends inside a density jump",
             "it ends where the jump begins");
      rows_.pop_back();
    }
    if (rows_.size() > 1 && rows_[0].pressure == rows_[1].pressure) {
      repair(rows_[0], kind::edge_jump, "the table starts inside a density jump",
             fmt::format("the surface is line {}", rows_[1].line));
      rows_.erase(rows_.begin());
    }
  }

  ColdRows& table_;
  std::vector<Row>& rows_;
  bool strict_;
  std::size_t original_size_ = rows_.size();
  std::size_t repairs_ = 0;
  std::optional<std::pair<std::size_t, std::string>> refusal_;
};

/// Repairs the rows below the lowest one that is refused, if those give all the stable stars.
bool cut_above_stars(ColdRows& table, const std::vector<Row>& all, std::size_t known_diagnostics,
                     std::pair<std::size_t, std::string> refusal) {
  constexpr int most_faults = 8;
  for (int fault = 0; fault < most_faults; ++fault) {
    const auto bad = std::ranges::find(all, refusal.first, &Row::position);
    if (bad == all.end()) return false;
    table.rows.assign(all.begin(), bad);
    table.diagnostics.resize(known_diagnostics);
    Repairer repairer(table, false);
    try {
      repairer.run();
    } catch (const InputError&) {
      if (!repairer.refusal()) return false;
      refusal = *repairer.refusal();
      continue;
    }
    if (starts_again(table.rows, {bad, all.end()}))
      throw InputError(table.location(*bad),
                       refusal.second + "; a second table seems to start here, so split the file",
                       {kind::damaged});
    if (!covers_stable_stars(table.rows, all)) return false;
    table.diagnostics.push_back(
        {Severity::warning, table.location(*bad),
         fmt::format(
             "{}; the {} row(s) from here to the densest are left out, which moves no stable star, since the "
             "mass has passed its maximum below e = {:.4g} MeV/fm^3 ({} refuses)",
             refusal.second, all.end() - bad, table.rows.back().energy_density, spell_switch("strict")),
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
  Repairer repairer(table, strict);
  try {
    repairer.run();
  } catch (const InputError&) {
    if (strict || !repairer.refusal() || !cut_above_stars(table, all, known_diagnostics, *repairer.refusal()))
      throw;
  }
}

}  // namespace eostar
