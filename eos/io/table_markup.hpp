// Tables as astropy and Markdown dress them, turned into plain lines before any reader sees them.
#pragma once

#include "io/ecsv.hpp"
#include "io/files.hpp"

#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace eostar {

/// Knows ECSV, cells between bars, and columns of fixed width under a rule. Cells then stand between
/// semicolons, a unit in brackets after its name, and rules are blank. Every line keeps its number.
class TableMarkup {
 public:
  /// Takes the blocks of a text in turn, each of whole lines. The first shows what kind of table it is.
  void strip(std::string& block);

 private:
  enum class Form { unknown, plain, ecsv, ruled, bars, fixed_width };

  void detect(std::string_view opening);
  void find_spans(const std::vector<std::string_view>& lines, std::size_t rule);
  [[nodiscard]] std::vector<std::string_view> cells_of(std::string_view line) const;
  [[nodiscard]] std::string plain_line(std::string_view line, std::string_view next, bool& takes_next);

  Form form_ = Form::unknown;
  EcsvOpening ecsv_;
  std::vector<std::pair<std::size_t, std::size_t>> spans_;  ///< The start and the end of each column.
  bool has_names_ = false;
};

/// A whole file, without its markup.
std::string read_table_text(const InputFile& file);

/// A line of whole numbers alone, such as the numbers of rows and columns.
struct CountLine {
  std::size_t line = 0;
  std::vector<double> counts{};
};

/// The first line with numbers, if it is one, and text or a longer line follows it. Otherwise its line is 0.
CountLine find_count_line(std::string_view opening);

}  // namespace eostar
