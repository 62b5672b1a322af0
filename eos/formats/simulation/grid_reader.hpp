// What the readers of simulation tables share: a group of arrays on one grid, on its way to a TableData.
#pragma once

#include "io/array_group.hpp"
#include "table/table_data.hpp"

#include <optional>
#include <set>

namespace eostar {

using GridValues = LargeArray<double>;

/// Keeps track of the arrays that have been used, so that it can account for all the others. Every failure is
/// an InputError that names the file.
class GridReader {
 public:
  GridReader(const ArrayGroup& group, std::string file, const TableOptions& options);

  [[nodiscard]] const ArrayGroup& group() const { return group_; }
  [[nodiscard]] TableData& table() { return table_; }
  [[nodiscard]] const TableData& table() const { return table_; }

  [[nodiscard]] bool has(const std::string& name) const { return group_.find(name) != nullptr; }
  /// An array of one finite value.
  std::optional<double> scalar(const std::string& name);
  /// An array that must be there, and is short enough for an axis.
  std::vector<double> axis(const std::string& name);

  /// The axes are in the table's order, and NaN stands for one that the file lacks. `order` lists them as the
  /// file's arrays have them, the last fastest.
  void set_grid(std::array<std::vector<double>, 3> axes, const std::array<std::size_t, 3>& order);
  /// The value of an axis at a node, or 0 if the file lacks the axis.
  [[nodiscard]] double coordinate(std::size_t axis, std::size_t node) const;

  /// An array on the grid, which must be there, in the order of the table's nodes.
  GridValues field(const std::string& name);
  /// The same, without counting it as used.
  GridValues peek(const std::string& name);
  /// The arrays on the grid that have not been used.
  [[nodiscard]] std::vector<std::string> unused_fields() const;

  /// Sets one of Q1 ... Q7 at every node to offset + factor x value.
  void store(std::size_t place, const GridValues& values, double factor = 1, double offset = 0);
  [[nodiscard]] bool is_stored(std::size_t place) const { return stored_[place]; }
  /// Returns false if the options leave out its kind.
  [[nodiscard]] bool wants(ColumnKind kind) const;
  void add_column(ColumnKind kind, int index, GridValues values);
  /// Counts an array as used, without reading it.
  void skip(const std::string& name) { used_.insert(name); }
  /// Skips those that are there, and notes that eostar computes them.
  void skip_derived(const std::vector<std::string>& names);

  void report(Severity severity, std::string message, const char* kind, std::vector<NamedValue> values = {});
  [[noreturn]] void fail(const std::string& cause, const char* kind) const;

  /// Keeps the unused fields as additional quantities, and names the arrays that are left out.
  TableData finish() &&;

 private:
  const StoredArray& required(const std::string& name);
  [[nodiscard]] bool fits_grid(const StoredArray& array) const;
  template <class Visit>
  void for_each_point(Visit visit) const;
  void keep_unused_fields();
  void report_unused_arrays();

  const ArrayGroup& group_;
  TableOptions options_;
  TableData table_;
  std::array<std::size_t, 3> order_{}, extents_{};
  std::array<bool, slot::count> stored_{};
  std::set<std::string> used_;
};

/// Names from a file for a message: printable, and not too many.
std::string list_of_names(const std::vector<std::string>& names);

}  // namespace eostar
