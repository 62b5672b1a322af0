// Lists of named numbers, such as "K=100,gamma=2". Those with a dimension may carry a unit.
#pragma once

#include <eostar/models.hpp>
#include "base/units.hpp"

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace eostar {

class Parameters {
 public:
  /// Takes the form whose first parameter the text has. A name that is not in that form, or is given twice,
  /// is an InputError about the `subject`. The forms must outlive this.
  Parameters(std::string_view text, std::span<const std::vector<Parameter>> forms, std::string_view subject);

  [[nodiscard]] bool has(std::string_view name) const;
  /// In the unit that is declared. These three throw InputError if a value is missing and has no default.
  [[nodiscard]] double get(std::string_view name) const;
  [[nodiscard]] const WrittenValue& written(std::string_view name) const;
  /// The values of a name such as "n#", from node 1 to the last node that any parameter has.
  [[nodiscard]] std::vector<double> nodes(std::string_view name) const;
  /// Throws InputError for the first value that is missing and has no default.
  void require_all() const;

 private:
  struct Entry {
    const Parameter* parameter;
    std::size_t node;  ///< 0 if the parameter has none.
    WrittenValue value{};
  };

  /// The parameter and the node that a name stands for. The parameter is null if there is none.
  [[nodiscard]] Entry resolve(std::string_view name) const;
  [[nodiscard]] const WrittenValue* find(const Entry& wanted) const;
  [[nodiscard]] const WrittenValue& written(const Entry& wanted) const;
  [[nodiscard]] double get(const Entry& wanted) const;
  [[nodiscard]] Entry declared(std::string_view name) const;
  void add(std::string_view item);

  std::span<const Parameter> form_;
  std::vector<Entry> entries_;
  std::size_t last_node_ = 0;
  std::string subject_;
};

}  // namespace eostar
