// Files that name one EoS on each line: plain lists, and CSV files of parameters.
#include "base/fields.hpp"
#include "base/sheet.hpp"
#include "base/strings.hpp"
#include "base/text.hpp"
#include "batch/parameter_header.hpp"
#include "models/catalogue.hpp"

#include <fmt/core.h>

namespace eostar::app {
namespace {

namespace fs = std::filesystem;

/// How far into a file a header or a table's first row is looked for.
constexpr std::size_t opening_lines = 1000;

class LineStream {
 public:
  explicit LineStream(const fs::path& file)
      : name_(file.string()), reader_({file}, limits::table_file_bytes) {}

  bool next() {
    while (!lines_.next()) {
      if (!reader_.read(block_)) return false;
      lines_ = Lines(block_.text, block_.first_line);
    }
    return true;
  }

  [[nodiscard]] std::string_view text() const { return lines_.text(); }
  [[nodiscard]] Location location() const { return {name_, lines_.number()}; }

 private:
  std::string name_;
  TextReader reader_;
  TextBlock block_;
  Lines lines_{""};
};

struct ListOpening {
  std::optional<ParameterHeader> header{};
  std::size_t header_line = 0;
  bool has_numbers = false;  ///< With no header before them, as in a table.
};

ListOpening read_opening(const fs::path& file) {
  LineStream lines(file);
  while (lines.next() && lines.location().line <= opening_lines) {
    if (auto header = ParameterHeader::parse(lines.text())) return {std::move(header), lines.location().line};
    if (!is_blank_or_comment(lines.text()) && is_mostly_numbers(lines.text(), 1) &&
        !is_built_in(lines.text()))
      return {.has_numbers = true};
  }
  return {};
}

class ListItems : public ItemSource {
 public:
  ListItems(const fs::path& file, ListOpening opening)
      : folder_(file.parent_path()), lines_(file), opening_(std::move(opening)) {}

  std::optional<BatchItem> next() override {
    while (lines_.next()) {
      const std::string_view line = trim(lines_.text());
      if (lines_.location().line <= opening_.header_line || is_skipped(line)) continue;
      if (!opening_.header) return located({.source = std::string(unquoted(line))});
      BatchItem item = opening_.header->item(lines_.text(), lines_.location());
      return opening_.header->has_sources() && item.fault.empty() ? located(std::move(item)) : item;
    }
    return std::nullopt;
  }

 private:
  /// A spreadsheet's failed cell, such as #N/A, is no comment.
  static bool is_skipped(std::string_view line) {
    try {
      refuse_failed_cell(line, "", 0);
    } catch (const InputError&) {
      return false;
    }
    return is_blank_or_comment(line);
  }

  static std::string_view unquoted(std::string_view line) {
    const bool is_quoted = line.size() > 1 && line.starts_with('"') && line.ends_with('"');
    return is_quoted ? line.substr(1, line.size() - 2) : line;
  }

  /// A path starts from the list's folder, or else from the working folder.
  [[nodiscard]] BatchItem located(BatchItem item) const {
    std::error_code ignored;
    const fs::path beside = folder_ / item.source;
    const BatchItem found = item_of(fs::exists(beside, ignored) ? beside.string() : item.source);
    item.source = found.source;
    item.stamp = found.stamp;
    if (!fs::exists(item.source, ignored) && !is_built_in(item.source))
      item.fault = lines_.location().describe(excerpt(item.source) + " is no file, folder or built-in model");
    return item;
  }

  fs::path folder_;
  LineStream lines_;
  ListOpening opening_;
};

}  // namespace

std::unique_ptr<ItemSource> open_list(const fs::path& file, bool is_list, const DiagnosticSink& warn) {
  ListOpening opening = read_opening(file);
  if (opening.has_numbers && !is_list) return nullptr;
  if (const auto ignored = opening.header ? opening.header->ignored() : std::vector<std::string>();
      !ignored.empty()) {
    warn({Severity::warning,
          {file.string(), opening.header_line},
          fmt::format("these columns are not used: {}", join(ignored))});
  }
  return std::make_unique<ListItems>(file, std::move(opening));
}

}  // namespace eostar::app
