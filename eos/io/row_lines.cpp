#include "io/row_lines.hpp"

#include "base/diagnostic_kinds.hpp"
#include "base/limits.hpp"
#include "base/numbers.hpp"
#include "base/strings.hpp"
#include "io/cells.hpp"
#include "io/fields.hpp"
#include "io/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <span>

namespace eostar {
namespace {

bool has_empty_cell(std::string_view line) {
  for (const char separator : {',', ';', '|', '\t'}) {
    for (auto at = line.find(separator); at != std::string_view::npos; at = line.find(separator, at + 1)) {
      const std::size_t next = line.find_first_not_of(" \r\"", at + 1);
      if (at == 0 || (next != std::string_view::npos && line[next] == separator)) return true;
    }
  }
  return contains(line, "\"\"");
}

/// Blanks in a cell of text make commas look like decimal marks, so a line with words is tried as CSV too.
void recount_at_commas(ScannedLine& line, std::vector<double>& values) {
  const Cells cells = split_cells(without_remark(line.text), ',');
  const auto numbers = static_cast<std::size_t>(
      std::ranges::count_if(cells, [](auto cell) { return parse_number(cell).has_value(); }));
  if (numbers < 2 || (numbers <= line.numbers && !contains(line.text, ",\""))) return;
  values.resize(line.first_value);
  for (const std::string_view cell : cells) {
    if (!cell.empty()) values.push_back(parse_number(cell).value_or(not_a_number));
  }
  line.numbers = numbers;
  line.words = values.size() - line.first_value - numbers;
}

/// Whether a line that is no row is mostly digits all the same.
bool resembles_row(const ScannedLine& line) {
  const std::string_view text = trim(line.text);
  return line.words > 0 && text.size() > 15 && 2 * std::ranges::count_if(text, is_digit) > std::ssize(text);
}

/// Whether any field of a line passes a test.
template <class Test>
bool any_field(std::string_view line, Test test) {
  Fields fields;
  fields.start(line);
  for (auto field = fields.next(); !field.empty(); field = fields.next()) {
    if (test(field)) return true;
  }
  return false;
}

/// Whether all that is meant for a number in a line is mere digits, as in "6 229 179 Itext Imax Icore".
bool holds_only_counts(const ScannedLine& line) {
  return !any_field(line.text, [](std::string_view field) {
    return looks_numeric(field) && !std::ranges::all_of(field, is_digit);
  });
}

bool starts_with_word(const ScannedLine& line) {
  Fields fields;
  fields.start(line.text);
  return !looks_numeric(fields.next());
}

bool have_same_shape(const ScannedLine& left, const ScannedLine& right) {
  return left.numbers == right.numbers && left.words == right.words;
}

/// Rows with no text between them but comments.
struct RowRun {
  RowLines rows{};
  const ScannedLine* text_above = nullptr;
};

class RowFinder {
 public:
  RowFinder(const ScannedText& text, const std::string& file, std::vector<Diagnostic>& diagnostics)
      : text_(text), file_(file), diagnostics_(diagnostics), usual_(usual_line()) {}

  /// The run with the usual line is the table. Its neighbours belong to it as long as they go on from it.
  RowLines find() {
    std::vector<RowRun> runs = find_runs();
    auto first = std::ranges::find_if(runs, [this](const RowRun& run) { return run.rows.back() >= &usual_; });
    auto last = first;
    const RowLines& main = first->rows;
    while (first != runs.begin() && belongs(first[-1].rows, main, false)) --first;
    while (last + 1 != runs.end() && belongs(last[1].rows, main, true)) ++last;
    report_unread({runs.begin(), first}, "above");
    report_unread({last + 1, runs.end()}, "after");
    RowLines rows = std::move(first->rows);
    for (const RowRun& run : std::span(first + 1, last + 1)) {
      report(Severity::warning, *run.text_above,
             excerpt(trim(run.text_above->text)) + " stands between the rows, and is skipped");
      rows.insert(rows.end(), run.rows.begin(), run.rows.end());
    }
    report_garbled({text_.lines.data(), rows.front()});
    report_garbled({rows.back() + 1, text_.lines.data() + text_.lines.size()});
    return rows;
  }

 private:
  /// The last line of the longest streak of lines that have one shape and two numbers or more.
  [[nodiscard]] const ScannedLine& usual_line() const {
    const ScannedLine* best = nullptr;
    const ScannedLine* previous = nullptr;
    std::size_t longest = 0;
    std::size_t streak = 0;
    for (const ScannedLine& line : text_.lines) {
      if (line.cells() == 0) continue;
      streak = previous != nullptr && have_same_shape(*previous, line) ? streak + 1 : 1;
      previous = &line;
      const bool is_prose =
          line.words > 0 && (contains(line.text, "=") || (streak == 1 && line.words > line.numbers));
      if (line.numbers < 2 || streak < longest || is_prose) continue;
      longest = streak;
      best = &line;
    }
    if (best == nullptr) throw InputError({file_}, "holds no rows of two numbers or more");
    return *best;
  }

  [[nodiscard]] bool is_row(const ScannedLine& line) const {
    if (line.words == 0 || &line == &usual_) return true;
    // A remark may follow the numbers.
    const auto values = values_of(line);
    const auto leading =
        std::ranges::find_if(values, [](double value) { return std::isnan(value); }) - values.begin();
    if (leading >= std::min<std::ptrdiff_t>(3, std::ssize(values_of(usual_))) && !holds_only_counts(line))
      return true;
    if (contains(line.text, "=")) return false;
    if (line.numbers > 1 && usual_.words > 0 && line.words <= usual_.words + 3) return true;
    if (line.cells() != usual_.cells() && starts_with_word(line)) return false;
    return is_mostly_numbers(line.text, 2) || (line.cells() == usual_.cells() && line.numbers > 1);
  }

  [[nodiscard]] std::vector<RowRun> find_runs() {
    std::vector<RowRun> runs(1);
    for (const ScannedLine& line : text_.lines) {
      if (line.cells() == 0) continue;
      if (is_row(line)) {
        runs.back().rows.push_back(&line);
      } else if (!runs.back().rows.empty()) {
        runs.push_back({{}, &line});
      }
    }
    for (RowRun& run : runs) drop_opening_lines(run.rows);
    std::erase_if(runs, [](const RowRun& run) { return run.rows.empty(); });
    return runs;
  }

  [[nodiscard]] std::span<const double> values_of(const ScannedLine& line) const {
    return std::span(text_.values).subspan(line.first_value, line.cells());
  }

  /// Such as "115 3" above 115 rows of three columns.
  [[nodiscard]] bool is_count_line(std::span<const ScannedLine* const> rows) const {
    const ScannedLine& line = *rows[0];
    if (&line == &usual_ || !holds_only_counts(line)) return false;
    if (rows.size() == 1 || line.numbers == 1) return true;
    if (line.cells() != rows[1]->cells()) return !line.has_empty_cell || line.numbers + 1 < rows[1]->numbers;
    const auto is_row_count = [&rows](double value) { return value + 1 == static_cast<double>(rows.size()); };
    return !holds_only_counts(*rows[1]) &&
           (line.words > rows[1]->words || std::ranges::any_of(values_of(line), is_row_count));
  }

  void drop_opening_lines(RowLines& rows) {
    std::size_t count = 0;
    while (count < rows.size() && is_count_line(std::span(rows).subspan(count))) ++count;
    rows.erase(rows.begin(), rows.begin() + static_cast<std::ptrdiff_t>(count));
    if (rows.size() < 4 || rows[0]->has_empty_cell || usual_.words > 0 ||
        rows[0]->cells() == usual_.cells() || !have_same_shape(*rows[1], usual_) ||
        rows[0]->text.find_first_of(",;") != std::string_view::npos)
      return;
    // In a table of fixed width, an empty cell leaves the line as long as the next.
    if (rows[0]->cells() < usual_.cells() && rows[0]->text.size() == rows[1]->text.size()) return;
    report(Severity::warning, *rows[0],
           fmt::format("the line has {} values, and is skipped, since the rows have {}", rows[0]->cells(),
                       usual_.cells()));
    rows.erase(rows.begin());
  }

  /// A large run is never a mere note. A small one must go on in most of the columns that change.
  [[nodiscard]] bool belongs(const RowLines& run, const RowLines& main, bool is_below) const {
    const ScannedLine& nearest = *(is_below ? run.front() : run.back());
    if (run.size() < 3 && nearest.cells() != usual_.cells()) return false;
    if (run.size() > 2 && 4 * run.size() > main.size()) return true;
    const auto far = values_of(*(is_below ? main.front() : main.back()));
    const auto near = values_of(*(is_below ? main.back() : main.front()));
    const auto next = values_of(nearest);
    int votes = 0;
    for (std::size_t column = 0; column < std::min({far.size(), near.size(), next.size()}); ++column) {
      const double product = (near[column] - far[column]) * (next[column] - near[column]);
      votes += (product > 0 ? 1 : 0) - (product < 0 ? 1 : 0);
    }
    return votes > 0;
  }

  void report_unread(std::span<const RowRun> runs, std::string_view place) {
    RowLines lines;
    for (const RowRun& run : runs) {
      std::ranges::copy_if(run.rows, std::back_inserter(lines),
                           [](const ScannedLine* line) { return line->numbers > 1; });
    }
    if (lines.empty()) return;
    const auto is_full = [this](const ScannedLine* line) { return line->cells() == usual_.cells(); };
    report(std::ranges::any_of(lines, is_full) ? Severity::warning : Severity::note, *lines[0],
           fmt::format("{} line(s) of numbers, from here on, stand in the text {} the rows, and are not read",
                       lines.size(), place));
  }

  void report_garbled(std::span<const ScannedLine> lines) {
    const auto found = std::ranges::find_if(
        lines, [this](const ScannedLine& line) { return resembles_row(line) && !is_row(line); });
    if (found != lines.end())
      report(Severity::warning, *found,
             "this line and any like it are skipped as text, although they look like rows");
  }

  void report(Severity severity, const ScannedLine& line, std::string message) {
    constexpr std::size_t most_reports = 20;
    if (diagnostics_.size() == most_reports)
      throw InputError({file_, line.number}, "too many lines among the rows are not rows; is this a table?");
    diagnostics_.push_back({severity, {file_, line.number}, std::move(message), kind::skipped_lines});
  }

  const ScannedText& text_;
  const std::string& file_;
  std::vector<Diagnostic>& diagnostics_;
  const ScannedLine& usual_;
};

}  // namespace

ScannedText scan_lines(std::string_view text, const std::string& file) {
  ScannedText scanned;
  Fields fields;
  std::size_t rows = 0;
  const bool has_separators = contains(text, ",") || contains(text, ";") || contains(text, "|") ||
                              contains(text, "\t") || contains(text, "\"");
  for (Lines lines(text); lines.next();) {
    refuse_failed_cell(lines.text(), file, lines.number());
    ScannedLine line{lines.text(), lines.number(), scanned.values.size()};
    fields.start(line.text);
    for (; !fields.append_numbers(scanned.values).empty(); ++line.words)
      scanned.values.push_back(not_a_number);
    line.numbers = scanned.values.size() - line.first_value - line.words;
    if (line.words > 0 && contains(line.text, ",")) recount_at_commas(line, scanned.values);
    if (line.cells() == 0 && trim(line.text).empty()) continue;
    line.has_empty_cell = has_separators && has_empty_cell(line.text);
    rows += line.numbers > 1 ? 1 : 0;
    if (rows > limits::axis_points || scanned.lines.size() > 2 * limits::axis_points) {
      throw InputError({file, line.number},
                       fmt::format("more than the limit of {} rows", limits::axis_points));
    }
    scanned.lines.push_back(line);
  }
  return scanned;
}

bool is_mostly_numbers(std::string_view line, std::size_t narrowest) {
  std::size_t numbers = 0;
  std::size_t others = 0;
  any_field(line, [&](std::string_view field) {
    const bool full_width = field >= "\uff10" && field < "\uff1a";
    const bool numeric =
        parse_number(field) || full_width || (is_digit(field.front()) && is_digit(field.back()));
    ++(numeric ? numbers : others);
    return false;
  });
  return numbers >= others && numbers + others >= narrowest && numbers > 0;
}

RowLines find_row_lines(const ScannedText& text, const std::string& file,
                        std::vector<Diagnostic>& diagnostics) {
  return RowFinder(text, file, diagnostics).find();
}

}  // namespace eostar
