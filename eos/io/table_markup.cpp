#include "io/table_markup.hpp"

#include "base/strings.hpp"
#include "base/units.hpp"
#include "io/cells.hpp"
#include "io/fields.hpp"
#include "io/text.hpp"

#include <algorithm>

namespace eostar {
namespace {

constexpr std::size_t telling_lines = 40;

/// Such as "-----  ---", "====" and "|:--|--:|".
bool is_rule(std::string_view line) {
  const std::size_t first = line.find_first_not_of(" \t");
  return first != std::string_view::npos && !is_digit(line[first]) &&
         line.find_first_not_of("-=+|:_ \t\r") == std::string_view::npos &&
         (contains(line, "--") || contains(line, "=="));
}

bool is_barred(std::string_view line) {
  line = trim(line);
  return line.size() > 1 && line.starts_with('|') && line.ends_with('|');
}

bool are_units(const Cells& cells) {
  const auto is_unit = [](std::string_view cell) {
    return parse_unit(cell) || is_one_of(squeeze(cell), "mev gev kev k km msun solmass ergg jkg");
  };
  return std::ranges::any_of(cells, is_unit) && std::none_of(cells.begin(), cells.end(), parse_number) &&
         std::ranges::none_of(cells, [](std::string_view cell) { return contains(cell, "["); });
}

std::vector<std::string_view> opening_lines(std::string_view text) {
  std::vector<std::string_view> opening;
  for (Lines lines(text); opening.size() < telling_lines && lines.next();) {
    if (!is_blank_or_comment(lines.text())) opening.push_back(lines.text());
  }
  return opening;
}

}  // namespace

void TableMarkup::detect(std::string_view opening) {
  form_ = contains(opening.substr(0, 1000), "# %ECSV") ? Form::ecsv : Form::plain;
  if (form_ == Form::ecsv) return;
  const std::vector<std::string_view> lines = opening_lines(opening);
  if (2 * std::ranges::count_if(lines, is_barred) > std::ssize(lines)) {
    form_ = Form::bars;
  } else if (const auto rule = std::ranges::find_if(lines, is_rule); rule != lines.end()) {
    form_ = Form::ruled;
    find_spans(lines, static_cast<std::size_t>(rule - lines.begin()));
  }
}

/// The rule gives the columns only if the lines below it keep to them.
void TableMarkup::find_spans(const std::vector<std::string_view>& lines, std::size_t rule) {
  for (const std::string_view dashes : split_cells(lines[rule], ' ')) {
    const auto start = static_cast<std::size_t>(dashes.data() - lines[rule].data());
    spans_.emplace_back(start, start + dashes.size());
  }
  form_ = Form::fixed_width;
  const auto keeps_spans = [this](std::string_view line) { return !cells_of(line).empty(); };
  if (spans_.size() < 2 ||
      !std::all_of(lines.begin() + static_cast<std::ptrdiff_t>(rule), lines.end(), keeps_spans))
    form_ = Form::ruled;
}

/// None for a line of another shape.
Cells TableMarkup::cells_of(std::string_view line) const {
  if (form_ == Form::bars && is_barred(line))
    return split_cells(trim(line).substr(1, trim(line).size() - 2), '|');
  if (form_ != Form::fixed_width || is_blank_or_comment(line)) return {};
  const auto part = [line](std::size_t start, std::size_t end) {
    return trim(line.substr(std::min(start, line.size()), end - start));
  };
  Cells cells;
  std::size_t last_end = 0;
  for (const auto& [start, end] : spans_) {
    if (!part(last_end, start).empty()) return {};
    cells.push_back(part(start, end));
    last_end = end;
  }
  return part(last_end, std::string_view::npos).empty() ? cells : Cells();
}

std::string TableMarkup::plain_line(std::string_view line, std::string_view next, bool& takes_next) {
  std::string text(line);
  if (form_ == Form::ecsv) ecsv_.rewrite(text);
  if (form_ == Form::ecsv) return text;
  if (is_rule(line)) return {};
  const Cells cells = cells_of(line);
  if (cells.empty()) return text;
  const Cells units = std::exchange(has_names_, true) ? Cells() : cells_of(next);
  takes_next = units.size() == cells.size() && are_units(units);
  text.clear();
  for (std::size_t index = 0; index < cells.size(); ++index) {
    std::string cell(cells[index]);
    if (takes_next && !units[index].empty()) cell.append("[").append(units[index]).append("]");
    text += (index > 0 ? ";" : "") + (contains(cell, ";") ? '"' + cell + '"' : cell);
  }
  return text;
}

void TableMarkup::strip(std::string& block) {
  if (form_ == Form::unknown) detect(block);
  if (form_ == Form::plain) return;
  std::string plain;
  bool is_taken = false;
  for (Lines lines(block); lines.next();) {
    Lines ahead = lines;
    if (!std::exchange(is_taken, false))
      plain += plain_line(lines.text(), ahead.next() ? ahead.text() : "", is_taken);
    plain += '\n';
  }
  if (!block.ends_with('\n') && !plain.empty()) plain.pop_back();
  block = std::move(plain);
}

std::string read_table_text(const InputFile& file) {
  std::string text = read_text(file);
  TableMarkup().strip(text);
  return text;
}

CountLine find_count_line(std::string_view opening) {
  CountLine found;
  Fields fields;
  std::vector<double> numbers;
  for (Lines lines(opening); lines.next();) {
    if (is_blank_or_comment(lines.text())) continue;
    numbers.clear();
    fields.start(lines.text());
    const bool has_text = !fields.append_numbers(numbers).empty();
    if (found.line > 0) return has_text || numbers.size() > found.counts.size() ? found : CountLine();
    if (numbers.empty()) continue;
    if (has_text || lines.text().find_first_not_of("0123456789 \t\r") != std::string_view::npos) break;
    found = {lines.number(), numbers};
  }
  return {};
}

}  // namespace eostar
