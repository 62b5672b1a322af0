#include "check/finding_list.hpp"

#include <algorithm>
#include <cmath>

namespace eostar {
namespace {

/// Keeps the lines rising and distinct. A full list gives up its last.
void insert_line(std::vector<std::size_t>& lines, std::size_t line) {
  if (line == 0 || std::binary_search(lines.begin(), lines.end(), line)) return;
  if (lines.size() == most_finding_lines) lines.pop_back();
  lines.insert(std::lower_bound(lines.begin(), lines.end(), line), line);
}

}  // namespace

void Tally::add(const Case& found) {
  if (count_++ == 0) first_ = worst_ = found;
  if (std::abs(found.size) > std::abs(worst_.size)) worst_ = found;
  if (lines_.size() < most_finding_lines || found.line < lines_.back()) insert_line(lines_, found.line);
}

Finding Tally::finding(Severity severity, const char* fault, Location location, std::string message) const {
  Finding result{{severity, std::move(location), std::move(message), fault}, count_, lines_};
  insert_line(result.lines, result.location.line);
  return result;
}

void FindingList::add(Finding finding) {
  insert_line(finding.lines, finding.location.line);
  findings_.push_back(std::move(finding));
}

void FindingList::add(const Diagnostic& diagnostic) {
  // Remarks of these kinds have nothing in common.
  const bool stands_alone =
      diagnostic.kind.empty() || diagnostic.kind == kind::assumption || diagnostic.kind == kind::option;
  const auto same = std::find_if(findings_.begin(), findings_.end(), [&](const Finding& finding) {
    return finding.kind == diagnostic.kind && finding.location.file == diagnostic.location.file;
  });
  if (stands_alone || same == findings_.end()) return add(Finding{diagnostic});
  ++same->count;
  if (same->lines.size() < most_finding_lines) insert_line(same->lines, diagnostic.location.line);
  if (diagnostic.severity > same->severity) static_cast<Diagnostic&>(*same) = diagnostic;
}

Finding* FindingList::find(std::string_view fault) {
  const auto found = std::find_if(findings_.begin(), findings_.end(),
                                  [fault](const Finding& finding) { return finding.kind == fault; });
  return found == findings_.end() ? nullptr : &*found;
}

bool FindingList::has_error_at(const Location& location) const {
  return std::any_of(findings_.begin(), findings_.end(), [&](const Finding& finding) {
    return finding.severity == Severity::error && finding.location.file == location.file &&
           std::binary_search(finding.lines.begin(), finding.lines.end(), location.line);
  });
}

std::vector<Finding> FindingList::sorted() const {
  std::vector<Finding> result = findings_;
  std::stable_sort(result.begin(), result.end(),
                   [](const Finding& left, const Finding& right) { return left.severity > right.severity; });
  return result;
}

Severity severity_of(double defect, double tolerance) {
  if (std::abs(defect) <= tolerance) return Severity::note;
  return std::abs(defect) <= 10 * tolerance ? Severity::warning : Severity::error;
}

}  // namespace eostar
