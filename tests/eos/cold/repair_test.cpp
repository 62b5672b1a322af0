#include <eostar/load.hpp>
#include "cold/trial_stars.hpp"
#include "support/catch.hpp"
#include "support/tables.hpp"

#include <algorithm>
#include <cmath>

using namespace eostar;
using namespace eostar::testing;
using Catch::Contains;

TEST_CASE("small faults are repaired and reported, and refused when strict") {
  TestTable table = sample_table(load_barotrope("pp-sly"));
  CHECK(diagnostics_text(table.barotrope({.strict = true})).empty());
  std::string report;
  SECTION("a pressure dip") {
    table.pressure[150] = 0.97 * table.pressure[149];
    report = "row 150: pressure falls by 3%";
    const Jump jump = table.barotrope().jumps().at(0);
    CHECK(jump.below.energy_density == Approx(table.energy_density[149]));
    CHECK(jump.above.energy_density == Approx(table.energy_density[150]));
    CHECK(jump.above.pressure == Approx(table.pressure[149]));
  }
  SECTION("a repeated row") {
    table.insert(80, {.pressure = table.pressure[79],
                      .energy_density = table.energy_density[79],
                      .density = table.density[79]});
    report = "repeats line 80";
  }
  SECTION("a slight fall of the energy density") {
    table.energy_density[60] = 0.999 * table.energy_density[59];
    report = "row 61: energy density falls by 0.1%";
  }
  SECTION("a deep dip in the crust") { table.pressure[120] /= 2, report = "row 120: pressure falls by 47%"; }
  SECTION("a spike in the crust") { table.pressure[60] *= 10, report = "row 61: pressure falls by 89%"; }
  SECTION("rows out of order") {
    std::swap(table.energy_density[50], table.energy_density[51]), report = "row 52: energy density falls";
  }
  SECTION("not a number") { table.pressure[7] = std::nan(""), report = "row 8: the pressure is nan"; }
  SECTION("a negative pressure") { table.pressure[30] *= -1, report = "row 31: p = -"; }
  SECTION("an end mark") {
    table.insert(table.size(), {.pressure = -1, .energy_density = -1, .density = -1}),
        report = "row 201: 1 row(s) with neither";
  }
  SECTION("a plateau at the end") {
    table.pressure.back() = table.pressure[table.size() - 2];
    report = "row 200: the table ends inside a density jump";
  }
  CHECK_THAT(diagnostics_text(table.barotrope()), Contains(report));
  CHECK_THROWS_WITH(table.barotrope({.strict = true}), Contains(report) && Contains("--strict"));
}

TEST_CASE("real damage is refused with its row") {
  TestTable table = sample_table(load_barotrope("pp-sly"));
  std::string cause;
  SECTION("a deep dip") { table.pressure[190] /= 3, cause = "row 190: pressure falls by 54%"; }
  SECTION("a spike") { table.pressure[180] *= 10, cause = "row 181: pressure falls"; }
  SECTION("a gap in the core") {
    std::fill_n(&table.pressure[180], 12, std::nan("")), cause = "row 181: the pressure is nan";
  }
  SECTION("bad rows below the maximum mass") {
    std::fill_n(&table.pressure[192], 8, std::nan("")), cause = "no good row follows";
  }
  SECTION("a second table") {
    for (auto* column : {&table.pressure, &table.energy_density, &table.density}) {
      const std::vector<double> first = *column;
      column->insert(column->end(), first.begin(), first.end() - 1);
    }
    cause = "row 201: energy density falls by 100% at n_b = 1e-09 fm^-3; a second table";
  }
  SECTION("swapped columns") { std::swap(table.pressure, table.energy_density), cause = "swapped"; }
  SECTION("a density in other units") {
    for (double& density : table.density) density *= 1e39;
    cause = "energy per baryon";
  }
  SECTION("arrays of different length") { table.pressure.pop_back(), cause = "differ in length"; }
  CHECK_THROWS_WITH(table.barotrope(), Contains(cause));
}

TEST_CASE("a table may run downward") {
  TestTable table = sample_table(load_barotrope("pp-sly"));
  const double expected = table.barotrope().at_pressure(80).enthalpy;
  for (auto* column : {&table.pressure, &table.energy_density, &table.density})
    std::reverse(column->begin(), column->end());
  CHECK(table.barotrope().at_pressure(80).enthalpy == expected);
}

TEST_CASE("self-bound matter starts where its pressure passes zero") {
  TestTable table;
  for (double energy = 200; energy < 3000; energy *= 1.07) {
    table.energy_density.push_back(energy);
    table.pressure.push_back((energy - 240) / 3);
  }
  const auto eos = table.barotrope();
  CHECK(eos.self_bound());
  CHECK(eos.surface().energy_density == Approx(240).epsilon(1e-12));
  CHECK(eos.at_enthalpy(0.3).pressure == Approx(60 * std::expm1(1.2)).epsilon(1e-10));
  CHECK_THAT(diagnostics_text(eos), Contains("row 3: the pressure is not positive"));
}

TEST_CASE("a missing crust and a broken first law are warned of") {
  const auto exact = load_barotrope("pp-sly");
  CHECK_THAT(diagnostics_text(sample_table(exact, 60, 0.03).barotrope()), Contains("no crust"));
  TestTable table = sample_table(exact);
  table.density[180] *= 1.005;
  CHECK_THAT(diagnostics_text(table.barotrope()), Contains("row 181: the table breaks the first law"));
}

TEST_CASE("a wrong n_b in the first row does not scale all densities") {
  TestTable table = sample_table(load_barotrope("pp-sly"), 200, 1e-13);
  const Barotrope sound = table.barotrope();
  table.density[0] *= 0.85;
  const Barotrope eos = table.barotrope();
  CHECK(eos.at_pressure(50).density == Approx(sound.at_pressure(50).density).epsilon(1e-5));
  CHECK_THAT(diagnostics_text(eos),
             Contains("row 1: the n_b of the first row is -15% off") && !Contains("breaks"));
}

TEST_CASE("an incompressible core may lie under ordinary matter") {
  TestTable table = sample_table(load_barotrope("pp-sly"), 150, 1e-9, 0.4);
  const State edge = table.barotrope().highest();
  for (int row = 1; row < 6; ++row)
    table.insert(table.size(), {.pressure = edge.pressure + 100 * row,
                                .energy_density = table.energy_density.back(),
                                .density = table.density.back()});
  const State deep = table.barotrope({.strict = true}).at_pressure(450);
  CHECK(deep.energy_density == Approx(edge.energy_density).epsilon(1e-10));
  CHECK(deep.enthalpy ==
        Approx(edge.enthalpy + std::log((edge.energy_density + 450) / (edge.energy_density + edge.pressure)))
            .epsilon(1e-10));
}

TEST_CASE("a table of fixed decimals keeps its densities") {
  TestTable table = sample_table(load_barotrope("pp-sly"));
  const double density = table.barotrope().at_pressure(50).density;
  const double scale = GENERATE(1e4, 1e5, 1e6);
  for (double& value : table.density) value = std::round(value * scale) / scale;
  // A first row within 0.2% of iron is trusted.
  CHECK(table.barotrope().at_pressure(50).density == Approx(density).epsilon(2e-3));
}

TEST_CASE("one row that is slightly out of line is left out, and makes no density jump") {
  TestTable table = sample_table(load_barotrope("pp-sly"));
  const double enthalpy = table.barotrope().at_pressure(200).enthalpy;
  table.pressure[182] *= GENERATE(1.45, 0.68);
  const Barotrope eos = table.barotrope();
  CHECK(eos.jumps().empty());
  CHECK(eos.at_pressure(200).enthalpy == Approx(enthalpy).epsilon(1e-5));
  CHECK_THAT(diagnostics_text(eos), Contains("row 183 is left out"));
}

TEST_CASE("trial stars have the maximum mass of the exact ones") {
  // From independent solvers.
  const auto [name, mass] =
      GENERATE(table<std::string, double>({{"polytrope:K=100,gamma=2", 1.63728}, {"bag:B=60", 1.96368}}));
  const Barotrope eos = load_barotrope(name);
  std::vector<Row> rows;
  for (int row = 0; row < 60; ++row) {
    const State state = eos.at_enthalpy(1e-6 + row * row * 2.5e-4);
    rows.push_back({state.pressure, state.energy_density});
  }
  const MassPeak peak = TrialStars(rows).heaviest();
  CHECK(peak.mass_msun == Approx(mass).epsilon(3e-3));
  CHECK(peak.is_passed);
  CHECK_FALSE(TrialStars(std::span(rows).first(30)).heaviest().is_passed);
}
