// The header of a CSV file in which each line is one EoS, and what it makes of those lines.
#pragma once

#include <eostar/units.hpp>
#include "batch/items.hpp"
#include "io/cells.hpp"

#include <string_view>

namespace eostar::app {

class ParameterHeader {
 public:
  /// Nothing unless the line names a column of sources, or the parameters of a model, if only nearly.
  static std::optional<ParameterHeader> parse(std::string_view line);

  /// Why the header cannot be used without a guess; empty if it can.
  [[nodiscard]] const std::string& fault() const { return fault_; }
  [[nodiscard]] std::size_t width() const { return columns_.size(); }
  [[nodiscard]] char separator() const { return separator_; }
  [[nodiscard]] const DecimalMarks& marks() const { return marks_; }
  [[nodiscard]] std::size_t columns_before_numbers() const;
  [[nodiscard]] std::size_t columns_after_numbers() const;
  /// The columns that mean nothing here.
  [[nodiscard]] std::vector<std::string> ignored() const;
  /// Whether an item's source comes from a cell, and may be a path.
  [[nodiscard]] bool has_sources() const { return family_.empty(); }
  /// Whether the line may as well be a title: a comment, words between blanks, or only nearly a header.
  [[nodiscard]] bool may_be_title() const { return is_comment_ || !is_complete_ || is_space_separated(); }
  /// Whether it names the source, or every parameter of a model.
  [[nodiscard]] bool is_complete() const { return is_complete_; }
  /// Whether nothing but a letter among other words makes it a header, as in "Model B".
  [[nodiscard]] bool rests_on_one_letter() const;
  [[nodiscard]] bool has_same_columns(const ParameterHeader& other) const {
    return columns_ == other.columns_;
  }
  /// Whether a line has a cell for each column, and numbers for the parameters.
  [[nodiscard]] bool fits(std::string_view line) const;
  /// Whether a comment may be a row with a name such as "#1".
  [[nodiscard]] bool may_be_row(std::string_view comment) const;

  /// Whether a line starts with a word, and does not have a row's cells.
  [[nodiscard]] bool is_prose(std::string_view line) const;

  /// Takes a line of units under the names, and says whether it is one. Throws InputError if one does not
  /// fit.
  bool take_units(std::string_view line, const Location& location);
  /// Learns from a line which decimal mark the file has.
  void note_decimal_marks(std::string_view line);
  /// A bad line gives an item with a fault.
  [[nodiscard]] BatchItem item(std::string_view line, const Location& location);

  /// As much as `item` needs.
  template <class Archive>
  void visit(Archive& archive) {
    archive(separator_, family_, columns_, marks_);
  }

 private:
  enum class Role { ignored, name, source, parameter, transition };
  struct Column {
    std::string name;
    Role role = Role::ignored;
    bool is_small = false;  ///< As in Parameter.
    const Measure* measure = nullptr;
    std::string unit{};  ///< Empty for the parameter's own.

    bool operator==(const Column&) const = default;
    /// Returns the fault, if the unit does not fit.
    std::string take_unit(std::string_view text);
    [[nodiscard]] bool is_number() const { return role == Role::parameter || role == Role::transition; }

    template <class Archive>
    void visit(Archive& archive) {
      archive(name, role, is_small, unit);
    }
  };

  [[nodiscard]] bool is_space_separated() const { return separator_ == ' ' || columns_.size() == 1; }
  [[nodiscard]] Column column_of(const std::string& name) const;
  [[nodiscard]] std::string fault_of_columns(const std::vector<std::string>& names) const;
  [[nodiscard]] Cells checked_cells(std::string_view line) const;
  void note_decimal_marks(const Cells& cells);
  void fill(BatchItem& item, const Column& column, std::string_view cell) const;

  char separator_ = ',';
  bool is_comment_ = false;
  bool is_complete_ = false;
  bool has_one_letter_ = false;  ///< The family has a single parameter, such as B.
  std::string family_;
  std::string fault_;
  std::vector<Column> columns_;
  DecimalMarks marks_;
};

}  // namespace eostar::app
