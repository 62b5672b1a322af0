// The header of a CSV file in which each line is one EoS, and what it makes of those lines.
#pragma once

#include "batch/items.hpp"

#include <string_view>

namespace eostar::app {

class ParameterHeader {
 public:
  /// Nothing unless the line names a column of sources, or all parameters of a model.
  static std::optional<ParameterHeader> parse(std::string_view line);

  /// The columns that mean nothing here.
  [[nodiscard]] std::vector<std::string> ignored() const;
  /// Whether an item's source comes from a cell, and may be a path.
  [[nodiscard]] bool has_sources() const { return family_.empty(); }
  /// A bad line gives an item with a fault.
  [[nodiscard]] BatchItem item(std::string_view line, const Location& location) const;

 private:
  enum class Role { ignored, name, source, parameter, transition };
  struct Column {
    std::string name;
    Role role = Role::ignored;
  };

  [[nodiscard]] Role role_of(const std::string& name) const;
  static void fill(BatchItem& item, const Column& column, const std::string& cell);

  char separator_ = ',';
  std::string family_;
  std::vector<Column> columns_;
};

}  // namespace eostar::app
