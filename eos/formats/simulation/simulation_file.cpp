#include "formats/simulation/simulation_file.hpp"

#include "base/diagnostic_kinds.hpp"
#include "base/option_errors.hpp"
#include "base/strings.hpp"
#include "formats/simulation/layouts.hpp"
#include "formats/simulation/warm_atmosphere.hpp"
#include "formats/unread_formats.hpp"
#include "io/hdf5_input.hpp"
#include "numerics/parallel.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace eostar {
namespace {

struct SimulationLayout {
  std::string_view format;
  bool (*recognises)(const ArrayGroup&);  ///< Null if it is no layout of HDF5.
  void (*read)(GridReader&);
};

constexpr auto simulation_layouts = std::to_array<SimulationLayout>({
    {"spectre", is_spectre_group, read_spectre},
    {"pycompose", is_pycompose_group, read_pycompose},
    {"stellarcollapse", is_stellarcollapse_group, read_stellarcollapse},
    {"athtab", nullptr, read_pycompose},
});

const SimulationLayout* layout_named(std::string_view format) {
  for (const SimulationLayout& layout : simulation_layouts) {
    if (layout.format == format) return &layout;
  }
  return nullptr;
}

const SimulationLayout* layout_of_group(const ArrayGroup& group) {
  for (const SimulationLayout& layout : simulation_layouts) {
    if (layout.recognises != nullptr && layout.recognises(group)) return &layout;
  }
  return nullptr;
}

/// A note says how the file was read, and is no fault of it.
Table checked_simulation_table(TableData data, bool strict) {
  Table table = make_table(std::move(data));
  for (const Diagnostic& diagnostic : table.provenance().diagnostics) {
    if (strict && diagnostic.severity != Severity::note) throw strict_refusal(diagnostic, "forbids this");
  }
  return table;
}

}  // namespace

bool is_simulation_format(std::string_view format) { return layout_named(format) != nullptr; }

SimulationFile::SimulationFile(const Source& source, const std::string& path)
    : file_(source.simulation.value()), provenance_{source.name, path, "athtab", source.files} {
  const bool is_athtab = content_of(file_) == Content::athtab;
  root_ = is_athtab ? read_athtab_arrays(file_) : open_hdf5(file_);
  if (!is_athtab) find_table();
}

SimulationFile::SimulationFile(const Source& source, const std::string& path, ArrayGroup root)
    : file_(source.simulation.value()),
      provenance_{source.name, path, "", source.files},
      root_(std::move(root)) {
  find_table();
}

/// The root if that is a table, and otherwise the only group that is one.
void SimulationFile::find_table() {
  std::vector<std::string> paths;
  for (const ArrayGroup* group : root_.with_descendants()) {
    const SimulationLayout* const layout = layout_of_group(*group);
    if (layout == nullptr) continue;
    provenance_.format = layout->format;
    table_ = group;
    paths.push_back(group->path);
    if (group == &root_) break;
  }
  if (paths.empty()) throw unread_hdf5_error(file_, root_);
  if (paths.size() > 1) {
    throw InputError(
        {file_.display()},
        fmt::format("holds {} tables ({}); copy one into a file of its own: h5copy -p -i FILE -o "
                    "one.h5 -s NAME -d NAME",
                    paths.size(), list_of_names(paths)),
        {kind::format});
  }
}

TableData SimulationFile::read(const ArrayGroup& group, const TableOptions& options) const {
  static_cast<void>(thread_count(options.threads));  // A bad count is refused for every format.
  GridReader reader(group, file_.display(), options);
  layout_named(provenance_.format)->read(reader);
  TableData data = std::move(reader).finish();
  std::vector<Diagnostic> diagnostics = std::move(data.provenance.diagnostics);
  data.provenance = provenance_;
  data.provenance.diagnostics = std::move(diagnostics);
  return data;
}

Table SimulationFile::table(const TableOptions& options) const {
  TableData data = read(*table_, options);
  std::vector<std::string> groups;
  for (const ArrayGroup& group : table_->groups) groups.push_back(group.path);
  if (!groups.empty()) {
    data.provenance.diagnostics.push_back(
        {Severity::note,
         {file_.display()},
         "groups are no part of the table, nor of its exports: " + list_of_names(groups),
         kind::assumption});
  }
  return checked_simulation_table(std::move(data), options.strict);
}

const ArrayGroup* SimulationFile::cold_slice() const {
  for (const ArrayGroup& group : root_.groups) {
    if (table_ == &root_ && provenance_.format == "pycompose" && group.path == "cold_slice") return &group;
  }
  return nullptr;
}

TableData SimulationFile::read_cold_slice(const TableOptions& options) const {
  TableData data = read(*cold_slice(), options);
  if (!data.is_cold())
    throw InputError({file_.display()}, "the group 'cold_slice' is not a table in n_b alone",
                     {kind::unreadable});
  data.provenance.diagnostics.push_back(
      {Severity::note,
       {file_.display()},
       "stars are made from the group 'cold_slice', and not from the table beside it",
       kind::slice});
  return data;
}

Table SimulationFile::star_matter(const TableOptions& options) const {
  TableData data = has_cold_slice() ? read_cold_slice(options) : read(*table_, options);
  if (data.is_cold()) drop_warm_atmosphere(data);
  return checked_simulation_table(std::move(data), options.strict);
}

}  // namespace eostar
