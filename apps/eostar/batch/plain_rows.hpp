// Rows of parameters that rank 0 hands to the workers unparsed.
//
// A line is plain if a glance shows that it is one row, good or bad, and that it does not change how later
// lines are read. Comments, headers, prose and the first number with a new decimal mark are not.
#pragma once

#include "batch/parameter_header.hpp"

#include <span>

namespace eostar::app {

/// Consecutive plain lines of one file.
struct PlainRows {
  ParameterHeader header{};  ///< With the units and the decimal marks known at those lines.
  std::string file{};
  std::uint64_t first_line = 0;
  std::uint64_t count = 0;
  std::string text{};

  /// Continues a hash of the inputs, which does not depend on where the lines were cut.
  [[nodiscard]] std::uint64_t hash_after(std::uint64_t hash) const;
  void parse_into(std::span<BatchItem> items) const;

  template <class Archive>
  void visit(Archive& archive) {
    archive(header, file, first_line, count, text);
  }
};

/// Tells the plain lines under a header, until that learns another decimal mark.
class PlainRowTest {
 public:
  explicit PlainRowTest(const ParameterHeader& header);

  [[nodiscard]] bool operator()(std::string_view line) const;

 private:
  [[nodiscard]] std::string_view number_cells(std::string_view line) const;
  [[nodiscard]] bool has_only_numerals(std::string_view cells) const;

  char separator_;
  std::size_t cells_before_, cells_after_;  ///< Of text, around the numbers.
  char point_, comma_;                      ///< Each is its mark if that may appear, and else a digit.
};

}  // namespace eostar::app
