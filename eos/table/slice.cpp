#include <eostar/slice.hpp>

#include <eostar/evaluator.hpp>
#include "base/diagnostic_kinds.hpp"
#include "base/numbers.hpp"
#include "table/coarse_grid.hpp"
#include "table/particles.hpp"
#include "table/stored_quantity.hpp"
#include "table/unstated.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace eostar {
namespace {

void check_slice_options(const Table& table, const SliceOptions& options) {
  const TableData& data = table.data();
  const auto refuse = [&table](const std::string& cause) {
    throw InputError({table.provenance().source}, cause);
  };
  if (!data.varies(density_axis))
    refuse("the table has one density only, so it has no slice along the density");
  if (options.temperature && options.entropy) refuse("a slice has a temperature or an entropy, not both");
  const auto require_own = [&](std::size_t axis, std::optional<double> given, std::string_view symbol) {
    const double own = data.axes[axis].values[0];
    if (!given || data.varies(axis) || std::abs(*given - own) <= 1e-6 * std::abs(own)) return;
    refuse(std::isnan(own) ? fmt::format("the table has no {} axis", symbol)
                           : fmt::format("the table has only {} = {}, not {}", symbol, own, *given));
  };
  require_own(temperature_axis, options.temperature, "T");
  require_own(charge_axis, options.charge_fraction, "Y_q");
}

class Slicer {
 public:
  Slicer(const Table& table, const SliceOptions& options)
      : table_(table),
        options_(options),
        is_beta_(!options.charge_fraction && table.data().varies(charge_axis)),
        evaluator_(table, quantities(table),
                   {.order = {options.order, options.order, options.order},
                    .thermal = options.entropy ? Thermal::entropy : Thermal::temperature,
                    .beta_equilibrium = is_beta_,
                    .undefined = 0,
                    .scheme = options.scheme}),
        width_(evaluator_.quantities().size()) {
    const double thermal = options.entropy.value_or(options.temperature.value_or(table.temperatures()[0]));
    for (const double density : table.densities())
      points_.push_back({thermal, density, options.charge_fraction.value_or(0)});
    outcomes_.resize(points_.size());
    values_.resize(points_.size() * width_);
    evaluator_.evaluate(points_, outcomes_, values_);
  }

  Table slice() {
    TableData data{
        .neutron_mass = table_.neutron_mass(),
        .proton_mass = table_.proton_mass(),
        .has_leptons = table_.has_leptons(),
        .is_slice = true,
        .microscopic = {table_.data().microscopic.lines.empty() ? table_.data().microscopic.name : ""},
        .provenance = table_.provenance()};
    std::vector<std::size_t> rows = solved_rows(data);
    keep_rising(rows, data);
    const auto point_at = [&](std::size_t place) { return points_[rows[place]]; };
    if (auto warning = coarse_grid_warning(evaluator_, rows.size(), point_at))
      data.provenance.diagnostics.push_back(std::move(*warning));
    data.axes[temperature_axis] = {{options_.entropy ? not_a_number : outcomes_[rows[0]].temperature}, 0};
    data.axes[charge_axis].values = {is_beta_ ? not_a_number : outcomes_[rows[0]].charge_fraction};
    fill_nodes(rows, data);
    fill_columns(rows, data);
    return make_table(std::move(data));
  }

 private:
  /// Regular quantities 1 to 7, which give the columns of a node, and then all that the table stores.
  static std::vector<Quantity> quantities(const Table& table) {
    std::vector<Quantity> list = standard_quantities();
    list.resize(slot::count);
    for (const Quantity quantity : table.stored_quantities()) {
      if (quantity.group != QuantityGroup::set_neutrons) list.push_back(quantity);
    }
    return list;
  }

  [[nodiscard]] double value(std::size_t row, std::size_t place) const {
    return values_[row * width_ + place];
  }

  [[nodiscard]] double enthalpy(std::size_t row) const {
    return 1 + value(row, slot::energy) +
           value(row, slot::pressure) / (points_[row].density * table_.neutron_mass());
  }

  void report(TableData& data, Severity severity, std::span<const std::size_t> rows,
              const std::string& cause) const {
    const double first = points_[rows.front()].density;
    const std::string which = rows.size() == 1
                                  ? fmt::format("n_b = {:.4g}", first)
                                  : fmt::format("{} densities from {:.4g} to {:.4g}", rows.size(), first,
                                                points_[rows.back()].density);
    data.provenance.diagnostics.push_back({severity,
                                           {data.provenance.source},
                                           fmt::format("the slice leaves out {} fm^-3: {}", which, cause),
                                           kind::slice_gap});
  }

  std::vector<std::size_t> solved_rows(TableData& data) const {
    std::vector<std::size_t> solved;
    std::vector<std::size_t> failed;
    const auto cause = [this](std::size_t row) {
      return evaluator_.explain(points_[row], outcomes_[row].status);
    };
    for (std::size_t row = 0; row < points_.size(); ++row) {
      const PointStatus status = outcomes_[row].status;
      if (status == PointStatus::temperature_out_of_range ||
          status == PointStatus::charge_fraction_out_of_range)
        throw InputError({data.provenance.source}, cause(row), {kind::out_of_range});
      (status == PointStatus::ok ? solved : failed).push_back(row);
      if (failed.empty() || (row + 1 < points_.size() && outcomes_[row + 1].status == status)) continue;
      report(data, Severity::warning, failed, cause(failed.front()));
      failed.clear();
    }
    if (solved.size() < 2)
      throw NoSolution(data.provenance.diagnostics.back().text() + "; no slice is left", {kind::slice_gap});
    return solved;
  }

  /// Warm dilute matter has an enthalpy that falls with density, which no star of one temperature can have.
  void keep_rising(std::vector<std::size_t>& rows, TableData& data) const {
    const auto start = std::adjacent_find(
        rows.begin(), rows.end(),
        [this](std::size_t row, std::size_t next) { return enthalpy(next) >= enthalpy(row); });
    std::vector<std::size_t> kept;
    std::vector<std::size_t> dropped;
    for (auto row = start; row != rows.end(); ++row) {
      const bool rises = kept.empty() || enthalpy(*row) > enthalpy(kept.back());
      (rises ? kept : dropped).push_back(*row);
      if (dropped.empty() || (!rises && row + 1 != rows.end())) continue;
      report(data, Severity::warning, dropped, "the enthalpy there is below that at a lower density");
      dropped.clear();
    }
    if (kept.size() < 2)
      throw NoSolution("the enthalpy of the slice never rises with density; no slice is left",
                       {kind::slice_gap});
    if (start != rows.begin())
      report(data, Severity::note, {rows.begin(), start}, "the enthalpy still falls there");
    rows = std::move(kept);
  }

  void fill_nodes(const std::vector<std::size_t>& rows, TableData& data) const {
    for (const std::size_t row : rows) {
      Node& node = data.nodes.emplace_back();
      std::copy_n(&values_[row * width_], slot::count, node.values.begin());
      node.values[slot::pressure] /= points_[row].density;
      for (const std::size_t potential :
           {slot::baryon_potential, slot::charge_potential, slot::lepton_potential})
        node.values[potential] /= data.neutron_mass;
      node.values[slot::count] = static_cast<double>(data.nodes.size() + 1);
      data.axes[density_axis].values.push_back(points_[row].density);
    }
  }

  /// Y_e + Y_mu, which is Y_q in neutral matter.
  [[nodiscard]] double lepton_fraction(std::size_t row) const {
    constexpr int muons = 1;
    double sum = 0;
    for (std::size_t place = slot::count; place < width_; ++place) {
      const Quantity quantity = evaluator_.quantities()[place];
      if (quantity.group == QuantityGroup::fraction &&
          (quantity.index == electron_index || quantity.index == muons))
        sum += value(row, place);
    }
    return std::clamp(sum, 0.0, 1.0);
  }

  void report_own_equilibrium(TableData& data) const {
    const bool has_electrons = table_.data().find(ColumnKind::fraction, electron_index) != nullptr;
    data.provenance.diagnostics.push_back(
        {Severity::note,
         {data.provenance.source},
         has_electrons
             ? "the table is in beta equilibrium, so the slice's Y_q is the fraction of its charged leptons"
             : "the table is in beta equilibrium and lists no electrons, so the slice's Y_q is a placeholder "
               "of 0",
         kind::composition});
  }

  void fill_columns(const std::vector<std::size_t>& rows, TableData& data) const {
    const auto add = [&](ColumnKind kind, int index, const auto& value_of) {
      Column& column = data.columns.emplace_back(Column{kind, index, {}});
      for (const std::size_t row : rows) column.values.push_back(value_of(row));
    };
    const bool is_equilibrium = is_warm_equilibrium(table_.data());
    if (is_equilibrium) report_own_equilibrium(data);
    add(ColumnKind::additional, slice_charge_index, [&](std::size_t row) {
      if (is_equilibrium) return lepton_fraction(row);
      return std::isnan(outcomes_[row].charge_fraction) ? 0 : outcomes_[row].charge_fraction;
    });
    add(ColumnKind::additional, slice_enthalpy_index, [this](std::size_t row) { return enthalpy(row); });
    for (std::size_t place = slot::count; place < width_; ++place) {
      const Quantity quantity = evaluator_.quantities()[place];
      const ColumnKind kind = column_kind(quantity.group).value();
      add(kind == ColumnKind::additional ? ColumnKind::sliced_additional : kind, quantity.index,
          [&](std::size_t row) { return value(row, place); });
    }
  }

  const Table& table_;
  const SliceOptions& options_;
  bool is_beta_;
  Evaluator evaluator_;
  std::size_t width_;
  std::vector<TablePoint> points_;
  std::vector<PointOutcome> outcomes_;
  std::vector<double> values_;
};

}  // namespace

Table slice_table(const Table& table, const SliceOptions& options) {
  check_slice_options(table, options);
  return Slicer(table, options).slice();
}

}  // namespace eostar
