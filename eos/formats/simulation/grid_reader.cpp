#include "formats/simulation/grid_reader.hpp"

#include "base/diagnostic_kinds.hpp"
#include "base/limits.hpp"
#include "base/strings.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

namespace eostar {
namespace {

constexpr std::array grid_axis_names{"temperature", "density", "charge fraction"};

template <class Extents>
std::vector<std::size_t> without_ones(const Extents& extents) {
  std::vector<std::size_t> kept(extents.begin(), extents.end());
  std::erase(kept, 1);
  return kept;
}

/// eostar's own "additional_2" stands before "additional_10", and both before other names.
bool precedes_as_additional(const std::string& left, const std::string& right) {
  const auto rank = [](const std::string& name) {
    return name.starts_with("additional_") ? name.size() : std::string::npos;
  };
  return rank(left) < rank(right);
}

}  // namespace

std::string list_of_names(const std::vector<std::string>& names) {
  constexpr std::size_t most_named = 24;
  std::vector<std::string> shown;
  for (std::size_t index = 0; index < std::min(names.size(), most_named); ++index)
    shown.push_back(excerpt(names[index]));
  return join(shown) +
         (names.size() > most_named ? fmt::format(" and {} more", names.size() - most_named) : "");
}

GridReader::GridReader(const ArrayGroup& group, std::string file, const TableOptions& options)
    : group_(group), options_(options), table_{.thermo_name = std::move(file)} {}

void GridReader::report(Severity severity, std::string message, const char* kind,
                        std::vector<NamedValue> values) {
  table_.provenance.diagnostics.push_back(
      {severity, {table_.thermo_name}, std::move(message), kind, "", std::move(values)});
}

void GridReader::fail(const std::string& cause, const char* kind) const {
  throw InputError({table_.thermo_name}, cause, {kind});
}

const StoredArray& GridReader::required(const std::string& name) {
  const StoredArray* const array = group_.find(name);
  if (array == nullptr)
    fail(fmt::format("lacks the array {}, which the table needs", excerpt(name)), kind::format);
  used_.insert(name);
  return *array;
}

std::optional<double> GridReader::scalar(const std::string& name) {
  if (!has(name)) return std::nullopt;
  const StoredArray& array = required(name);
  const double value = array.size() == 1 ? array.read()[0] : std::nan("");
  if (!std::isfinite(value))
    fail(fmt::format("{} is not one finite number", excerpt(name)), kind::unreadable);
  return value;
}

std::vector<double> GridReader::axis(const std::string& name) {
  const StoredArray& array = required(name);
  if (array.size() == 0 || array.size() > limits::axis_points) {
    fail(fmt::format("the axis {} has {} points, and the limits are 1 and {}", excerpt(name), array.size(),
                     limits::axis_points),
         kind::out_of_range);
  }
  const GridValues values = array.read();
  if (!std::all_of(values.begin(), values.end(), [](double value) { return std::isfinite(value); }))
    fail(fmt::format("the axis {} has a value that is not finite", excerpt(name)), kind::not_finite);
  return {values.begin(), values.end()};
}

void GridReader::set_grid(std::array<std::vector<double>, 3> axes, const std::array<std::size_t, 3>& order) {
  const std::size_t points = axes[0].size() * axes[1].size() * axes[2].size();
  if (points > limits::grid_points) {
    fail(fmt::format("the axes span {} points, above the limit of {}", points, limits::grid_points),
         kind::out_of_range);
  }
  for (std::size_t axis = 0; axis < 3; ++axis) {
    const std::vector<double>& values = axes[axis];
    const auto fall = std::adjacent_find(values.begin(), values.end(), std::not_fn(std::less()));
    if (fall != values.end()) {
      fail(fmt::format("the {} axis must rise, but {} follows {}", grid_axis_names[axis], fall[1], fall[0]),
           kind::unreadable);
    }
    const bool is_too_low =
        axis == density_axis ? !(values[0] > 0) : axis == temperature_axis && values[0] < 0;
    if (is_too_low || std::isinf(values.back())) {
      fail(fmt::format("the {} axis cannot run from {} to {}", grid_axis_names[axis], values[0],
                       values.back()),
           kind::out_of_range);
    }
    table_.axes[axis] = {.values = std::move(axes[axis]), .file = table_.thermo_name};
  }
  order_ = order;
  for (std::size_t rank = 0; rank < 3; ++rank) extents_[rank] = table_.axes[order[rank]].size();
}

double GridReader::coordinate(std::size_t axis, std::size_t node) const {
  const double value = table_.axes[axis].values[node / table_.stride(axis) % table_.axes[axis].size()];
  return std::isnan(value) ? 0 : value;
}

/// An axis of one point may be left out of the shape, and the whole array may be flat.
bool GridReader::fits_grid(const StoredArray& array) const {
  const std::vector<std::size_t> shape = without_ones(array.shape);
  return shape == without_ones(extents_) || shape == std::vector{extents_[0] * extents_[1] * extents_[2]};
}

/// Calls visit(node, place in the file's arrays).
template <class Visit>
void GridReader::for_each_point(Visit visit) const {
  const std::array strides{table_.stride(order_[0]), table_.stride(order_[1]), table_.stride(order_[2])};
  std::size_t place = 0;
  for (std::size_t outer = 0; outer < extents_[0]; ++outer) {
    for (std::size_t middle = 0; middle < extents_[1]; ++middle) {
      for (std::size_t inner = 0; inner < extents_[2]; ++inner)
        visit(outer * strides[0] + middle * strides[1] + inner * strides[2], place++);
    }
  }
}

GridValues GridReader::field(const std::string& name) {
  const StoredArray& array = required(name);
  if (!fits_grid(array)) {
    fail(fmt::format("{} has the shape ({}), but the axes give ({})", excerpt(name),
                     fmt::join(array.shape, ", "), fmt::join(extents_, ", ")),
         kind::unreadable);
  }
  const GridValues stored = array.read();
  // Only now has the file shown that it holds a grid of this size. A node's line is its place in the arrays.
  if (table_.nodes.empty()) {
    table_.nodes.resize(stored.size());
    for_each_point([this](std::size_t node, std::size_t place) {
      table_.nodes[node].values[slot::count] = static_cast<double>(place + 1);
    });
  }
  GridValues values(stored.size());
  for_each_point([&](std::size_t node, std::size_t place) { values[node] = stored[place]; });
  return values;
}

GridValues GridReader::peek(const std::string& name) {
  GridValues values = field(name);
  used_.erase(name);
  return values;
}

std::vector<std::string> GridReader::unused_fields() const {
  std::vector<std::string> names;
  for (const StoredArray& array : group_.arrays) {
    if (!used_.contains(array.name) && fits_grid(array)) names.push_back(array.name);
  }
  return names;
}

void GridReader::store(std::size_t place, const GridValues& values, double factor, double offset) {
  for (std::size_t node = 0; node < values.size(); ++node)
    table_.nodes[node].values[place] = offset + factor * values[node];
  stored_[place] = true;
}

bool GridReader::wants(ColumnKind kind) const {
  if (kind == ColumnKind::microscopic) return options_.microscopic;
  return !is_composition(kind) || options_.composition;
}

void GridReader::add_column(ColumnKind kind, int index, GridValues values) {
  const std::size_t count = table_.columns.size();
  if (count == limits::table_columns || (count + 1) * values.size() > limits::table_values)
    fail(fmt::format("has more fields than the limit of {}", count), kind::out_of_range);
  table_.columns.push_back({kind, index, std::move(values)});
  SideFile& side = kind == ColumnKind::microscopic ? table_.microscopic : table_.composition;
  if (kind == ColumnKind::additional || !side.lines.empty()) return;
  side.name = table_.thermo_name;
  side.lines.reserve(table_.nodes.size());
  for (const Node& node : table_.nodes) side.lines.push_back(static_cast<std::uint32_t>(node.line()));
}

void GridReader::skip_derived(const std::vector<std::string>& names) {
  std::vector<std::string> present;
  std::copy_if(names.begin(), names.end(), std::back_inserter(present),
               [this](const std::string& name) { return has(name); });
  used_.insert(present.begin(), present.end());
  if (present.empty()) return;
  report(Severity::note,
         fmt::format("eostar computes derivatives from the table itself, and does not read {}",
                     list_of_names(present)),
         kind::assumption);
}

void GridReader::keep_unused_fields() {
  std::vector<std::string> names = unused_fields();
  std::stable_sort(names.begin(), names.end(), precedes_as_additional);
  std::vector<std::string> renamed;
  for (const std::string& name : names) {
    const int index = static_cast<int>(table_.additional_names.size()) + 1;
    add_column(ColumnKind::additional, index, field(name));
    table_.additional_names.push_back(name);
    const std::string own_name = label({QuantityGroup::additional, index}).name;
    if (name != own_name) renamed.push_back(fmt::format("{} is {}", excerpt(name), own_name));
  }
  if (renamed.empty()) return;
  report(Severity::note, "fields that CompOSE does not define are kept: " + join(renamed), kind::assumption);
}

void GridReader::report_unused_arrays() {
  std::vector<std::string> names;
  for (const StoredArray& array : group_.arrays) {
    if (!used_.contains(array.name)) names.push_back(array.name);
  }
  if (names.empty()) return;
  report(Severity::note, "arrays that do not have the grid's shape are left out: " + list_of_names(names),
         kind::assumption);
}

TableData GridReader::finish() && {
  keep_unused_fields();
  report_unused_arrays();
  return std::move(table_);
}

}  // namespace eostar
