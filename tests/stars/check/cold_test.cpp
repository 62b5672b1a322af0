// Row r of a table, counted from 0, is in line r + 2 of eos.thermo and in line r + 1 of eos.compo.
#include <eostar/fix.hpp>
#include <eostar/sequence.hpp>
#include "base/strings.hpp"
#include "findings.hpp"
#include "support/catch.hpp"
#include "support/files.hpp"
#include "support/tables.hpp"
#include "table/table_data.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

using namespace eostar;
using namespace eostar::testing;
using Catch::Contains;

namespace {

using LineList = std::vector<std::size_t>;

TestTable sound_rows(std::size_t rows = 120, double lowest = 1e-9, double highest = 1.24) {
  return sample_table(load_barotrope("sly"), rows, lowest, highest);
}

CheckReport check_of(const TestTable& table, const LoadOptions& options = {}) {
  const ScratchFolder scratch;
  return check_eos(write_compose(scratch, "table", table), options);
}

void erase_rows(TestTable& table, std::ptrdiff_t first, std::ptrdiff_t end) {
  for (auto* column : {&table.density, &table.energy_density, &table.pressure})
    column->erase(column->begin() + first, column->begin() + end);
}

std::string plain_text(const TestTable& table) {
  return "# nb[fm^-3] e[MeV/fm^3] p[MeV/fm^3]\n" + table.text([](const State& state, std::size_t) {
    return fmt::format("{} {} {}", state.density, state.energy_density, state.pressure);
  });
}

/// Replaces one field of one line, both counted from 1.
std::string with_field(const std::string& text, std::size_t line, std::size_t field,
                       const std::string& value) {
  const auto parts = split(text, '\n');
  std::vector<std::string> lines(parts.begin(), parts.end());
  const auto words = split(parts[line - 1], ' ');
  std::vector<std::string> fields(words.begin(), words.end());
  fields[field - 1] = value;
  lines[line - 1] = join(fields, " ");
  return join(lines, "\n");
}

CheckReport check_with_field(std::size_t line, std::size_t field, const std::string& value) {
  const ScratchFolder scratch;
  const TestTable table = sound_rows();
  write_compose(scratch, ".", table);
  scratch.write("eos.thermo", with_field(compose_thermo(table), line, field, value));
  return check_eos(scratch.path());
}

Star checked_star(const Barotrope& eos) { return find_stars(eos, {}).front(); }

/// Writes the fixed table, which must need no repair and give the source's star.
FixedTable fixed_alike(const ScratchFolder& scratch, const std::string& source,
                       const LoadOptions& options = {}, double tolerance = 1e-9) {
  FixedTable fixed = fix_table(source, options);
  save_table(fixed.table, scratch.path("fixed"));
  const Star before = checked_star(load_barotrope(source, options));
  const Star after = checked_star(load_barotrope(scratch.path("fixed"), {.strict = true}));
  CHECK(after.radius_km == Approx(before.radius_km).epsilon(tolerance));
  CHECK(after.lambda == Approx(before.lambda).epsilon(10 * tolerance));
  CHECK(after.baryon_mass_msun == Approx(before.baryon_mass_msun).epsilon(tolerance));
  return fixed;
}

}  // namespace

TEST_CASE("a sound cold table passes with notes only, and is described") {
  const CheckReport report = check_of(sound_rows(200));
  CHECK(report.passed());
  CHECK(alarms(report).empty());
  CHECK(report.facts.type == "cold table");
  CHECK(report.facts.dimensions == 1);
  CHECK(report.facts.density->points == 200);
  CHECK(report.facts.density->highest == Approx(1.24));
  CHECK(report.facts.neutron_mass == 939);
  CHECK_FALSE(report.facts.temperature);
}

TEST_CASE("repairs are grouped by kind, and fail the check only if it is strict") {
  TestTable table = sound_rows();
  for (const std::size_t row : {30U, 60U}) table.pressure[row + 1] = 0.99 * table.pressure[row];
  table.insert(91, {.pressure = table.pressure[90],
                    .energy_density = table.energy_density[90],
                    .density = table.density[90]});
  const CheckReport report = check_of(table);
  CHECK(report.passed());
  CHECK(finding_of(report, "pressure_falls").lines == LineList{32, 62});
  CHECK(finding_of(report, "pressure_falls").count == 2);
  CHECK(finding_of(report, "repeated_row").location.line == 93);
  CHECK_FALSE(has_finding(report, "transition"));
  CHECK_FALSE(check_of(table, {.strict = true}).passed());
}

TEST_CASE("damage fails the check, with every line on which it shows") {
  TestTable table = sound_rows();
  const std::size_t core = table.size() - 8;
  for (const std::size_t row : {std::size_t{40}, core}) table.pressure[row] /= 10;
  const CheckReport report = check_of(table);
  CHECK_FALSE(report.passed());
  CHECK(finding_of(report, "damaged").location.line == core + 1);
  CHECK(finding_of(report, "pressure_falls").lines == LineList{42, core + 2});

  const CheckReport infinite = check_with_field(17, 4, "nan");
  CHECK(alarms(infinite) == "not_finite bad_rows");
  CHECK(infinite.findings[0].location.line == 17);
  const CheckReport garbled = check_with_field(23, 5, "oops");
  CHECK_FALSE(garbled.passed());
  CHECK(finding_of(garbled, "unreadable").location.line == 23);
}

TEST_CASE("the Euler relation and the first law are graded by their size") {
  const auto [defect, severity] = GENERATE(std::pair(1.0, Severity::note), std::pair(2.0, Severity::warning),
                                           std::pair(20.0, Severity::error));
  const ScratchFolder scratch;
  TestTable table = sound_rows();
  const double potential = (table.energy_density[50] + table.pressure[50]) / table.density[50] / 939 - 1;
  const Finding euler =
      finding_of(check_with_field(52, 6, fmt::format("{}", potential + 2.5e-4 * defect)), "euler");
  CHECK(euler.severity == severity);
  CHECK(euler.location.line == 52);

  table = sound_rows(200);
  table.density[150] /= 1 + 1.5e-3 * defect;
  const Finding law = finding_of(check_eos(scratch.write("table.txt", plain_text(table))), "first_law");
  CHECK(law.severity == severity);
  CHECK(law.location.line == 152);
  CHECK(number_after(law, "up to ") == Approx(1.5e-3 * defect).epsilon(0.05));
}

TEST_CASE("transitions, gaps and falling columns are found on their lines") {
  const Barotrope hybrid = load_barotrope("sly", {.transition = Transition{100, 200, 0.8}});
  const Jump jump = hybrid.jumps().back();
  TestTable table = sample_table(hybrid, 150, 1e-9, 0.99 * jump.below.density);
  table.insert(150, jump.below);
  for (const double factor : {1.0, 1.1, 1.2, 1.3})
    table.insert(table.size(), hybrid.at_density(factor * jump.above.density));
  CHECK(finding_of(check_of(table), "transition").location.line == 152);
  table.pressure[151] *= 1.01;
  CHECK(finding_of(check_of(table), "near_transition").location.line == 152);

  table = sound_rows(200);
  erase_rows(table, 182, 190);
  const Finding gap = finding_of(check_of(table), "gap");
  CHECK(gap.location.line == 183);
  CHECK(gap.severity == Severity::warning);

  table = sound_rows();
  table.density[20] *= 1.001;
  const CheckReport report = check_of(table);
  CHECK(finding_of(report, "enthalpy_falls").lines == LineList{22});
  CHECK(finding_of(report, "potential_falls").lines == LineList{22});
  CHECK(finding_of(report, "energy_step").lines == LineList{21, 22});
}

TEST_CASE("causality is judged against the heaviest star") {
  CHECK(finding_of(check_of(sound_rows(200, 1e-9, 1.6)), "acausal").severity == Severity::note);
  const Finding reached = finding_of(check_eos("sly", {.transition = Transition{50, 0, 1.5}}), "acausal");
  CHECK(reached.severity == Severity::warning);
  CHECK(number_after(reached, "n_b = ") ==
        Approx(load_barotrope("sly").at_pressure(50).density).epsilon(2e-3));
  CHECK(alarms(check_of(sound_rows(200, 1e-9, 0.7))) == "table_end");
}

TEST_CASE("the radius lost below the first row is that of the rows that were cut") {
  const double lowest = GENERATE(1e-7, 1e-3, 0.07);
  const TestTable table = sound_rows(150, lowest);
  const double lost =
      1e3 * (checked_star(load_barotrope("sly")).radius_km - checked_star(table.barotrope()).radius_km);
  const Finding finding = finding_of(check_of(table), lowest < 1e-4 ? "surface" : "no_crust");
  CHECK(finding.location.line == 2);
  CHECK(number_after(finding, "about ") == Approx(lost).epsilon(0.03));
  if (lowest > 0.01) CHECK_FALSE(has_finding(check_of(table, {.crust = "sly"}), "no_crust"));
}

TEST_CASE("the dependence on the resolution covers the true error") {
  const std::size_t rows = GENERATE(25U, 80U);
  const TestTable table = sound_rows(rows);
  const double error = 1e3 * std::abs(checked_star(table.barotrope()).radius_km -
                                      checked_star(sound_rows(2000).barotrope()).radius_km);
  const Finding finding = finding_of(check_of(table), "resolution");
  CHECK(number_after(finding, "moves by ") > error);
  CHECK(finding.severity == (rows < 30 ? Severity::warning : Severity::note));
}

TEST_CASE("the side files of a cold table are checked") {
  const ScratchFolder scratch;
  const TestTable table = sound_rows();
  write_compose(scratch, ".", table);
  const std::string composition = table.text([](const State&, std::size_t row) {
    return fmt::format("0 {} 1 1 4 10 0.5 0 0.17 500 0.3 501 0.3 1 999 60 14 0.005", row + 1);
  });
  scratch.write("eos.compo", composition);
  CHECK(check_eos(scratch.path()).facts.particles ==
        std::vector<std::string>{"n", "e", "u", "d", "nuclei of set 999"});
  CHECK(alarms(check_eos(scratch.path())).empty());
  scratch.write("eos.compo", with_field(with_field(composition, 7, 7, "0.6"), 9, 9, "0.2"));
  scratch.write("eos.mr", "13 1.0\n13 1.3\n13 1.5\n12 2.05\n");
  const CheckReport report = check_eos(scratch.path());
  CHECK(finding_of(report, "baryon_sum").lines == LineList{7});
  CHECK(finding_of(report, "charge_sum").lines == LineList{9});
  CHECK(finding_of(report, "mass_radius").severity == Severity::warning);
  scratch.write("eos.compo", with_field(composition, 5, 7, "x"));
  CHECK(finding_of(check_eos(scratch.path()), "unreadable").location.line == 5);
  CHECK(has_finding(check_eos(scratch.path()), "resolution"));
}

TEST_CASE("a fix changes only what it lists") {
  const ScratchFolder scratch;
  TestTable table = sound_rows();
  table.pressure[61] = 0.99 * table.pressure[60];
  table.pressure[81] = table.pressure[82] = table.pressure[80];
  table.insert(91, {.pressure = table.pressure[90],
                    .energy_density = table.energy_density[90],
                    .density = table.density[90]});
  const std::string folder = write_compose(scratch, "table", table);
  scratch.write("table/eos.thermo", replace_all(compose_thermo(table), " 0\n", " 1 7.5\n"));
  scratch.write("table/eos.compo", table.text([](const State&, std::size_t row) {
    return fmt::format("0 {0} 1 1 1 11 {0} 0", row + 1);
  }));
  const FixedTable fixed = fixed_alike(scratch, folder);
  CHECK(fixed.changes[0].location.line == 63);
  CHECK(fixed.changes[0].old_value.value() == Approx(table.pressure[61]));
  CHECK(fixed.changes[0].new_value.value() == Approx(table.pressure[60]));
  CHECK(fixed.changes[2].location.line == 93);

  erase_rows(table, 91, 92);
  const Table original = load_table(write_compose(scratch, "same", table));
  const Table written = load_table(scratch.path("fixed"), {.strict = true});
  REQUIRE(written.densities().size() == table.size());
  for (std::size_t row = 0; row < table.size(); ++row) {
    CHECK(written.densities()[row] == original.densities()[row]);
    CHECK((written.data().nodes[row].values == original.data().nodes[row].values) == (row != 61));
    CHECK(written.data().find(ColumnKind::additional, 1)->values[row] == 7.5);
    CHECK(written.data().find(ColumnKind::fraction, 11)->values[row] ==
          static_cast<double>(row + (row > 90 ? 2 : 1)));
  }
  CHECK(fix_table(scratch.path("fixed")).changes.empty());
}

TEST_CASE("a fix converts other formats, models and joined matter") {
  const ScratchFolder scratch;
  TestTable table = sound_rows();
  SECTION("a density out of order") {
    const double density = std::exchange(table.density[30], 1.01 * table.density[31]);
    const std::string file = scratch.write("in/table.txt", plain_text(table));
    CHECK(finding_of(check_eos(file), "density_falls").location.line == 33);
    const FixedTable fixed = fixed_alike(scratch, file);
    CHECK(fixed.changes[0].location.line == 32);
    CHECK(fixed.changes[0].new_value.value() == Approx(density).epsilon(1e-4));
    CHECK_THAT(fixed.changes.at(1).reason, Contains("S = 0"));
  }
  SECTION("no density, in falling order") {
    for (auto* column : {&table.energy_density, &table.pressure})
      std::reverse(column->begin(), column->end());
    const FixedTable fixed =
        fixed_alike(scratch, scratch.write("in/table.txt", plain_text(table)), {.columns = "-,e,p"});
    CHECK_THAT(fixed.changes.at(0).reason, Contains("iron"));
    CHECK_THAT(fixed.changes.at(1).reason, Contains("rising order"));
  }
  SECTION("self-bound matter under tension") {
    table = sample_table(load_barotrope("bag:B=60"), 40, 0.3, 2);
    table.insert(0, {.pressure = -3, .energy_density = 231, .density = 0.27});
    const std::string folder = write_compose(scratch, "in", table);
    CHECK(finding_of(check_eos(folder), "negative_pressure").location.line == 2);
    CHECK(has_finding(check_eos(folder), "self_bound"));
    CHECK(fixed_alike(scratch, folder).changes[1].new_value.value() == Approx(240));
  }
  SECTION("a model") { fixed_alike(scratch, "pp-apr4", {}, 1e-5); }
  SECTION("a crust") {
    fixed_alike(scratch, write_compose(scratch, "in", sound_rows(60, 0.08)), {.crust = "sly"}, 1e-5);
  }
}
