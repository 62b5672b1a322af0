#include "check/content.hpp"

#include <eostar/slice.hpp>
#include "base/diagnostic_kinds.hpp"
#include "base/strings.hpp"
#include "cold/repair.hpp"
#include "formats/compose.hpp"
#include "formats/compose_cold.hpp"
#include "formats/simulation/simulation_file.hpp"
#include "formats/simulation/warm_atmosphere.hpp"
#include "formats/single_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace eostar {
namespace {

class ContentReader {
 public:
  ContentReader(const std::string& path, const LoadOptions& options, int threads)
      : path_(path), options_(options), threads_(threads), content_{find_source(path)} {}

  SourceContent read(bool needs_rows) && {
    const Source& source = content_.source;
    if (source.single_file) {
      attempt([&] { content_.rows = read_single_file(*source.single_file, options_); });
    } else {
      refuse_plain_options(path_, options_);
      if (source.simulation) read_simulation();
      if (source.table) attempt([&] { read_files(*source.table); });
      if (source.slice && !content_.cold && (content_.grid || !source.table))
        attempt([&] { read_files(*source.slice); });
      if (content_.cold && (needs_rows || !is_too_hot(*content_.cold))) {
        // A fixed table keeps those rows.
        if (!needs_rows && !source.simulation) drop_warm_atmosphere(*content_.cold);
        content_.rows = star_matter_rows(*content_.cold);
      }
      if (content_.grid && !source.slice && !content_.cold) slice(needs_rows);
    }
    if (content_.rows) put_in_rising_order(content_.rows->rows);
    return std::move(content_);
  }

 private:
  template <class Step>
  void attempt(Step step) {
    try {
      step();
    } catch (const InputError& error) {
      if (error.location().line == 0 || !error.details().option.empty()) throw;
      content_.faults.push_back({Severity::error, error.location(), error.cause(), kind::unreadable});
    }
  }

  /// A damaged eos.compo or eos.micro does not hide the rest.
  TableData read_readable(const ComposeFiles& files) {
    for (TableOptions reading{.threads = threads_};;) {
      try {
        return read_compose(files, reading);
      } catch (const InputError& error) {
        const auto gives_up = [&error](const std::vector<InputFile>& parts, bool& is_read) {
          return is_blamed(parts, error) && std::exchange(is_read, false);
        };
        if (!gives_up(files.composition, reading.composition) &&
            !gives_up(files.microscopic, reading.microscopic))
          throw;
        content_.faults.push_back(
            {Severity::error, error.location(), error.cause() + "; the file is left out", kind::unreadable});
      }
    }
  }

  void read_files(const ComposeFiles& files) {
    TableData data = read_readable(files);
    data.provenance = {content_.source.name, path_, "compose", content_.source.files,
                       std::move(data.provenance.diagnostics)};
    if (data.is_cold()) {
      content_.cold = std::move(data);
    } else {
      content_.grid = make_table(std::move(data));
    }
  }

  void read_simulation() {
    const SimulationFile file(content_.source, path_);
    const Table table = file.table({.threads = threads_});
    if (!table.data().is_cold()) content_.grid = table;
    if (file.has_cold_slice() || !content_.grid)
      content_.cold = file.star_matter({.threads = threads_}).data();
  }

  void give_up(const std::string& cause) {
    content_.faults.push_back(
        {Severity::note, {path_}, "no stars are made, because " + cause, kind::no_stars});
  }

  /// Also says so.
  bool is_too_hot(const TableData& table) {
    const double lowest = table.axes[temperature_axis].values[0];
    if (lowest > cold_limit) give_up(fmt::format("the table has no matter below T = {:.4g} MeV", lowest));
    return lowest > cold_limit;
  }

  void slice(bool always) {
    const Table& grid = *content_.grid;
    if (!grid.data().varies(density_axis)) return give_up("the table has one density only");
    if (!always && !grid.has_leptons()) return give_up("the table has no leptons");
    if (!always && is_too_hot(grid.data())) return;
    try {
      content_.cold = slice_table(grid).data();
    } catch (const NoSolution& error) {
      return give_up(replace_all(error.what(), path_ + ": ", ""));
    }
    content_.is_sliced = true;
    TableData& cold = *content_.cold;
    // The grid's own come first.
    auto& diagnostics = cold.provenance.diagnostics;
    diagnostics.erase(diagnostics.begin(), diagnostics.begin() + std::ssize(grid.provenance().diagnostics));
    take_nearest_lines(grid.data(), cold);
    content_.rows = sliced_rows(grid, cold);
    content_.rows->file = grid.data().thermo_name;
  }

  static void take_nearest_lines(const TableData& grid, TableData& cold) {
    const auto nearest = [&grid](std::size_t axis, double value) {
      const auto& values = grid.axes[axis].values;
      const auto is_nearer = [value](double left, double right) {
        return std::abs(left - value) < std::abs(right - value);
      };
      return static_cast<std::size_t>(std::min_element(values.begin(), values.end(), is_nearer) -
                                      values.begin());
    };
    for (std::size_t row = 0; row < cold.nodes.size(); ++row) {
      const std::size_t node = grid.node_index(0, nearest(density_axis, cold.axes[density_axis].values[row]),
                                               nearest(charge_axis, cold.columns[0].values[row]));
      cold.nodes[row].values[slot::count] = grid.nodes[node].values[slot::count];
    }
  }

  const std::string& path_;
  const LoadOptions& options_;
  int threads_;
  SourceContent content_;
};

}  // namespace

SourceContent read_content(const std::string& path, const LoadOptions& options, int threads,
                           bool needs_rows) {
  return ContentReader(path, options, threads).read(needs_rows);
}

bool extends_source(const LoadOptions& options) {
  return sets_any(options, {OptionRole::step, OptionRole::envelope, OptionRole::crust});
}

bool is_star_matter(const TableData& cold) {
  // Published tables in equilibrium have a stray mu_l of up to a few MeV.
  const auto is_far = [&cold](const Node& node) {
    return std::abs(node.values[slot::lepton_potential]) * cold.neutron_mass > 10;
  };
  const bool has_fixed_charge = cold.is_slice || cold.axes[charge_axis].values[0] > 0;
  return cold.has_leptons && !(cold.axes[temperature_axis].values[0] > cold_limit) &&
         !(has_fixed_charge && std::any_of(cold.nodes.begin(), cold.nodes.end(), is_far));
}

}  // namespace eostar
