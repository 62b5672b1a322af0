#include "eval/output.hpp"

#include "common/console.hpp"

#include <unistd.h>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <charconv>
#include <cmath>

namespace eostar::app {
namespace {

Records block_records(const std::vector<PointColumn>& columns, const PointBlock& block) {
  Records records{"points", block.points.size(), {}};
  for (const PointColumn& column : columns) {
    const auto cell = [&column, &block](std::size_t row) { return Cell(column.value(block, row)); };
    records.columns.push_back({column.label.name, cell});
  }
  records.columns.push_back(
      {"status", [&block](std::size_t row) { return Cell(to_string(block.outcomes[row].status)); }});
  return records;
}

/// The table has fixed widths, since lines are printed before the last is computed.
class PointTable {
 public:
  explicit PointTable(const std::vector<PointColumn>& columns) : columns_(columns) {}

  [[nodiscard]] std::string heading() const {
    std::string text;
    for (const auto part : {&QuantityLabel::name, &QuantityLabel::unit}) {
      for (const PointColumn& column : columns_) append(text, column, column.label.*part);
      text.erase(text.find_last_not_of(' ') + 1);
      text += '\n';
    }
    return text;
  }

  void append_rows(PointBlock& block) const {
    for (std::size_t row = 0; row < block.points.size(); ++row) {
      for (const PointColumn& column : columns_) append_number(block.text, column, column.value(block, row));
      const PointStatus status = block.outcomes[row].status;
      if (status != PointStatus::ok) block.text.append("  ").append(to_string(status));
      block.text += '\n';
    }
  }

 private:
  static constexpr int digits = 7;

  static void append(std::string& line, const PointColumn& column, std::string_view text) {
    const std::size_t width =
        std::max<std::size_t>({digits + 6, column.label.name.size(), column.label.unit.size()}) + 1;
    line.append(std::max(width, text.size() + 1) - text.size(), ' ').append(text);
  }

  static void append_number(std::string& line, const PointColumn& column, double value) {
    if (!std::isfinite(value)) return append(line, column, "-");
    std::array<char, 32> text{};
    char* const end =
        std::to_chars(text.data(), text.data() + text.size(), value, std::chars_format::general, digits).ptr;
    append(line, column, {text.data(), end});
  }

  const std::vector<PointColumn>& columns_;
};

/// Scripts find the columns by their bare names, but other units than the usual must not pass unseen.
Records csv_heading(const Sweep& sweep) {
  Records records = block_records(sweep.columns(), {});
  for (std::size_t place = 0; !sweep.settings().units.is_nuclear() && place < sweep.columns().size();
       ++place) {
    const std::string& unit = sweep.columns()[place].label.unit;
    if (!unit.empty()) records.columns[place].key += " [" + unit + "]";
  }
  return records;
}

Json units_of(const std::vector<PointColumn>& columns) {
  Json units = Json::object();
  for (const PointColumn& column : columns) units[column.label.name] = column.label.unit;
  return units;
}

}  // namespace

void write_points_as_text(Sweep& sweep, const CommonOptions& common, Result& result) {
  const std::vector<PointColumn>& columns = sweep.columns();
  const std::string format = common.format();
  const bool to_screen = is_standard_output(common.output()) && isatty(STDOUT_FILENO) != 0;
  const PointTable table(columns);
  const auto format_block = [&](PointBlock& block) {
    const Sink text = [&block](std::string_view line) { block.text += line; };
    if (format == "json") return write_json_rows(block_records(columns, block), block.first == 0, text);
    if (format == "csv") return write_csv_rows(block_records(columns, block), text);
    table.append_rows(block);
  };
  result.add("units", units_of(columns));
  write_output(common.output(), [&](const Sink& sink) {
    if (format == "json") sink(result.document_opening("points"));
    if (format == "csv") write_csv(csv_heading(sweep), sink);
    if (format == "table") sink(table.heading());
    sweep.run(to_screen, format_block, [&sink](const PointBlock& block) { sink(block.text); });
    if (format == "json") sink("\n");
    flush_standard_output();  // Where both streams go to one place, a message must not cut a line.
    sweep.report_failures(result);
    if (format == "json") sink(result.document_closing());
  });
}

}  // namespace eostar::app
