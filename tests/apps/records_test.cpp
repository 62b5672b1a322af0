#include "results/records.hpp"

#include "apps/program.hpp"
#include "base/numbers.hpp"

#include <bit>
#include <cmath>
#include <random>

namespace eostar::app {
namespace {

Records one_column(std::span<const Cell> cells) {
  return {"rows",
          cells.size(),
          {{"value", [cells](std::size_t row) { return cells[row]; }, "x", "km", "length"}}};
}

std::string written(void (*write)(const Records&, const Sink&), const Records& records) {
  std::string text;
  write(records, [&text](std::string_view bytes) { text += bytes; });
  return text;
}

}  // namespace

TEST_CASE("Numbers round-trip through CSV and JSON") {
  std::vector<Cell> cells{0.0, 2.0, 1e22, 0.1, 5e-324, -1.7976931348623157e308};
  std::mt19937_64 random(Catch::rngSeed());
  while (cells.size() < 500) {
    if (const auto value = std::bit_cast<double>(random()); std::isfinite(value)) cells.emplace_back(value);
  }
  const auto rows = nlohmann::json::parse(written(write_json, one_column(cells)));
  REQUIRE(rows.size() == cells.size());
  CHECK(testing::parse_csv(written(write_csv, one_column(cells))) == rows);
  for (std::size_t row = 0; row < cells.size(); ++row) {
    CHECK(rows[row].at("value").is_number_float());
    CHECK(rows[row].at("value").get<double>() == std::get<double>(cells[row]));
  }
}

TEST_CASE("Each format has its own word for a missing value") {
  const std::vector<Cell> cells{Cell(), not_a_number, infinity, 1.5};
  const Records records = one_column(cells);
  CHECK(nlohmann::json::parse(written(write_json, records)).dump() ==
        R"([{"value":null},{"value":null},{"value":null},{"value":1.5}])");
  CHECK(written(write_csv, records) == "value\n\n\n\n1.5\n");
  CHECK(written(write_plain, records) == "# length [km]\nnan\nnan\nnan\n1.5\n");
  CHECK(written(write_table, records) == "     x\n    km\n     -\n     -\n     -\n1.5000\n");
  CHECK(written(write_listing, records) == "length  -  -  -  1.500000  km\n");
}

TEST_CASE("Text is quoted where the format needs it") {
  constexpr std::string_view text = "a,\"b\"\n\\";
  const std::vector<Cell> cells{text, std::string_view("plain")};
  CHECK(written(write_csv, one_column(cells)) == "value\n\"a,\"\"b\"\"\n\\\"\nplain\n");
  CHECK(nlohmann::json::parse(written(write_json, one_column(cells))).at(0).at("value") == std::string(text));
}

TEST_CASE("Text in CSV is never a formula, and negative numbers stay numbers") {
  using Text = std::string_view;
  const std::vector<Cell> cells{Text("=1+1"), Text("\t@SUM(A1,A2)"), Text("-x"),
                                Text("+x"),   Text("a=b"),           -1.5};
  CHECK(written(write_csv, one_column(cells)) == "value\n'=1+1\n\"'\t@SUM(A1,A2)\"\n'-x\n'+x\na=b\n-1.5\n");
}

TEST_CASE("An empty list is still valid") {
  CHECK(written(write_json, one_column({})) == "[]");
  CHECK(written(write_csv, one_column({})) == "value\n");
}

TEST_CASE("Rounded numbers never lose a small or a large value") {
  CHECK(rounded_text(11.72091) == "11.721");
  CHECK(rounded_text(0.078) == "0.0780");
  CHECK(rounded_text(269615.57) == "269616");
  CHECK(rounded_text(-2.345e-9, 6) == "-2.345e-09");
  CHECK(rounded_text(3.21e12) == "3.21e+12");
}

}  // namespace eostar::app
