#include <eostar/generate.hpp>
#include <eostar/slice.hpp>
#include "allocations.hpp"
#include "support/catch.hpp"
#include "support/stars.hpp"
#include "table/coarse_grid.hpp"
#include "toy_matter.hpp"

#include <algorithm>
#include <cmath>

using namespace eostar;
using namespace eostar::testing;

namespace {

constexpr EvaluatorOptions in_logarithms{.scheme = InterpolationScheme::log};

/// Degenerate matter and radiation, with a positive pressure everywhere.
ToyMatter radiating_matter() {
  return {{{300, 0, 1.8, 0},
           {100, 0, 0.7, 0},
           {450, 0, 1.0 / 3, 4.0 / 3},
           {-0.005, 2, -2.0 / 3, 0},
           {-1e-7, 4, -1, 0}}};
}

/// Three densities and twelve temperatures to a decade.
Axes coarse_axes() { return {log_axis(0.1, 100, 37), log_axis(1e-12, 1, 37), log_axis(0.1, 0.5, 6)}; }

Axes from_zero_temperature(Axes axes) {
  axes[temperature_axis].insert(axes[temperature_axis].begin(), 0);
  return axes;
}

Table without_node(TableData data, const std::array<std::size_t, 3>& place) {
  data.nodes[data.node_index(place[0], place[1], place[2])] = {};
  return make_table(std::move(data));
}

/// The largest relative errors of p and S at random points.
double worst_error(const ToyMatter& matter, const Evaluator& evaluator, const Axes& region) {
  std::mt19937 random(11);
  double worst = 0;
  for (int trial = 0; trial < 300; ++trial) {
    const Coordinates at = random_point(region, random);
    const auto values = values_at(evaluator, at);
    worst = std::max({worst, relative_error(values[0], matter.pressure(at)),
                      relative_error(values[1], matter.entropy(at))});
  }
  return worst;
}

std::optional<Diagnostic> warning_at(const Table& table, const char* names, const TablePoint& point,
                                     const EvaluatorOptions& options = {}) {
  return coarse_grid_warning(Evaluator(table, named(names), options), 1,
                             [&point](std::size_t) { return point; });
}

}  // namespace

TEST_CASE("the log scheme gives radiation and all its derivatives exactly, at one node to a decade") {
  const ToyMatter radiation{{{-1e-7, 4, -1, 0}}};
  const Axes axes{log_axis(0.1, 1000, 5), log_axis(1e-12, 1e-6, 7), {0.1, 0.5}};
  std::mt19937 random(3);
  for (const int order : {1, 2, 3}) {
    const Evaluator evaluator(radiation.table(axes),
                              named("p,s,e,gamma_1,df_dt,df_dn,d2f_dt2,d2f_dt_dn,d2f_dn2"),
                              {.order = {order, order, order}, .scheme = InterpolationScheme::log});
    for (int trial = 0; trial < 50; ++trial) {
      const Coordinates at = random_point(axes, random);
      const auto slope = [&](std::array<int, 3> orders) { return radiation.free_energy(at, orders); };
      const std::vector exact{radiation.pressure(at),
                              radiation.entropy(at),
                              radiation.energy_density(at),
                              4.0 / 3,
                              slope({1, 0, 0}),
                              slope({0, 1, 0}),
                              slope({2, 0, 0}),
                              slope({1, 1, 0}),
                              slope({0, 2, 0})};
      const auto values = values_at(evaluator, at);
      for (std::size_t place = 0; place < exact.size(); ++place)
        CHECK(relative_error(values[place], exact[place]) < 1e-10);
    }
  }
}

TEST_CASE("on a coarse grid the log scheme is right in mid-cell, where the manual's is not") {
  const ToyMatter matter = radiating_matter();
  const Table table = matter.table(coarse_axes());
  CHECK(worst_error(matter, Evaluator(table, named("p,s"), in_logarithms), coarse_axes()) < 0.01);
  CHECK(worst_error(matter, Evaluator(table, named("p,s")), coarse_axes()) > 0.3);
}

TEST_CASE("the log scheme converges with the fifth power of the spacing, also through a zero of p") {
  const ToyMatter bound{{{300, 0, 1.8, 0}, {-150, 0, 0.7, 0}, {-0.01, 2, -2.0 / 3, 0}}};
  const auto mean_error = [&](std::size_t points) {
    const Axes axes{log_axis(1, 4, points), log_axis(0.1, 0.4, points), {0.5}};
    const Evaluator evaluator(bound.table(axes), named("p"), in_logarithms);
    std::mt19937 random(4);
    double sum = 0;
    for (int trial = 0; trial < 300; ++trial) {
      const Coordinates at = random_point(axes, random);
      sum += std::abs(values_at(evaluator, at)[0] - bound.pressure(at));
    }
    return sum / 300;
  };
  REQUIRE(bound.pressure({2, 0.1, 0.5}) * bound.pressure({2, 0.4, 0.5}) < 0);
  CHECK(std::log2(mean_error(41) / mean_error(161)) / 2 > 4.5);
  CHECK(mean_error(41) < 1e-5);
}

TEST_CASE("a pressure that starts just above zero does not make the log scheme ring") {
  // p vanishes at n_b = 0.25.
  const ToyMatter bag{{{400, 0, 1, 0}, {25, 0, -1, 0}}};
  const Axes axes{{{0}, log_axis(0.25 + 1e-12, 1.5, 60), {0}}};
  const Evaluator evaluator(bag.table(axes), named("p"), in_logarithms);
  for (const double density : {0.252, 0.26, 0.27, 0.3, 0.5})
    CHECK(relative_error(values_at(evaluator, {0, density, 0})[0], bag.pressure({0, density, 0})) < 1e-3);
}

TEST_CASE("the derivatives of the log scheme are those of its values") {
  const Axes axes = toy_axes(6, 7, 6);
  const Axes region{{{0.1, 29}, {0.06, 0.9}, {0.02, 0.45}}};
  // By the axis: the places of a slope of F, and of that slope's own three slopes.
  constexpr std::array<std::array<std::size_t, 4>, 3> places{{{1, 2, 3, 4}, {5, 3, 6, 7}, {8, 4, 7, 9}}};
  const Evaluator evaluator(
      star_matter().table(from_zero_temperature(axes)),
      named("f_scaled,df_dt,d2f_dt2,d2f_dt_dn,d2f_dt_dy,df_dn,d2f_dn2,d2f_dn_dy,df_dy,d2f_dy2"),
      in_logarithms);
  std::mt19937 random(5);
  for (int trial = 0; trial < 40; ++trial) {
    const Coordinates at = random_point(region, random);
    const auto values = values_at(evaluator, at);
    for (std::size_t axis = 0; axis < 3; ++axis) {
      Coordinates below = at;
      Coordinates above = at;
      below[axis] *= 1 - 1e-5;
      above[axis] *= 1 + 1e-5;
      const auto lower = values_at(evaluator, below);
      const auto upper = values_at(evaluator, above);
      const auto slope = [&](std::size_t place) { return (upper[place] - lower[place]) / (2e-5 * at[axis]); };
      CHECK(values[places[axis][0]] == Approx(ToyMatter::mass * slope(0)).epsilon(1e-6).margin(1e-5));
      for (std::size_t other = 0; other < 3; ++other)
        CHECK(values[places[axis][1 + other]] == Approx(slope(places[other][0])).epsilon(1e-5).margin(1e-5));
    }
  }
}

TEST_CASE("the log scheme gives the nodes of any shape exactly, whatever their signs") {
  std::mt19937 random(6);
  const Axes whole = toy_axes(7, 8, 4);
  for (const Axes& axes : {whole, from_zero_temperature(whole), from_zero_temperature(toy_axes(1, 3, 2)),
                           toy_axes(1, 8, 1), Axes{{{0}, {0, 0.1, 0.2}, {0, 0.5}}}}) {
    TableData data = ToyMatter().data(axes);
    for (Node& node : data.nodes)
      std::generate_n(node.values.begin(), slot::count,
                      [&] { return std::uniform_real_distribution<>(-1, 1)(random); });
    const Evaluator evaluator(make_table(data), named("s,e_scaled"), in_logarithms);
    std::size_t wrong = 0;
    for (std::size_t node = 0; node < data.nodes.size(); ++node) {
      const auto place = data.node_place(node);
      const auto& stored = data.nodes[node].values;
      const auto values = values_at(evaluator, {axes[0][place[0]], axes[1][place[1]], axes[2][place[2]]});
      wrong += values == std::vector{stored[slot::entropy], stored[slot::energy]} ? 0 : 1;
    }
    CHECK(wrong == 0);
  }
}

TEST_CASE("the log scheme holds from T = 0 on, and is continuous at the first temperature above it") {
  const ToyMatter matter = radiating_matter();
  const Axes axes = from_zero_temperature(coarse_axes());
  TableData data = matter.data(axes);
  Column column{ColumnKind::fraction, 11, {}};
  const auto fraction = [](double density, double charge) { return charge + 0.001 * std::log(density); };
  for (std::size_t node = 0; node < data.nodes.size(); ++node) {
    const auto place = data.node_place(node);
    column.values.push_back(fraction(axes[1][place[1]], axes[2][place[2]]) * (place[0] > 5 ? 2 : 1));
  }
  data.columns.push_back(std::move(column));
  const Evaluator evaluator(make_table(std::move(data)), named("p,s,Y_p,kappa_t"), in_logarithms);
  CHECK(worst_error(matter, evaluator, {{{0.03, 0.3}, {1e-7, 1}, {0.1, 0.5}}}) < 0.01);

  const Coordinates cold{0, 1.5e-9, axes[charge_axis][3]};
  const auto values = values_at(evaluator, cold);
  CHECK(relative_error(values[0], matter.pressure(cold)) < 1e-4);
  CHECK(values[1] == 0);
  CHECK(values[2] == Approx(fraction(cold[1], cold[2])).epsilon(1e-12));
  CHECK(values[3] * values[0] == Approx(0.75).epsilon(1e-3));  // as p goes with n_b^(4/3)
  CHECK(values_at(evaluator, {axes[0][5], cold[1], cold[2]})[2] == Approx(values[2]).epsilon(1e-12));
  CHECK(values_at(evaluator, {axes[0][6], cold[1], cold[2]})[2] == Approx(2 * values[2]).epsilon(1e-12));
  const auto below = values_at(evaluator, {0.1 * (1 - 1e-13), 1.5e-9, 0.23});
  CHECK_THAT(below, Catch::Matchers::Approx(values_at(evaluator, {0.1, 1.5e-9, 0.23})).epsilon(1e-10));
}

TEST_CASE("the log scheme keeps the thermal part of degenerate matter on an even or a sinh axis of T") {
  const ToyMatter matter = radiating_matter();
  std::mt19937 random(8);
  const Axes even{sinh_axis(2, 60, 30), log_axis(0.01, 1, 25), {0.2}};
  const Axes bent{sinh_axis(2, 60, 20), even[1], {0.2}};
  for (const Axes& axes : {even, from_zero_temperature(even), from_zero_temperature(bent),
                           Axes{{{2, 4, 6, 8, 10}, even[1], {0.2}}}}) {
    const Table table = matter.table(axes);
    const Evaluator evaluator(table, named("beta_v,c_v,e_scaled"), in_logarithms);
    const Evaluator back(table, {}, {.thermal = Thermal::scaled_energy, .scheme = InterpolationScheme::log});
    for (int trial = 0; trial < 60; ++trial) {
      const Coordinates at = random_point({{{2, axes[0].back()}, even[1], {0.2}}}, random);
      const auto values = values_at(evaluator, at);
      CAPTURE(at);
      CHECK(relative_error(values[0], at[1] * at[1] * matter.free_energy(at, {1, 1, 0})) < 0.01);
      CHECK(relative_error(values[1], -at[0] * matter.free_energy(at, {2, 0, 0})) < 0.01);
      CHECK(outcome_at(back, {values[2], at[1], at[2]}).temperature == Approx(at[0]).epsilon(1e-8));
    }
  }
}

TEST_CASE("the log scheme keeps a small thermal pressure between coarse densities") {
  // The cold pressure stiffens at saturation, and the thermal share falls by 1e4 over the last nodes.
  const ToyMatter matter{{{600, 0, 2.2, 0}, {15, 0, 1.0 / 3, 0}, {-0.01, 2, -2.0 / 3, 0}}};
  const Axes axes{log_axis(0.1, 100, 37), log_axis(1e-4, 1, 14), {0.1}};
  for (const Axes& own : {axes, from_zero_temperature(axes)}) {
    const Table table = matter.table(own);
    const Evaluator evaluator(table, named("beta_v,p"), in_logarithms);
    const Evaluator back(table, {}, {.thermal = Thermal::pressure, .scheme = InterpolationScheme::log});
    for (const double density : {0.17, 0.4, 0.7, 0.85}) {
      for (const double temperature : {0.3, 1.0, 3.0, 10.0}) {
        const Coordinates at{temperature, density, 0.1};
        CAPTURE(at);
        const auto values = values_at(evaluator, at);
        CHECK(relative_error(values[0], density * density * matter.free_energy(at, {1, 1, 0})) < 0.02);
        CHECK(outcome_at(back, {values[1], density, 0.1}).temperature == Approx(temperature).epsilon(1e-6));
        CHECK(!warning_at(table, "beta_v", {temperature, density, 0.1}, in_logarithms));
      }
    }
  }
}

TEST_CASE("with the log scheme, a pressure that has a zero rises from T = 0 as T^2") {
  const ToyMatter bound{{{300, 0, 1.8, 0}, {-150, 0, 0.7, 0}, {-0.01, 2, -2.0 / 3, 0}}};
  const Evaluator evaluator(
      bound.table(from_zero_temperature({sinh_axis(0.1, 50, 20), log_axis(1e-4, 1, 25), {0.3}})),
      named("beta_v"), in_logarithms);
  for (const double temperature : {0.0, 0.05, 0.1}) {
    const Coordinates at{temperature, 0.16, 0.3};
    CHECK(values_at(evaluator, at)[0] ==
          Approx(0.0256 * bound.free_energy(at, {1, 1, 0})).epsilon(0.01).margin(1e-6));
  }
}

TEST_CASE("the log scheme warns of a thermal pressure that changes its sign between coarse densities") {
  const ToyMatter matter{{{600, 0, 2, 0}, {-0.01, 2, -2.0 / 3, 0}, {-0.05, 2, 2, 0}}};
  const Table table = matter.table({log_axis(0.1, 30, 30), log_axis(1e-3, 1, 8), {0.1}});
  CHECK(warning_at(table, "beta_v", {3, 0.4, 0.1}, in_logarithms).value().kind == "resolution");
  CHECK(!warning_at(table, "beta_v", {3, table.densities()[5], 0.1}, in_logarithms));
}

TEST_CASE("the log scheme finds again the temperature of its own values") {
  const Axes axes = from_zero_temperature(toy_axes(8, 7, 8));
  const TableData data = star_matter().data(axes);
  const Axes region{{{0.2, 30}, {0.05, 1}, {0.01, 0.5}}};
  const std::array kinds{Thermal::entropy, Thermal::energy_density, Thermal::scaled_energy,
                         Thermal::pressure};
  std::mt19937 random(7);
  for (const Table& table : {make_table(data), without_node(data, {3, 0, 0})}) {
    for (const bool beta : {false, true}) {
      const Evaluator forward(table, named("s,e,e_scaled,p,mu_l"),
                              {.beta_equilibrium = beta, .scheme = InterpolationScheme::log});
      for (std::size_t trial = 0; trial < 40; ++trial) {
        const Coordinates at = random_point(region, random);
        if (outcome_at(forward, at).status != PointStatus::ok) continue;
        const auto values = values_at(forward, at);
        const Evaluator back(
            table, {},
            {.thermal = kinds[trial % 4], .beta_equilibrium = beta, .scheme = InterpolationScheme::log});
        CAPTURE(at, trial, beta);
        CHECK(outcome_at(back, {values[trial % 4], at[1], at[2]}).temperature == Approx(at[0]).epsilon(1e-6));
        CHECK((!beta || std::abs(values[4]) < 1e-8));
      }
    }
  }
}

TEST_CASE("the log scheme names the cause of a point without values, and does not allocate") {
  const auto status = [](const Table& table, Thermal thermal, const Coordinates& at) {
    return outcome_at(Evaluator(table, named("p"), {.thermal = thermal, .scheme = InterpolationScheme::log}),
                      at)
        .status;
  };
  const Axes axes = toy_axes(8, 7, 8);
  const Table from_zero = without_node(star_matter().data(from_zero_temperature(axes)), {8, 0, 0});
  for (const Table& table : {star_matter().table(axes), from_zero,
                             star_matter().table(from_zero_temperature(toy_axes(1, 7, 8)))}) {
    CHECK(status(table, Thermal::temperature, {-1, 0.3, 0.2}) == PointStatus::temperature_out_of_range);
    CHECK(status(table, Thermal::temperature, {31, 0.3, 0.2}) == PointStatus::temperature_out_of_range);
    CHECK(status(table, Thermal::temperature, {2, 0, 0.2}) == PointStatus::density_out_of_range);
    CHECK(status(table, Thermal::entropy, {-1, 0.3, 0.2}) == PointStatus::thermal_below);
    CHECK(status(table, Thermal::entropy, {1e300, 0.3, 0.2}) == PointStatus::thermal_above);
  }
  CHECK(status(from_zero, Thermal::temperature, {29, 0.051, 0.011}) == PointStatus::missing_point);

  const Evaluator nested(
      from_zero, named("cs2"),
      {.thermal = Thermal::entropy, .beta_equilibrium = true, .scheme = InterpolationScheme::log});
  std::array<double, 1> value{};
  const std::size_t before = allocation_count();
  const std::array outcomes{nested.evaluate({0, 0.2}, value), nested.evaluate({0.01, 0.2}, value),
                            nested.evaluate({1, 0.2}, value)};
  const std::size_t after = allocation_count();
  CHECK(after == before);
  CHECK(outcomes[0].temperature == 0);
  CHECK((outcomes[1].temperature > 0 && outcomes[1].temperature < 1 && outcomes[2].temperature > 1));
}

TEST_CASE("a grid is called too coarse only where the manual's scheme goes wrong") {
  const ToyMatter matter = radiating_matter();
  const Table table = matter.table(coarse_axes());
  const TablePoint between{30, 1.5e-10, 0.2};
  const Diagnostic warning = warning_at(table, "p", between).value();
  const double manual = values_at(Evaluator(table, named("p")), {30, 1.5e-10, 0.2})[0];
  CHECK((warning.kind == "resolution" && warning.option == "scheme"));
  CHECK(warning.values.at(0).value == Approx(manual / matter.pressure({30, 1.5e-10, 0.2}) - 1).epsilon(0.01));
  CHECK(!warning_at(table, "p", between, in_logarithms));

  const TablePoint on_node{table.temperatures()[30], table.densities()[5], 0.2};
  CHECK(!warning_at(table, "p", on_node));
  CHECK(warning_at(table, "cs2", on_node));
  CHECK(!warning_at(matter.table({log_axis(20, 40, 9), log_axis(1e-10, 2e-10, 9), {0.2}}), "cs2", between));
  const ToyMatter polynomial{{{300, 0, 2, 0}, {100, 0, 1, 0}, {-0.03, 2, 0, 0}, {0.01, 2, 1, 0}}};
  CHECK(!warning_at(polynomial.table({{{5, 10, 20, 40}, {1e-6, 0.1, 0.5, 1, 2}, {0.2}}}), "cs2",
                    {7, 0.01, 0.2}));
}

TEST_CASE("a slice between coarse temperatures warns, and is right in logarithms") {
  const auto is_warned = [](const Table& slice) {
    return std::ranges::count(slice.provenance().diagnostics, "resolution", &Diagnostic::kind) == 1;
  };
  const ToyMatter steep{{{300, 0, 1.8, 0}, {-0.005, 1.5, -0.5, 0}}};
  const Table sparse = steep.table({log_axis(0.01, 100, 5), log_axis(0.1, 1, 10), {0.2}});
  CHECK(is_warned(slice_table(sparse, {.temperature = 30})));
  const Table warm = slice_table(sparse, {.temperature = 30, .scheme = InterpolationScheme::log});
  CHECK((!is_warned(warm) && !is_warned(slice_table(sparse))));
  CHECK(warm.data().nodes[3].values[slot::entropy] ==
        Approx(steep.entropy({30, warm.densities()[3], 0.2})).epsilon(1e-10));
}
