#include "io/sheet.hpp"
#include "base/strings.hpp"
#include "io/table_markup.hpp"
#include "support/catch.hpp"

#include <cmath>

using namespace eostar;
using Catch::Contains;

namespace {

Sheet sheet_of(std::string text) {
  TableMarkup().strip(text);
  return parse_sheet(text, "file");
}

std::vector<double> sheet_column(const Sheet& sheet, std::size_t column) {
  sheet.require_numbers(column);
  std::vector<double> values;
  for (std::size_t row = 0; row < sheet.rows(); ++row) values.push_back(sheet.at(row, column));
  return values;
}

}  // namespace

TEST_CASE("text around and among the numbers leaves each in its column") {
  const std::string text = GENERATE(
      "4 4 skip rows\nTable 2 of 2010\na b\n1.5 10\n2.5 20\n3.5 30\n4.5 40\n\nNotes: made in 2020.\nK = "
      "240.5 and 3\n",
      "4 2\n1.5 10\n2.5 20\n3.5 30\n4.5 40\n",
      "a,kind,b,\n1.5,outer crust,10,\n2.5,outer crust,20,\n3.5,core,30,\n4.5,core,40,\n",
      "1.5,\"3 to 4\",10\n2.5,\"3 to 4\",20\n3.5,\"5, 6\",30\n4.5,x,40\n",
      "1.5,,7,10\n2.5,,7,20\n3.5,7,,30\n4.5,7,,40\n", "1,5;;10\n2,5;x y;20\n3,5;;30\n4,5;7;40\n",
      "1.5\t\t10\n2.5\t\t20\n3.5\t7\t30\n4.5\t7\t40\n", "1.5     10\n2.5  7  20\n3.5  7  30\n4.5  7  40\n",
      "1.5 10\n2.5 20 <- drip, at Z = 36\n3.5 30 *\n4.5 40\n",
      "{{1.5`16., 1.*^1},\n{2.5, 2.*^1},\n{3.5, 30},\n{4.5, 40}}\n",
      "|   a | w |  b |\n|--:|---|---|\n| 1.5 |   | 10 |\n| 2.5 | x y | 20 |\n| 3.5 | | 30 |\n| 4.5 | 7 | 40 "
      "|\n",
      "  a   w  b\n--- --- --\n1.5 x y 10\n2.5     20\n3.5   7 30\n4.5   7 40\n");
  INFO(text);
  const Sheet sheet = sheet_of(text);
  CHECK(sheet_column(sheet, 0) == std::vector{1.5, 2.5, 3.5, 4.5});
  CHECK(sheet_column(sheet, sheet.width - 1) == std::vector{10.0, 20.0, 30.0, 40.0});
  CHECK(sheet.diagnostics.empty());
}

TEST_CASE("no line that might be a row is skipped unsaid") {
  std::string rows;
  for (int row = 1; row < 30; ++row) rows += std::to_string(row) + ".5 " + std::to_string(row) + "\n";
  const auto said = [](const Sheet& sheet) { return sheet.diagnostics.at(0).text(); };
  const Sheet continued = sheet_of(rows + "the core starts here\n30.5 30\n");
  CHECK(continued.rows() == 30);
  CHECK_THAT(said(continued), Contains("file:30: 'the core starts here' stands between the rows"));
  const Sheet noted = sheet_of(rows + "These were left out:\n3.6 3\n3.7 3\n");
  CHECK(noted.rows() == 29);
  CHECK_THAT(said(noted), Contains("file:31: 2 line(s) of numbers"));
  CHECK_THAT(said(sheet_of("0.16 -16 240\n" + rows)), Contains("file:1: the line has 3 values"));
  CHECK_THROWS_WITH(sheet_of(rows + "30.5\n"), Contains("file:30: the row has 1 values"));
  CHECK_THROWS_WITH(sheet_of(rows + "30.5 30 7\n31.5 31\n"), Contains("file:30: the row has 3 values"));
  CHECK_THROWS_WITH(sheet_column(sheet_of(rows + "30.5 n/a\n"), 1),
                    Contains("file:30: 'n/a' is not a number"));
}

TEST_CASE("ECSV and fixed-width tables hand their units to the names") {
  const std::string text = GENERATE(
      "# %ECSV 1.0\n# ---\n# datatype:\n# - {name: n b, unit: 1 / cm3, datatype: float64}\n# - name: p\n#   "
      "unit: Pa\n"
      "# meta: {name: p, unit: m}\n\"n b\" p\n1.5 2\n2.5 3\n",
      "|     n b |  p |\n| 1 / cm3 | Pa |\n|     1.5 |  2 |\n|     2.5 |  3 |\n",
      "    n b  p\n1 / cm3 Pa\n------- --\n    1.5  2\n    2.5  3\n");
  const Sheet sheet = sheet_of(text);
  REQUIRE(sheet.header.size() == 1);
  CHECK_THAT(sheet.header[0].text, Contains("n b[1 / cm3]") && Contains("p[Pa]"));
  CHECK(sheet.lines.back() == split(text, '\n').size() - 1);
}
