// The arrays of an exported table, computed plane by plane.
#pragma once

#include <eostar/evaluator.hpp>
#include <eostar/export.hpp>
#include "export/hot/grid.hpp"

#include <functional>
#include <span>

namespace eostar {

struct ExportField {
  std::string name, description;
  bool is_placeholder = false;  ///< Whether the table does not give it.
};

/// Turns quantities of a table into the fields of a format.
class FieldSet {
 public:
  virtual ~FieldSet() = default;

  [[nodiscard]] const std::vector<Quantity>& quantities() const { return quantities_; }
  [[nodiscard]] const std::vector<ExportField>& fields() const { return fields_; }
  /// Several threads call it at once.
  virtual void convert(const TablePoint& point, std::span<const double> quantities,
                       std::span<double> fields) const = 0;

 protected:
  void need(Quantity quantity) { quantities_.push_back(quantity); }
  void give(std::string name, std::string description, bool is_placeholder = false) {
    fields_.push_back({std::move(name), std::move(description), is_placeholder});
  }

 private:
  std::vector<Quantity> quantities_;
  std::vector<ExportField> fields_;
};

/// The table's axes in the order of a format's arrays; the last varies fastest.
using AxisOrder = std::array<std::size_t, 3>;

/// Gets consecutive values of one field, from the place `first` in its array on. Several threads call it.
using FieldSink = std::function<void(std::size_t field, std::size_t first, std::span<const double> values)>;

/// Limits the fractions, and reports that. Throws InputError if a value is not finite.
void tabulate_fields(const Table& table, const ExportGrid& grid, const AxisOrder& order,
                     const FieldSet& fields, const TableExportOptions& options, const FieldSink& sink,
                     std::vector<Diagnostic>& diagnostics);

std::vector<std::size_t> array_shape(const ExportGrid& grid, const AxisOrder& order);
std::size_t point_count(const ExportGrid& grid);
std::string point_text(const TablePoint& point);

}  // namespace eostar
