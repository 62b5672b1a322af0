// Files that name one EoS on each line: plain lists, and CSV files of parameters.
#include <eostar/models.hpp>
#include "base/strings.hpp"
#include "batch/plain_rows.hpp"
#include "io/fields.hpp"
#include "io/row_lines.hpp"
#include "io/sheet.hpp"
#include "io/table_markup.hpp"
#include "io/text.hpp"
#include "models/registry.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <deque>
#include <utility>

namespace eostar::app {
namespace {

namespace fs = std::filesystem;

/// How many lines, other than comments, show what a file is and which decimal mark it has.
constexpr std::size_t opening_lines = 1000;

class LineStream {
 public:
  explicit LineStream(const fs::path& file)
      : name_(file.string()), reader_({file}, limits::table_file_bytes) {}

  bool next() { return lines_.next() || (has_more() && lines_.next()); }

  /// Moves on over up to so many lines that pass a test, and stops at the end of a block.
  void take(const PlainRowTest& is_plain, std::uint64_t most, PlainRows& rows) {
    rows.count = 0;
    if (!has_more()) return;
    rows.first_line = lines_.number() + 1;
    const char* start = nullptr;
    for (Lines ahead = lines_; rows.count < most && ahead.next() && is_plain(ahead.text()); lines_ = ahead) {
      if (rows.count++ == 0) start = ahead.text().data();
    }
    if (rows.count == 0) return;
    rows.file = name_;
    rows.text.assign(start, text().data() + text().size());
  }

  [[nodiscard]] std::string_view text() const { return lines_.text(); }
  [[nodiscard]] Location location() const { return {name_, lines_.number()}; }

 private:
  /// Reads the next block if this one is used up.
  bool has_more() {
    while (!Lines(lines_).next()) {
      if (!reader_.read(block_)) return false;
      markup_.strip(block_.text);
      lines_ = Lines(block_.text, block_.first_line);
    }
    return true;
  }

  std::string name_;
  TextReader reader_;
  TableMarkup markup_;
  TextBlock block_;
  Lines lines_{""};
};

/// Neither a spreadsheet's failed cell, such as #N/A, nor a cell in quotes starts a comment.
bool is_list_comment(std::string_view line) {
  try {
    refuse_failed_cell(line, "", 0);
  } catch (const InputError&) {
    return false;
  }
  if (!is_blank_or_comment(line)) return false;
  // A spreadsheet puts a comment with a comma in quotes too, but leaves the other cells of its line empty.
  line = trim(line);
  const std::size_t closing = line.starts_with('"') ? line.find('"', 1) : std::string_view::npos;
  return line.find_first_not_of(",; \t\"", closing) == std::string_view::npos;
}

std::string_view unquoted_line(std::string_view line) {
  line = trim(line);
  const bool is_quoted = line.size() > 1 && line.starts_with('"') && line.ends_with('"');
  return is_quoted ? line.substr(1, line.size() - 2) : line;
}

bool names_an_eos(std::string_view line, const fs::path& folder) {
  std::error_code ignored;
  const std::string_view source = unquoted_line(line);
  return is_built_in(source) || fs::exists(folder / source, ignored) || fs::exists(source, ignored);
}

/// Whether a file in the folder may be named like a model with parameters.
bool may_hold_model_names(const fs::path& folder) {
  std::error_code error;
  for (fs::directory_iterator entry(folder, error); !error && entry != fs::directory_iterator();
       entry.increment(error)) {
    const std::string name = entry->path().filename().string();
    if (contains(name, ":") && is_built_in(name)) return true;
  }
  return static_cast<bool>(error);
}

struct PlacedHeader {
  ParameterHeader columns;
  std::size_t line = 0;
  bool is_comment = false;
};

/// The start of a file, which shows whether it is a table, a plain list, or rows under a header.
class ListOpening {
 public:
  ListOpening(fs::path file, bool is_list) : file_(std::move(file)) {
    read(is_list);
    for (const PlacedHeader& candidate : candidates_) {
      if (!is_followed_by_rows(candidate) || (header_ && !candidate.columns.is_complete())) continue;
      if (!may_replace_header(candidate)) break;
      if (!header_ || header_->is_comment || !candidate.is_comment) header_ = candidate;
    }
    for (const HeaderLine& line : lines_) {
      if (header_ && line.line > header_->line) header_->columns.note_decimal_marks(line.text);
    }
  }

  [[nodiscard]] const std::optional<PlacedHeader>& header() const { return header_; }

  [[nodiscard]] bool is_table() const {
    return !header_ && std::any_of(lines_.begin(), lines_.end(), [this](const HeaderLine& line) {
      return is_mostly_numbers(line.text, 1) && !names_an_eos(line.text, file_.parent_path());
    });
  }

  /// Throws an InputError if the header needs a guess, or a row stands above it.
  void check(const DiagnosticSink& warn) const {
    if (!header_) return;
    const ParameterHeader& columns = header_->columns;
    if (!columns.fault().empty()) throw InputError({file_.string(), header_->line}, columns.fault());
    for (const HeaderLine& line : lines_) {
      if (line.line >= header_->line) break;
      if (is_row(line, columns)) {
        throw InputError(
            {file_.string(), line.line},
            fmt::format("this looks like an EoS, but stands above the header in line {}; move it, "
                        "or start it with # if it is a title",
                        header_->line));
      }
      warn(
          {Severity::note, {file_.string(), line.line}, excerpt(trim(line.text)) + " is skipped as a title"});
    }
    if (const auto ignored = columns.ignored(); !ignored.empty())
      warn({Severity::warning,
            {file_.string(), header_->line},
            "these columns are not used: " + join(ignored)});
  }

 private:
  void read(bool is_list) {
    // Past a few rows of numbers, a table need not be read further.
    constexpr std::size_t enough_rows = 10;
    std::size_t rows = 0;
    for (LineStream lines(file_); lines_.size() < opening_lines && lines.next();) {
      const std::string_view text = lines.text();
      const bool is_comment = is_list_comment(text);
      if (!is_comment) lines_.push_back({std::string(text), lines.location().line});
      if (!is_comment && is_mostly_numbers(text, 1) && !is_built_in(text)) ++rows;
      if (rows >= enough_rows && candidates_.empty()) return;
      if (rows >= enough_rows || (rows > 0 && is_comment) || candidates_.size() == opening_lines) continue;
      auto header = ParameterHeader::parse(text);
      if (!header || (header->rests_on_one_letter() && !is_list)) continue;
      // In a plain list, such a line is a comment or the name of a table.
      if (header->may_be_title() && has_eos_above(lines.location().line, is_comment)) continue;
      candidates_.push_back({std::move(*header), lines.location().line, is_comment});
    }
  }

  [[nodiscard]] bool has_eos_above(std::size_t number, bool is_comment) const {
    const bool is_table_name = !is_comment && names_an_eos(lines_.back().text, file_.parent_path());
    return (is_comment || is_table_name) && !lines_.empty() && lines_[0].line < number &&
           names_an_eos(lines_[0].text, file_.parent_path());
  }

  [[nodiscard]] bool is_row(const HeaderLine& line, const ParameterHeader& columns) const {
    if (names_an_eos(line.text, file_.parent_path())) return true;
    if (!columns.fits(line.text)) return false;
    if (!columns.has_sources()) return true;
    const BatchItem item = ParameterHeader(columns).item(line.text, {});
    return !item.source.empty() && names_an_eos(item.source, file_.parent_path());
  }

  [[nodiscard]] bool is_followed_by_rows(const PlacedHeader& header) const {
    if (!header.columns.may_be_title()) return true;
    bool has_lines = false;
    for (const HeaderLine& line : lines_) {
      if (line.line <= header.line) continue;
      if (header.columns.fits(line.text)) return true;
      has_lines = true;
    }
    return !has_lines && header.columns.is_complete();
  }

  /// Of several lines that name columns, the last before the first row counts.
  [[nodiscard]] bool may_replace_header(const PlacedHeader& candidate) const {
    if (!header_) return true;
    const ParameterHeader& columns = header_->columns;
    if (!columns.may_be_title() && candidate.columns.ignored().size() > columns.ignored().size())
      return false;
    return std::none_of(lines_.begin(), lines_.end(), [&](const HeaderLine& line) {
      const bool is_between = line.line > header_->line && line.line < candidate.line;
      return is_between && is_row(line, columns);
    });
  }

  fs::path file_;
  std::vector<HeaderLine> lines_;  ///< Without the comments.
  std::vector<PlacedHeader> candidates_;
  std::optional<PlacedHeader> header_;
};

class ListItems : public ItemSource {
 public:
  ListItems(const fs::path& file, ListOpening opening, DiagnosticSink warn)
      : folder_(file.parent_path()),
        lines_(file),
        header_(opening.header()),
        unchecked_(std::move(opening)),
        warn_(std::move(warn)) {}

  std::optional<BatchItem> next() override {
    // Not in open_list, whose caller takes a file that fails there for a damaged table.
    if (const auto opening = std::exchange(unchecked_, std::nullopt)) opening->check(warn_);
    while (ready_ == 0 && lines_.next()) {
      if (header_) {
        if (auto item = row_item(*header_)) hold(std::move(*item), header_->columns);
      } else if (!is_list_comment(lines_.text())) {
        return located({.source = std::string(unquoted_line(lines_.text()))});
      }
    }
    if (ready_ == 0) {
      if (!std::exchange(held_, {}).empty())
        warn_({Severity::warning, note_start_, "the text from here on is skipped as a closing note"});
      return std::nullopt;
    }
    --ready_;
    BatchItem item = std::move(held_.front());
    held_.pop_front();
    return item;
  }

  bool next_plain(PlainRows& rows, std::uint64_t most) override {
    // A source may be a file, whose date belongs in the journal.
    if (!header_ || !has_rows_ || !held_.empty() || header_->columns.has_sources()) return false;
    lines_.take(PlainRowTest(header_->columns), most, rows);
    if (rows.count > 0) rows.header = header_->columns;
    return rows.count > 0;
  }

 private:
  /// Lines of prose are failed rows only if a row follows them.
  void hold(BatchItem item, const ParameterHeader& columns) {
    const bool is_prose = !item.fault.empty() && has_rows_ && columns.is_prose(lines_.text());
    if (is_prose && held_.empty()) note_start_ = lines_.location();
    held_.push_back(std::move(item));
    has_rows_ = true;
    if (!is_prose || held_.size() > opening_lines) ready_ = held_.size();
  }

  std::optional<BatchItem> row_item(PlacedHeader& header) {
    if (lines_.location().line <= header.line) return std::nullopt;
    if (is_list_comment(lines_.text())) {
      check_comment(header);
      return std::nullopt;
    }
    if (!has_rows_ && header.columns.take_units(lines_.text(), lines_.location())) return std::nullopt;
    BatchItem item = header.columns.item(lines_.text(), lines_.location());
    if (header.columns.has_sources() && item.fault.empty()) item = located(std::move(item));
    return !item.fault.empty() && repeats_header(header) ? std::nullopt : std::optional(std::move(item));
  }

  void check_comment(const PlacedHeader& header) {
    if (repeats_header(header) || !header.columns.may_be_row(trim(lines_.text()))) return;
    if (std::exchange(has_warned_, true)) return;
    warn_(
        {Severity::warning, lines_.location(),
         "this line and any like it are skipped as comments; if it is a row, put its first cell in quotes"});
  }

  /// Files that were joined repeat their header, and another one would change the meaning of the later rows.
  [[nodiscard]] bool repeats_header(const PlacedHeader& header) const {
    const auto other = ParameterHeader::parse(lines_.text());
    if (!other || !other->is_complete()) return false;
    if (other->has_same_columns(header.columns)) return true;
    // As a single word, or with more unused columns, it is a remark or a bad row.
    if (other->width() == 1 || other->ignored().size() > header.columns.ignored().size()) return false;
    throw InputError(
        lines_.location(),
        fmt::format("this names other columns than the header in line {}; remove it, or give the "
                    "rows below it as a file of their own",
                    header.line));
  }

  /// A file comes before a model of the same name, but to look for each would take most of rank 0's time.
  bool is_surely_model(std::string_view source) {
    if (!contains(source, ":") || contains(source, "/") || !is_built_in(source)) return false;
    if (!has_model_names_)
      has_model_names_ = may_hold_model_names(folder_ / ".") || may_hold_model_names(".");
    return !*has_model_names_;
  }

  /// A path starts from the list's folder, or else from the working folder.
  [[nodiscard]] BatchItem located(BatchItem item) {
    if (is_surely_model(item.source)) return item;
    std::error_code ignored;
    const fs::path beside = folder_ / item.source;
    const BatchItem found = item_of(fs::exists(beside, ignored) ? beside.string() : item.source);
    item.source = found.source;
    item.stamp = found.stamp;
    if (fs::exists(item.source, ignored) || is_built_in(item.source)) return item;
    const std::string hint = near_model_names(item.source);
    item.fault = lines_.location().describe(excerpt(item.source) + " is no file, folder or built-in model" +
                                            (hint.empty() ? "" : "; " + std::string(trim(hint))));
    return item;
  }

  fs::path folder_;
  LineStream lines_;
  std::optional<PlacedHeader> header_;
  std::optional<ListOpening> unchecked_;
  DiagnosticSink warn_;
  std::deque<BatchItem> held_;
  std::size_t ready_ = 0;  ///< How many of those are sure to be rows.
  Location note_start_;
  std::optional<bool> has_model_names_;  ///< Of the two folders in which a path may start.
  bool has_rows_ = false;
  bool has_warned_ = false;
};

}  // namespace

std::unique_ptr<ItemSource> open_list(const fs::path& file, bool is_list, const DiagnosticSink& warn) {
  ListOpening opening(file, is_list);
  if (!is_list && opening.is_table()) return nullptr;
  return std::make_unique<ListItems>(file, std::move(opening), warn);
}

}  // namespace eostar::app
