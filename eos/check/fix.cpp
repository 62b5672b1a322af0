#include <eostar/fix.hpp>

#include "base/diagnostic_kinds.hpp"
#include "check/content.hpp"
#include "cold/repair.hpp"
#include "cold/sampling.hpp"
#include "cold/tabulated.hpp"
#include "formats/compose_barotrope.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace eostar {
namespace {

using Changes = std::vector<TableChange>;

void add_remark(Changes& changes, Location location, std::string reason) {
  changes.push_back({.location = std::move(location), .reason = std::move(reason)});
}

/// What the readers assumed or left out, and what the options added.
void add_assumptions(Changes& changes, const std::vector<Diagnostic>& diagnostics, const std::string& path) {
  const auto kinds = {kind::assumption, kind::crust_joint, kind::no_density, kind::option,
                      kind::row_count,  kind::slice,       kind::slice_gap,  kind::unreadable};
  for (const Diagnostic& diagnostic : diagnostics) {
    if (std::find(kinds.begin(), kinds.end(), diagnostic.kind) == kinds.end()) continue;
    add_remark(changes, diagnostic.location.file.empty() ? Location{path} : diagnostic.location,
               diagnostic.message);
  }
}

std::string conversion_remark(std::string_view how) {
  return fmt::format(
      "{} as cold matter in beta equilibrium, with m_n = {} MeV, S = 0, mu_b = (e + p)/n_b, and 0 for mu_q "
      "and mu_l",
      how, constants::neutron_mass_mev);
}

/// Applies the repair to the source's own rows.
class RowFixer {
 public:
  RowFixer(const SourceContent& content, Changes& changes)
      : content_(content),
        source_(*content.rows),
        changes_(changes),
        bare_(seal(tabulated_barotrope(source_, false))) {
    keep_rows();
    // A source without n_b may have none to give, which empty_cold_table reports.
    if (!bare_.surface_chemical_potential()) return;
    for (Kept& row : kept_) {
      if (!source_.has_density) row.fixed.density = row.original.density = barotrope_density(row);
    }
    make_density_rise();
    for (const Kept& row : kept_) list_changes(row);
  }

  [[nodiscard]] TableData converted() const {
    TableData table = empty_cold_table(bare_.data());
    for (const Kept& row : kept_) {
      append_cold_row(table, {.pressure = row.fixed.pressure,
                              .energy_density = row.fixed.energy_density,
                              .density = row.fixed.density});
    }
    return table;
  }

  /// The CompOSE table itself, with only the kept rows.
  [[nodiscard]] TableData mended() const {
    TableData table = *content_.cold;
    const auto select = [this](auto& values) {
      const auto all = values;
      values.clear();
      for (std::size_t row = 0; !all.empty() && row < kept_.size(); ++row)
        values.push_back(all[kept_[row].original.position]);
    };
    select(table.nodes);
    select(table.axes[density_axis].values);
    select(table.axes[density_axis].lines);
    select(table.composition.lines);
    select(table.microscopic.lines);
    for (Column& column : table.columns) select(column.values);
    for (std::size_t row = 0; row < kept_.size(); ++row) mend_node(table, row);
    return table;
  }

 private:
  struct Kept {
    Row original, fixed;
  };

  [[nodiscard]] double barotrope_density(const Kept& row) const {
    return bare_.at_energy_density(row.fixed.energy_density).density;
  }

  /// The repair keeps only the two sides of a jump, but the rows inside one are no fault.
  void keep_rows() {
    ColdRows repaired = source_;
    repair_rows(repaired, false);
    auto next = repaired.rows.begin();
    double level = 0;
    for (const Row& row : source_.rows) {
      const bool is_next = next != repaired.rows.end() && next->position == row.position;
      const bool is_between = next != repaired.rows.end() && !kept_.empty();
      const bool rises = is_between && row.energy_density > kept_.back().fixed.energy_density * (1 + 2e-14);
      if (!is_next && !(rises && next->pressure == level)) {
        add_remark(changes_, source_.location(row),
                   fmt::format("the row with p = {:.7g} and e = {:.7g} MeV/fm^3 is left out: {}",
                               row.pressure, row.energy_density,
                               is_between ? "it is not finite, or out of line with its neighbours"
                                          : (kept_.empty() ? "it lies before the surface"
                                                           : "it lies beyond the last rise in p")));
        continue;
      }
      Row fixed = is_next ? *next : row;
      if (!kept_.empty() && next->pressure == level)
        fixed.pressure = row.pressure < level * (1 - pressure_rounding) ? level : row.pressure;
      kept_.push_back({row, fixed});
      if (is_next) level = (next++)->pressure;
    }
  }

  /// An axis must rise. Of two rows out of order, the one further from the first law gets its n_b from that.
  void make_density_rise() {
    for (std::size_t index = 1; index < kept_.size(); ++index) {
      const Kept& before = kept_[index - 1];
      const auto expected = [&](const Kept& row) {
        return before.fixed.density * barotrope_density(row) / barotrope_density(before);
      };
      const auto defect = [&](const Kept& row) {
        return std::abs(std::log(row.fixed.density / expected(row)));
      };
      Kept& row = kept_[index];
      const bool is_too_high = index + 1 < kept_.size() &&
                               row.fixed.density >= kept_[index + 1].fixed.density &&
                               defect(row) > defect(kept_[index + 1]);
      if (is_too_high || row.fixed.density <= before.fixed.density) row.fixed.density = expected(row);
    }
  }

  [[nodiscard]] std::string reason_for(const Kept& row) const {
    if (&row == kept_.data()) return "the surface is put where the pressure passes zero";
    return row.fixed.pressure != row.original.pressure ? "the dip in pressure becomes a density jump"
                                                       : "n_b must rise, and follows the first law";
  }

  void list_changes(const Kept& row) const {
    const auto compare = [&](const char* quantity, double Row::*member) {
      if (row.original.*member == row.fixed.*member) return;
      changes_.push_back({source_.location(row.original), quantity, row.original.*member, row.fixed.*member,
                          reason_for(row)});
    };
    compare("p [MeV/fm^3]", &Row::pressure);
    compare("e [MeV/fm^3]", &Row::energy_density);
    compare("n_b [fm^-3]", &Row::density);
  }

  /// F and mu_b move along, so that the row keeps the Euler relation as well as it did.
  void mend_node(TableData& table, std::size_t index) const {
    const Row& original = kept_[index].original;
    const Row& fixed = kept_[index].fixed;
    const bool moves = fixed.energy_density != original.energy_density || fixed.density != original.density;
    if (!moves && fixed.pressure == original.pressure) return;
    auto& values = table.nodes[index].values;
    const double mass = table.neutron_mass;
    const double work = fixed.pressure / fixed.density;
    const double heating =
        moves ? fixed.energy_density / (fixed.density * mass) - 1 - values[slot::energy] : 0;
    const double potential =
        values[slot::baryon_potential] + heating + (work - values[slot::pressure]) / mass;
    changes_.push_back({source_.location(original), "mu_b [MeV]", mass * (1 + values[slot::baryon_potential]),
                        mass * (1 + potential), "it moves with (e + p)/n_b"});
    values[slot::pressure] = work;
    values[slot::baryon_potential] = potential;
    values[slot::energy] += heating;
    values[slot::free_energy] += heating;
    table.axes[density_axis].values[index] = fixed.density;
  }

  const SourceContent& content_;
  const ColdRows& source_;
  Changes& changes_;
  Barotrope bare_;
  std::vector<Kept> kept_;
};

/// The rows get the indices of their axes. CompOSE's own program needs all three of those.
void complete_indices(TableData& table, Changes& changes) {
  for (const RepeatedRow& row : table.repeats) {
    add_remark(changes, {table.location(row.file, 0).file, row.earlier_line},
               fmt::format("the row is left out: line {} has the same indices", row.line));
  }
  if (table.row_indices.empty()) return;
  const auto is_cold = [](const Node& node) { return node.values[slot::entropy] == 0; };
  const bool takes_dummies =
      !table.is_slice && table.has_leptons && std::all_of(table.nodes.begin(), table.nodes.end(), is_cold);
  std::array<long, 3> indices{};
  for (std::size_t axis = 0; axis < 3; ++axis) {
    Axis& grid = table.axes[axis];
    if (std::isnan(grid.values[0])) {
      grid.first_index = table.row_indices[0][axis];
      if (takes_dummies) {
        grid.values[0] = 0;
        add_remark(changes, {table.provenance.source},
                   axis == temperature_axis ? "eos.t is added, with T = 0"
                                            : "eos.yq is added, with the dummy 0 of beta equilibrium");
      }
    }
    indices[axis] = grid.first_index;
  }
  const auto is_in_step = [&indices](const std::array<long, 3>& own) {
    return own == std::exchange(indices, {indices[0], indices[1] + 1, indices[2]});
  };
  if (table.row_indices.size() != table.nodes.size() ||
      !std::all_of(table.row_indices.begin(), table.row_indices.end(), is_in_step))
    add_remark(changes, {table.thermo_name}, "the rows are numbered afresh, in step with the axes");
}

FixedTable sampled(const Barotrope& eos, Changes changes) {
  add_assumptions(changes, eos.provenance().diagnostics, eos.provenance().source);
  add_remark(
      changes, {eos.provenance().source},
      fmt::format("the rows are sampled from the barotrope, as cold matter with m_n = {} MeV and S = 0",
                  constants::neutron_mass_mev));
  const ColdTable made = cold_table(eos);
  for (const Diagnostic& diagnostic : made.diagnostics) {
    add_remark(changes,
               diagnostic.location.file.empty() ? Location{eos.provenance().source} : diagnostic.location,
               diagnostic.message);
  }
  return {made.table, std::move(changes)};
}

}  // namespace

FixedTable fix_table(const std::string& source, const LoadOptions& options) {
  check_load_options(options);
  std::error_code error;
  if (!std::filesystem::exists(source, error)) return sampled(load_barotrope(source, options), {});
  const SourceContent content = read_content(source, options, 0, true);
  if (!content.rows) throw InputError(content.faults.back().location, content.faults.back().message);
  const Barotrope eos = barotrope_from_rows(*content.rows, content.source, source, options);
  Changes changes;
  add_assumptions(changes, content.faults, source);
  const RowFixer fixer(content, changes);
  if (extends_source(options)) return sampled(eos, std::move(changes));
  TableData table = content.cold ? fixer.mended() : fixer.converted();
  const auto is_earlier = [](const TableChange& left, const TableChange& right) {
    return left.location.line < right.location.line;
  };
  std::stable_sort(changes.begin(), changes.end(), is_earlier);
  add_assumptions(changes, eos.provenance().diagnostics, source);
  const auto& rows = content.rows->rows;
  if (rows.front().position > rows.back().position)
    add_remark(changes, {content.rows->file}, "the rows are put in rising order");
  content.cold ? complete_indices(table, changes)
               : add_remark(changes, {content.rows->file},
                            conversion_remark("p, e and n_b are converted, and other columns left out,"));
  table.provenance = eos.provenance();
  return {make_table(std::move(table)), std::move(changes)};
}

}  // namespace eostar
