#include <eostar/load.hpp>
#include "formats/mass_radius.hpp"
#include "support/catch.hpp"
#include "support/files.hpp"
#include "support/stars.hpp"
#include "support/tables.hpp"

#include <fmt/format.h>

using namespace eostar;
using namespace eostar::testing;
using Catch::Contains;

namespace {

// Typed here, so that a wrong factor in the library shows.
constexpr double grams = 1.78266192162790e12;
constexpr double dynes = 1.602176634e33;
constexpr double per_square_metre = 1.32383331356638e-12;
constexpr double solar_units = 2.886514623283292e-06;

struct SheetFixture {
  ScratchFolder scratch;
  TestTable table = sample_table(load_barotrope("pp-sly"));

  /// A file of a header and rows in which {n}, {e}, {p} and {i} stand for the row's values in the given
  /// units.
  [[nodiscard]] std::string file(const std::string& header, const std::string& row, double energy = 1,
                                 double pressure = 1, double density = 1) const {
    return scratch.write("table", header + table.text([&](const State& state, std::size_t index) {
      return fmt::format(fmt::runtime(row), fmt::arg("n", state.density * density),
                         fmt::arg("e", state.energy_density * energy),
                         fmt::arg("p", state.pressure * pressure), fmt::arg("i", index + 1));
    }));
  }

  void check(const std::string& path, const std::string& format, const LoadOptions& options = {}) const {
    INFO(file_content(path).substr(0, 200));
    const auto eos = load_barotrope(path, options);
    const State expected = table.barotrope().at_enthalpy(0.3);
    CHECK(eos.provenance().format == format);
    CHECK(relative_error(eos.at_enthalpy(0.3).pressure, expected.pressure) < 1e-9);
    const bool iron = eos.surface_chemical_potential() == constants::iron_chemical_potential_mev;
    CHECK((iron || relative_error(eos.at_enthalpy(0.3).density, expected.density) < 1e-9));
  }
};

}  // namespace

TEST_CASE_METHOD(SheetFixture, "other codes' tables are recognised by content") {
  check(file("#\n#\n#\n#\n#\n200 <-- Number of lines\n#\n#\n#\n", "42 {n} {e} {p}", grams, dynes), "lorene");
  check(file("200\n", "{e} {p} 1.0 {n}", grams, dynes, 1e39), "rns");
  check(file("0 0\n", "{p}\t{e}", per_square_metre, per_square_metre), "lal");
  check(file("# link: x\n#\n", "{i} {n} {e} {p} 930 1 0.1 0.4 0.1", grams, dynes), "lal");
  check(scratch.write("table", table.text([](const State& state, std::size_t) {
    const double mass = state.density * constants::atomic_mass_unit_mev;
    return fmt::format("{} {} {}", mass * solar_units, state.energy_density / mass - 1,
                       state.pressure * solar_units);
  })),
        "sgrid");
  CHECK_THROWS_WITH(load_barotrope(file("250\n", "{e} {p} 1.0 {n}", grams, dynes, 1e39)),
                    Contains("table:1: announces 250 rows"));
}

TEST_CASE_METHOD(SheetFixture, "a plain table may name its columns in the usual ways") {
  check(file("# nb[fm^-3] energy_density[MeV/fm^3] pressure[MeV/fm^3]\n", "{n} {e} {p}"), "plain");
  check(file("pressure_mev_fm3,epsilon_mev_fm3\n", "{p},{e}"), "plain");
  check(file("\"Energy density (MeV/fm^3)\";\"Pressure (MeV/fm^3)\"\n", "{e};{p}"), "plain");
  check(file("# My EoS: nb[fm^-3] rho[g/cm^3] P[dyn/cm^2]\n", "{i} {n} {e} {p}", grams, dynes), "plain");
  check(file("# rho (g/cm^3) P (dynes/cm^2) n_B (cm^-3) gamma (adiabatic index)\n", "{e} {p} {n} 2", grams,
             dynes, 1e39),
        "plain");
  check(file("# MeV/fm^3 MeV/fm^3\n# energy_density pressure\n", "{e} {p}"), "plain");
  check(file("# density energy_density pressure cs2 [All in nuclear units]\n", "{n} {e} {p} 0.1"), "plain");
  check(file("e[km^-2] p[km^-2]\n", "{e} {p}", 1e6 * per_square_metre, 1e6 * per_square_metre), "plain");
}

TEST_CASE_METHOD(SheetFixture, "what the options and the header leave open is inferred") {
  const auto bare = file("", "{e},{p}", 1e-4 * per_square_metre, 1e-4 * per_square_metre);
  check(bare, "plain");
  check(bare, "plain", {.columns = "e,p"});
  check(bare, "plain", {.units = "cm"});
  CHECK_THROWS_WITH(load_barotrope(bare, {.strict = true}), Contains("--columns e,p --units cm^-2"));
  CHECK_THROWS_WITH(load_barotrope(bare, {.columns = "p,e"}), Contains("no reading"));
  CHECK_THROWS_WITH(load_barotrope(bare, {.units = "cgs"}), Contains("no reading"));
  check(file("", "{i} {p} {n} {e}", grams, 1, 1 / 0.16), "plain");
  check(file("e p\n", "{e} {p}"), "plain");
  const auto rho = file("rho[g/cm^3] P[dyn/cm^2]\n", "{e} {p}", grams, dynes);
  check(rho, "plain");
  CHECK_THAT(diagnostics_text(load_barotrope(rho)), Contains("if column 1 is the rest-mass density"));
  CHECK_THROWS_WITH(load_barotrope(scratch.write("curve", "10.5 2.0\n11.5 1.8\n12.0 1.4\n12.5 1.0\n")),
                    Contains("no reading"));
}

TEST_CASE_METHOD(SheetFixture, "a header is checked against its numbers") {
  const auto giga = file("nb[fm^-3] e[MeV/fm^3] p[MeV/fm^3]\n", "{n} {e} {p}", 1e-3, 1e-3);
  check(giga, "plain");
  CHECK_THAT(diagnostics_text(load_barotrope(giga)),
             Contains("the numbers cannot be") && Contains("GeV/fm^3"));
  check(file("e[MeV/fm^3] p[MeV/fm^3]\n", "{p} {e}"), "plain");
  const Barotrope followed = load_barotrope(file("e[km^-2] p[km^-2]\n", "{e} {p}", solar_units, solar_units));
  CHECK(followed.highest().pressure == Approx(table.pressure.back() * 1.476625 * 1.476625).epsilon(1e-5));
  CHECK_THAT(diagnostics_text(followed), Contains("the header is followed") && Contains("--units Msun^-2"));
}

TEST_CASE_METHOD(SheetFixture, "a name or a unit that is not understood is not passed over") {
  check(file("n (fm\u207b\u00b3)  \u03c1 (10\u00b9\u2074 g cm\u207b\u00b3)  P/1e34 [dyn/cm^2]\n",
             "{n} {e} {p}", grams / 1e14, dynes / 1e34),
        "plain");
  CHECK_THROWS_WITH(load_barotrope(file("", "{e} {p}", 1 / 140.0, 1 / 140.0)),
                    Contains("the unit is another"));
  CHECK_THROWS_WITH(load_barotrope(file("enthalpy_density[MeV/fm^3] p[MeV/fm^3]\n", "{e} {p}")),
                    Contains("no column is named as the total energy"));
  CHECK_THAT(diagnostics_text(
                 load_barotrope(file("rho_b[g/cm^3] P[dyn/cm^2]\n", "{n} {p}", 1, dynes, 931.494 * grams))),
             Contains("read as rho0"));
  table = sample_table(load_barotrope("pp-sly"), 60, 0.08);
  CHECK_THROWS_WITH(load_barotrope(file("e/e0 p/e0\n", "{e} {p}", 1 / 150.0, 1 / 150.0)),
                    Contains("unknown unit 'e0'"));
}

TEST_CASE("a coarse table of quark matter keeps its density") {
  const Barotrope bag = load_barotrope("bag:B=57");
  std::string rows;
  for (int row = 0; row < 10; ++row) {
    const State state = bag.at_pressure(66.0 * row);
    rows += fmt::format("{} {} {}\n", state.pressure / 1e3, state.density, state.energy_density / 1e3);
  }
  const Barotrope eos = load_barotrope(ScratchFolder().write("bag", rows));
  CHECK(eos.at_pressure(100).density == Approx(bag.at_pressure(100).density).epsilon(1e-6));
}

TEST_CASE_METHOD(SheetFixture, "every form of the energy can be named") {
  constexpr double neutron = 939.56542052;
  const std::string path = scratch.write("forms", table.text([](const State& state, std::size_t) {
    const double per_baryon = state.energy_density / state.density;
    return fmt::format("{} {} {} {} {} {} {}", std::log(state.pressure), state.density, per_baryon,
                       per_baryon - neutron, per_baryon / neutron - 1, state.density * (per_baryon - neutron),
                       (per_baryon + state.pressure / state.density) / 1e3);
  }));
  const std::string columns =
      GENERATE("energy_per_baryon", "x,internal_energy_per_baryon", "x,x,specific_energy",
               "x,x,x,internal_energy_density", "x,x,x,x,mu[GeV]");
  const std::string units = columns.ends_with(']') ? "MeV/fm^3,fm^-3" : "nuclear";
  check(path, "plain", {.columns = "ln_p,nb," + columns, .units = units, .mass_per_baryon = neutron});
  const Barotrope integrated = load_barotrope(path, {.columns = "ln_p,nb", .units = "nuclear"});
  CHECK(integrated.highest().energy_density == Approx(table.energy_density.back()).epsilon(1.5e-3));
  CHECK_THAT(diagnostics_text(integrated), Contains("integrated by the first law"));
}

TEST_CASE_METHOD(SheetFixture, "options name columns and units") {
  const auto bare = file("", "{e},{p}", 1e-4 * per_square_metre, 1e-4 * per_square_metre);
  CHECK_THROWS_WITH(load_barotrope(bare, {.columns = "p,e", .units = "cm"}), Contains("swapped"));
  CHECK_THROWS_WITH(load_barotrope(bare, {.columns = "e,q", .units = "cm"}), Contains("'q'"));
  check(bare, "plain", {.columns = "e,p", .units = "cm"});
  check(file("rho[g/cm^3] P[dyn/cm^2]\n", "{e} {p}", grams, dynes), "plain", {.columns = "e,p"});
  check(file("", "{i} {n} {e} {p}", grams, dynes), "plain", {.columns = "-,nb,e,p", .units = "cgs"});
  check(file("", "{n} {e} {p}", grams, 1), "plain", {.columns = "nb,e,p", .units = "fm^-3,g/cm^3,MeV/fm^3"});
  CHECK_THROWS_WITH(load_barotrope("sly", {.units = "cgs"}), Contains("plain tables"));
}

TEST_CASE_METHOD(SheetFixture, "a bad row of a plain table is named") {
  const std::string header = "e[MeV/fm^3] p[MeV/fm^3]\n";
  CHECK_THROWS_WITH(load_barotrope(scratch.write("a", header + "1 0.1\n2\n3 0.3\n")),
                    Contains("a:3: the row has 1 values"));
  CHECK_THROWS_WITH(load_barotrope(scratch.write("a", header + "1 0.1\n2 n/a\n")),
                    Contains("a:3: 'n/a' is not a number"));
  CHECK_THROWS_WITH(load_barotrope(scratch.write("a", header + "1.0 0..1\n2 0.2\n3 0.3\n")),
                    Contains("a:2: '0..1'"));
  CHECK_THROWS_WITH(load_barotrope(scratch.write("a", header)), Contains("no rows"));
  for (const std::string first : {"1,n/a", "1,", "1,#DIV/0!", "\uff11,\uff10.\uff11"}) {
    CHECK_THROWS_WITH(load_barotrope(scratch.write("a", header + first + "\n2,0.2\n3,0.3\n4,0.4\n")),
                      Contains("a:2: "));
  }
}

TEST_CASE("eos.mr is read along its curve, in either order, past giants and unstable stars") {
  const ScratchFolder scratch;
  const std::string forward = "757 1.5 1e12\n400 0.7 1e10\n13 1.2 1000\n12.6 1.6 10\n12 2 1\n9 1.3 0.5\n";
  const std::string backward = "9 1.3 0.5\n12 2 1\n12.6 1.6 10\n13 1.2 1000\n14 1.19 1100\n";
  for (const auto& text : {"# R M Lambda\n" + forward, backward}) {
    const auto summary = summarise(read_mass_radius({scratch.write("eos.mr", text)}));
    CHECK(summary.max_mass_msun == 2);
    CHECK(summary.canonical.has_value());
  }
  const auto star =
      summarise(read_mass_radius({scratch.write("eos.mr", "13 1.2 1000\n12.6 1.6 10\n")})).canonical.value();
  CHECK(star.radius_km == Approx(12.8));
  CHECK(star.lambda.value() == Approx(100));
  CHECK_THROWS_WITH(read_mass_radius({scratch.write("eos.mr", "1.4 12\n")}), Contains("eos.mr:1"));
}
