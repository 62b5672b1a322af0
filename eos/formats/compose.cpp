#include "formats/compose.hpp"

#include "base/diagnostic_kinds.hpp"
#include "base/limits.hpp"
#include "base/numbers.hpp"
#include "formats/compose_axis.hpp"
#include "formats/compose_damage.hpp"
#include "formats/compose_rows.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

namespace eostar {
namespace {

constexpr std::array axis_file_names{"eos.t", "eos.nb", "eos.yq"};
constexpr std::array axis_names{"temperature", "density", "charge fraction"};

using RowValues = std::span<const double>;

class TableReader {
 public:
  TableReader(const ComposeFiles& files, const TableOptions& reading) : files_(files), reading_(reading) {}

  TableData read() && {
    if (files_.magnetic_axis) {
      throw InputError({files_.magnetic_axis->display()},
                       "tables with a magnetic-field axis are not supported");
    }
    read_axes();
    table_.is_slice = files_.is_slice;
    table_.thermo_name = files_.thermo.front().display();
    table_.is_cold() ? read_cold_thermo() : read_file(files_.thermo, RowLayout::thermo);
    if (reading_.composition) read_side_file(files_.composition, RowLayout::composition, table_.composition);
    if (!files_.microscopic.empty()) table_.microscopic.name = files_.microscopic.front().display();
    if (reading_.microscopic) read_side_file(files_.microscopic, RowLayout::microscopic, table_.microscopic);
    if (!table_.is_cold()) {
      refuse_cut_off_files(table_);
      refuse_foreign_axis(table_);
    }
    return std::move(table_);
  }

 private:
  void read_axes() {
    std::size_t points = 1;
    for (std::size_t axis = 0; axis < 3; ++axis) {
      const auto& file = files_.axes[axis];
      table_.axes[axis] =
          file ? read_axis(*file, table_.provenance.diagnostics) : Axis{.values = {not_a_number}};
      points *= table_.axes[axis].size();
    }
    if (points > limits::grid_points) {
      throw InputError(
          {table_.axes[density_axis].file},
          fmt::format("the axes span {} points, above the limit of {}", points, limits::grid_points));
    }
    // A cold table is a list of rows, whose faults the repair names more precisely.
    if (!table_.is_cold()) std::for_each(table_.axes.begin(), table_.axes.end(), require_rising);
    require_rows_for_grid(files_.thermo, points);
    table_.nodes.resize(points);
  }

  void read_cold_thermo() {
    std::vector<std::pair<std::string, RowBlock>> blocks;
    std::map<long, std::array<double, 2>> other_indices;
    for (const auto& part : files_.thermo) {
      file_ = part.display();
      read_rows(part, RowLayout::thermo, reading_.threads, [&](RowBlock& block) {
        for (std::size_t index = 0; index < block.size(); ++index) {
          const RowValues row = block.row(index);
          const std::array others{row[temperature_axis], row[charge_axis]};
          const auto& known =
              other_indices.emplace_hint(other_indices.end(), row[density_axis], others)->second;
          if (known != others)
            refuse_second_axis(known[0] != others[0] ? temperature_axis : charge_axis, block.lines[index]);
        }
        blocks.emplace_back(file_, std::move(block));
      });
    }
    for (const auto& [index, others] : other_indices) {
      density_indices_.push_back(index);
      table_.row_indices.push_back({std::lround(others[0]), index, std::lround(others[1])});
    }
    const Axis& densities = table_.axes[density_axis];
    if (density_indices_.size() != densities.size()) {
      throw InputError(
          {table_.thermo_name,
           blocks.empty() || blocks.back().second.lines.empty() ? 0 : blocks.back().second.lines.back()},
          fmt::format("has {} rows, but {} has {} densities, so they cannot be paired",
                      density_indices_.size(), densities.file, densities.size()));
    }
    for (const auto& [file, block] : blocks) {
      file_ = file;
      store(block, RowLayout::thermo);
    }
    report_repeats();
  }

  [[noreturn]] void refuse_second_axis(std::size_t axis, std::size_t line) const {
    throw InputError({file_, line}, fmt::format("the {} index varies at one density, but {} {}",
                                                axis_names[axis], axis_file_names[axis],
                                                files_.axes[axis] ? "has only one value" : "is missing"));
  }

  void read_file(const std::vector<InputFile>& parts, RowLayout layout) {
    for (const auto& part : parts) {
      file_ = part.display();
      rows_ = 0;
      read_rows(part, layout, reading_.threads, [&](const RowBlock& block) { store(block, layout); });
      if (rows_ == 0) throw InputError({file_}, "holds no rows");
      report_repeats();
    }
  }

  void read_side_file(const std::vector<InputFile>& parts, RowLayout layout, SideFile& side) {
    if (parts.empty()) return;
    side = {parts.front().display(), std::vector<std::uint32_t>(table_.nodes.size())};
    read_file(parts, layout);
  }

  void report_repeats() {
    if (repeats_ == 0) return;
    table_.provenance.diagnostics.push_back(
        {Severity::warning, first_repeat_,
         fmt::format("the row has the indices of an earlier one, and replaces it ({} such row(s))", repeats_),
         kind::repeated_indices});
    repeats_ = 0;
  }

  [[nodiscard]] std::size_t place(std::size_t axis, long index, std::size_t line) {
    const Axis& grid = table_.axes[axis];
    if (grid.size() == 1) {  // a constant axis may have any index, but only one
      if (!constant_indices_[axis]) constant_indices_[axis] = index;
      if (constant_indices_[axis] != index) refuse_second_axis(axis, line);
      return 0;
    }
    const auto offset = static_cast<std::size_t>(index - grid.first_index);
    if (offset < grid.size()) return offset;
    throw InputError({file_, line},
                     fmt::format("the {} index {} is outside {}, which runs from {} to {}; is it from "
                                 "another table?",
                                 axis_names[axis], index, grid.file, grid.first_index,
                                 grid.first_index + static_cast<long>(grid.size()) - 1));
  }

  [[nodiscard]] std::size_t locate(RowValues row, std::size_t line) {
    const auto index = [row](std::size_t axis) { return static_cast<long>(row[axis]); };
    if (!table_.is_cold()) {
      return table_.node_index(place(0, index(0), line), place(1, index(1), line), place(2, index(2), line));
    }
    const auto found =
        std::lower_bound(density_indices_.begin(), density_indices_.end(), index(density_axis));
    if (found == density_indices_.end() || *found != index(density_axis)) {
      throw InputError({file_, line},
                       fmt::format("{} has no row of density index {}", table_.thermo_name, index(1)));
    }
    return static_cast<std::size_t>(found - density_indices_.begin());
  }

  void store(const RowBlock& block, RowLayout layout) {
    if (!block.header.empty()) take_header(block);
    for (std::size_t index = 0; index < block.size(); ++index) {
      const RowValues row = block.row(index);
      line_ = block.lines[index];
      node_ = locate(row, line_);
      if (layout == RowLayout::thermo) store_thermo(row);
      if (layout == RowLayout::composition) store_composition(row);
      if (layout == RowLayout::microscopic) store_microscopic(row);
    }
    rows_ += block.size();
  }

  void take_header(const RowBlock& block) {
    if (table_.neutron_mass != 0 && table_.neutron_mass != block.header[0]) {
      throw InputError({file_, block.header_line}, "the neutron mass differs from that of the first part");
    }
    table_.neutron_mass = block.header[0];
    table_.proton_mass = block.header[1];
    table_.has_leptons = block.header[2] == 1;
  }

  /// Before a row replaces an earlier one, clears the columns that its file fills.
  void forget_earlier_row(ColumnKind first_kind, ColumnKind last_kind) {
    if (repeats_++ == 0) first_repeat_ = {file_, line_};
    table_.repeats.push_back({first_kind, line_, table_.location(first_kind, node_).line});
    for (Column& column : table_.columns) {
      if (column.kind >= first_kind && column.kind <= last_kind) column.values[node_] = 0;
    }
  }

  void store_thermo(RowValues row) {
    Node& node = table_.nodes[node_];
    if (node.line() != 0) forget_earlier_row(ColumnKind::additional, ColumnKind::additional);
    std::copy_n(row.begin() + 3, slot::count, node.values.begin());
    node.values[slot::count] = static_cast<double>(line_);
    for (std::size_t at = 11; at < row.size(); ++at)
      set(ColumnKind::additional, static_cast<double>(at - 10), row[at]);
  }

  void store_composition(RowValues row) {
    if (table_.composition.lines[node_] != 0) forget_earlier_row(ColumnKind::phase, ColumnKind::set_charge);
    table_.composition.lines[node_] = static_cast<std::uint32_t>(line_);
    set(ColumnKind::phase, 0, row[3]);
    const std::size_t sets = 5 + 2 * static_cast<std::size_t>(row[4]);
    for (std::size_t at = 5; at < sets; at += 2) set(ColumnKind::fraction, row[at], row[at + 1]);
    for (std::size_t at = sets + 1; at < row.size(); at += 4) {
      set(ColumnKind::set_fraction, row[at], row[at + 3]);
      set(ColumnKind::set_mass, row[at], row[at + 1]);
      set(ColumnKind::set_charge, row[at], row[at + 2]);
    }
  }

  void store_microscopic(RowValues row) {
    if (table_.microscopic.lines[node_] != 0)
      forget_earlier_row(ColumnKind::microscopic, ColumnKind::microscopic);
    table_.microscopic.lines[node_] = static_cast<std::uint32_t>(line_);
    for (std::size_t at = 4; at < row.size(); at += 2) set(ColumnKind::microscopic, row[at], row[at + 1]);
  }

  /// Rows nearly always list their entries in one order, so the search starts after the last column found.
  void set(ColumnKind kind, double index, double value) {
    auto& columns = table_.columns;
    for (std::size_t tried = 0; tried < columns.size(); ++tried) {
      last_column_ = last_column_ + 1 < columns.size() ? last_column_ + 1 : 0;
      Column& column = columns[last_column_];
      if (column.kind != kind || column.index != index) continue;
      column.values[node_] = value;
      return;
    }
    if (columns.size() == limits::table_columns ||
        (columns.size() + 1) * table_.nodes.size() > limits::table_values) {
      throw InputError({file_, line_},
                       fmt::format("more distinct entries than the limit of {}", columns.size()));
    }
    last_column_ = columns.size();
    columns.push_back({kind, static_cast<int>(index), LargeArray<double>(table_.nodes.size())});
    columns.back().values[node_] = value;
  }

  const ComposeFiles& files_;
  const TableOptions& reading_;
  TableData table_;
  std::vector<long> density_indices_;
  std::array<std::optional<long>, 3> constant_indices_;
  std::string file_;
  std::size_t line_ = 0;
  std::size_t node_ = 0;
  std::size_t rows_ = 0;
  std::size_t last_column_ = 0;
  std::size_t repeats_ = 0;
  Location first_repeat_;
};

}  // namespace

TableData read_compose(const ComposeFiles& files, const TableOptions& reading) {
  return TableReader(files, reading).read();
}

bool is_cold_table(const ComposeFiles& files) {
  std::vector<Diagnostic> ignored;
  const auto varies = [&](std::size_t axis) {
    return files.axes[axis] && read_axis(*files.axes[axis], ignored).size() > 1;
  };
  return !varies(temperature_axis) && !varies(charge_axis);
}

}  // namespace eostar
