// Counting the cases of a fault, and grouping what was found.
#pragma once

#include <eostar/findings.hpp>
#include "base/diagnostic_kinds.hpp"

#include <string_view>
#include <vector>

namespace eostar {

inline constexpr std::size_t most_finding_lines = 200;

/// The cases of one fault. It does not grow with their number.
class Tally {
 public:
  struct Case {
    std::size_t index = 0;  ///< Of a row or a node.
    std::size_t line = 0;
    double size = 0;
  };

  void add(const Case& found);

  [[nodiscard]] bool empty() const { return count_ == 0; }
  [[nodiscard]] const Case& first() const { return first_; }
  /// The first of those whose size has the largest magnitude.
  [[nodiscard]] const Case& worst() const { return worst_; }
  /// All the cases, at the line of one.
  [[nodiscard]] Finding finding(Severity severity, const char* fault, Location location,
                                std::string message) const;

 private:
  std::size_t count_ = 0;
  Case first_;
  Case worst_;
  std::vector<std::size_t> lines_;
};

class FindingList {
 public:
  void add(Finding finding);
  /// Joins the finding of the same kind and file, if there is one.
  void add(const Diagnostic& diagnostic);

  [[nodiscard]] Finding* find(std::string_view fault);
  [[nodiscard]] bool has_error_at(const Location& location) const;
  /// By falling severity.
  [[nodiscard]] std::vector<Finding> sorted() const;
  [[nodiscard]] std::vector<Finding>& all() { return findings_; }

 private:
  std::vector<Finding> findings_;
};

/// A note up to the tolerance, and an error beyond ten times that.
Severity severity_of(double defect, double tolerance);

}  // namespace eostar
