#include <eostar/generate.hpp>
#include <eostar/table_properties.hpp>
#include "support/catch.hpp"
#include "table/output_units.hpp"
#include "toy_matter.hpp"

#include <cmath>

using namespace eostar;
using namespace eostar::testing;
using Catch::Contains;

namespace {

/// With the same composition everywhere, and mu_q = -50 MeV.
Table table_of_particles(const std::vector<std::pair<const char*, double>>& fractions) {
  TableData data = star_matter().data(toy_axes(5, 5, 5));
  for (Node& node : data.nodes) node.values[slot::charge_potential] = -50 / ToyMatter::mass;
  const auto add = [&data](ColumnKind kind, int index, double value) {
    data.columns.push_back({kind, index, LargeArray<double>(data.nodes.size(), value)});
  };
  for (const auto& [name, fraction] : fractions)
    add(ColumnKind::fraction, particle_index(name).value(), fraction);
  add(ColumnKind::set_fraction, 999, 0.002);
  add(ColumnKind::set_mass, 999, 60);
  add(ColumnKind::set_charge, 999, 26);
  return make_table(std::move(data));
}

}  // namespace

TEST_CASE("gamma_e is the slope of ln p over ln e along an adiabat") {
  const Table table = star_matter().table(toy_axes(40, 40, 30));
  const Evaluator adiabat(table, named("p,e,gamma_e"), {.thermal = Thermal::entropy});
  const auto lower = values_at(adiabat, {1, 0.3 * (1 - 1e-4), 0.2});
  const auto upper = values_at(adiabat, {1, 0.3 * (1 + 1e-4), 0.2});
  CHECK(values_at(adiabat, {1, 0.3, 0.2})[2] ==
        Approx(std::log(upper[0] / lower[0]) / std::log(upper[1] / lower[1])).epsilon(1e-4));
  CHECK(std::isnan(
      values_at(Evaluator(star_matter().table(toy_axes(1, 9, 1)), named("gamma_e")), {30, 0.3, 0.5})[0]));
}

TEST_CASE("e_sym is the curvature of E at Y_q = 0.5, whatever the point's own") {
  // F has 100 n^0.7 (1 - 2 Y)^2, and also -0.08 T^2 Y^2, which is +0.08 T^2 Y^2 in E.
  const ToyMatter matter{{{100, 0, 0.7, 0}, {-400, 0, 0.7, 1}, {400, 0, 0.7, 2}, {-0.08, 2, 0, 2}}, false};
  Axes axes = toy_axes(30, 40, 1);
  axes[charge_axis].clear();
  for (int step = 1; step <= 60; ++step) axes[charge_axis].push_back(step / 100.0);
  for (const auto scheme : {InterpolationScheme::manual, InterpolationScheme::log}) {
    const Evaluator evaluator(matter.table(axes), named("p,E_sym"), {.scheme = scheme});
    for (const double charge : {0.1, 0.5})
      CHECK(values_at(evaluator, {7, 0.3, charge})[1] ==
            Approx(100 * std::pow(0.3, 0.7) + 0.02 * 49).epsilon(1e-5));
  }
  CHECK_THROWS_WITH(Evaluator(star_matter().table(axes), named("e_sym")), Contains("without leptons"));
  CHECK_THROWS_WITH(Evaluator(matter.table(toy_axes(3, 3, 3)), named("e_sym")), Contains("0.52"));
}

TEST_CASE("e_sym of SLy4 at saturation is its published J") {
  const Table table =
      generate_table("sly4", {{0}, log_axis(0.1, 0.25, 20), {0.46, 0.48, 0.5, 0.52, 0.54}, false});
  CHECK(values_at(Evaluator(table, named("e_sym")), {0, 0.1595, 0.5})[0] == Approx(32.00).margin(0.01));
}

TEST_CASE("mass fractions add up to 1, and strange particles to the strangeness density") {
  const Table table = table_of_particles({{"e", 0.2},
                                          {"n", 0.5},
                                          {"He4", 0.05},
                                          {"Lambda", 0.1},
                                          {"Lambda_only", 0.11},
                                          {"Xi-_only", 0.06},
                                          {"anti_Xi-", 0.01},
                                          {"s", 0.09},
                                          {"K+", 0.004}});
  const Coordinates at{3, 0.4, 0.2};
  const auto parts =
      values_at(Evaluator(table, named("X_n,X_He4,X_Lambda,X_Xi-_only,X_anti_Xi-,X_s,X_set999,X_e")), at);
  CHECK_THAT(
      parts,
      Catch::Matchers::Approx(std::vector{0.5, 0.2, 0.1, 0.06, -0.01, 0.03, 0.12, 0.0}).epsilon(1e-10));
  CHECK(values_at(Evaluator(table, named("n_s")), at)[0] == Approx(0.4 * (-0.1 - 2 * 0.05 - 0.09 + 0.004)));
  CHECK(values_at(Evaluator(table_of_particles({{"n", 1}}), named("n_s")), at)[0] == 0);
  CHECK_THROWS_WITH(Evaluator(table, named("X_p")), Contains("has no Y_p"));
  CHECK_THROWS_WITH(Evaluator(table_of_particles({}), named("n_s")), Contains("lists no particles"));
  CHECK_THROWS_WITH(Evaluator(table_of_particles({{"777", 0.1}}), named("n_s")), Contains("particle 777"));
  CHECK_THROWS_WITH(Evaluator(table, named("mu_777")), Contains("no particle 777"));

  const std::vector<Quantity> further = table.further_quantities();
  CHECK(values_at(Evaluator(table, further), at).size() == 2 + 7 + 7 + 1);
  for (const Quantity quantity : further) CHECK(parse_quantity(label(quantity).name) == quantity);
}

TEST_CASE("the particles' chemical potentials balance their reactions") {
  const Table table = table_of_particles({});
  const auto potential = [&table](const std::string& particle) {
    return values_at(Evaluator(table, named("mu_" + particle)), {3, 0.4, 0.2})[0];
  };
  CHECK(potential("p") == Approx(potential("n") - 50));
  CHECK(potential("He4") == Approx(2 * potential("n") + 2 * potential("p")));
  CHECK(2 * potential("u") + potential("d") == Approx(potential("p")));
  CHECK(potential("Sigma-") + potential("p") == Approx(2 * potential("n")));
  CHECK(potential("pi-") == Approx(50));
  CHECK(potential("mu") == Approx(potential("e")));
  CHECK(potential("anti_e") == Approx(-potential("e")));
  CHECK(potential("photon") == 0);
  const Table bare = ToyMatter{star_matter().terms, false}.table(toy_axes(3, 3, 3));
  CHECK(std::isnan(values_at(Evaluator(bare, named("mu_mu")), {3, 0.4, 0.2})[0]));
}

TEST_CASE("quantities in cgs and kelvin obey the relations that define them") {
  for (const char* choice : {"cgs", "kelvin", "cgs,kelvin", "nuclear"}) {
    const OutputUnits units = parse_output_units(choice);
    const auto of = [&units](const char* name) { return units.of(parse_quantity(name)).factor; };
    const double temperature = units.of_coordinate(temperature_axis).factor;
    const double density = units.of_coordinate(density_axis).factor;
    const double energy = of("mu_b");
    const std::vector products{of("p") / (density * energy),
                               of("beta_v") * temperature / of("p"),
                               of("alpha_p") * temperature,
                               of("kappa_s") * of("p"),
                               of("df_dt") * temperature / energy,
                               of("d2f_dt2") * temperature / of("df_dt"),
                               of("d2f_dt_dn") * density / of("df_dt"),
                               of("d2f_dt_dy") / of("df_dt"),
                               of("d2f_dn2") * density / of("df_dn"),
                               of("df_dn") * density / energy,
                               of("dp_de_per_baryon") / density,
                               of("n_s") / density,
                               of("c_v")};
    CHECK_THAT(products, Catch::Matchers::Approx(std::vector(products.size(), 1.0)).epsilon(1e-13));
    for (const Quantity quantity : standard_quantities()) CHECK(units.of(quantity).factor > 0);
  }
  const OutputUnits both{true, true};
  CHECK(both.of_coordinate(temperature_axis).factor == Approx(1.160451812e10).epsilon(1e-9));
  CHECK(both.of(parse_quantity("e")).factor * both.of(parse_quantity("cs2")).factor ==
        Approx(1.602176634e33).epsilon(1e-13));
  CHECK(both.of(parse_quantity("beta_v")).name == "erg cm^-3 K^-1");
  CHECK_THROWS_WITH(parse_output_units("si"), Contains("cgs,kelvin"));
}

TEST_CASE("a sinh axis is even at first and logarithmic at last") {
  for (const double step : {1e-3, 0.092, 2.0}) {
    const auto exact = [step](double index) { return 0.1 * std::sinh(step * index) / std::sinh(step); };
    const std::vector<double> axis = sinh_axis(0.1, exact(80), 80);
    REQUIRE(axis.size() == 80);
    for (std::size_t place = 0; place < axis.size(); ++place)
      CHECK(axis[place] == Approx(exact(static_cast<double>(place) + 1)).epsilon(1e-12));
  }
  CHECK_THAT(sinh_axis(0.1, 0.3, 3), Catch::Matchers::Approx(std::vector{0.1, 0.2, 0.3}).epsilon(1e-13));
  CHECK(sinh_axis(1e-300, 1e300, 3)[1] == Approx(1).epsilon(1e-10));
  CHECK_THROWS_WITH(sinh_axis(1, 5, 10), Contains("end at 10 or above"));
  CHECK_THROWS_AS(sinh_axis(0, 5, 3), InputError);
}
