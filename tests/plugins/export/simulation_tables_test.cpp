// Exports of whole tables read back, and the real tables of simulation codes.
#include <eostar/check.hpp>
#include <eostar/evaluator.hpp>
#include <eostar/export.hpp>
#include <eostar/generate.hpp>
#include <eostar/load.hpp>
#include <eostar/sequence.hpp>
#include "base/strings.hpp"
#include "support/catch.hpp"
#include "support/files.hpp"
#include "support/hdf5.hpp"
#include "table/table_data.hpp"

#include <cmath>
#include <random>

namespace eostar::testing {
namespace {

std::vector<ExportFormat> whole_table_formats() {
  using enum ExportFormat;
#ifdef EOSTAR_HAS_HDF5
  return {athtab, compose, pycompose, spectre, stellarcollapse};
#else
  return {athtab, compose};
#endif
}

/// Skyrme matter on an even grid, with random nuclei and one named field.
Table random_even_table(std::mt19937& random) {
  const auto draw = [&random](double lowest, double highest) {
    return std::uniform_real_distribution(lowest, highest)(random);
  };
  const auto axis = [&](double first, double step, bool is_logarithmic) {
    std::vector<double> values(3 + random() % 4, first);
    for (std::size_t index = 1; index < values.size(); ++index)
      values[index] = is_logarithmic ? values[index - 1] * step : values[index - 1] + step;
    return values;
  };
  GenerateOptions options{.threads = 1};
  options.temperatures = axis(draw(0.5, 5), 1.6, true);
  options.densities = axis(draw(0.17, 0.25), 1.25, true);
  options.charge_fractions = axis(draw(0.01, 0.1), 0.07, false);
  TableData data = generate_table(random() % 2 == 0 ? "sly4" : "skms", options).data();
  std::erase_if(data.columns, [](const Column& column) { return column.kind == ColumnKind::additional; });
  const auto add = [&](ColumnKind kind, int index, double lowest, double highest) {
    auto& values =
        data.columns.emplace_back(Column{kind, index, LargeArray<double>(data.nodes.size())}).values;
    for (double& value : values) value = draw(lowest, highest);
  };
  add(ColumnKind::fraction, 4002, 0.01, 0.1);
  add(ColumnKind::set_fraction, 999, 1e-3, 2e-3);
  add(ColumnKind::set_mass, 999, 50, 90);
  add(ColumnKind::set_charge, 999, 20, 40);
  add(ColumnKind::additional, 1, -5, 5);
  data.additional_names = {"dU"};
  return make_table(std::move(data));
}

/// The largest difference in the quantities at the nodes, and in the nodes themselves, relative to at least
/// 1e-3.
double largest_node_difference(const Table& source, const Table& copy,
                               const std::vector<Quantity>& quantities) {
  REQUIRE(copy.data().nodes.size() == source.data().nodes.size());
  const auto at_node = [&quantities](const Table& table, const Evaluator& evaluator, std::size_t node) {
    const auto place = table.data().node_place(node);
    const TablePoint point{table.axis(0)[place[0]], table.axis(1)[place[1]], table.axis(2)[place[2]]};
    std::vector<double> values(quantities.size());
    static_cast<void>(evaluator.evaluate(point, values));
    values.insert(values.end(), {point.thermal, point.density, point.charge_fraction});
    return values;
  };
  const Evaluator of_source(source, quantities);
  const Evaluator of_copy(copy, quantities);
  double largest = 0;
  for (std::size_t node = 0; node < source.data().nodes.size(); ++node) {
    const std::vector<double> expected = at_node(source, of_source, node);
    const std::vector<double> found = at_node(copy, of_copy, node);
    for (std::size_t index = 0; index < found.size(); ++index) {
      const double difference = std::abs(found[index] - expected[index]) / (std::abs(expected[index]) + 1e-3);
      if (!(difference <= largest) && !std::isnan(largest)) largest = difference;
    }
  }
  return largest;
}

std::vector<Quantity> quantities_called(std::string_view names) {
  std::vector<Quantity> quantities;
  for (const std::string_view name : split(names, ',')) quantities.push_back(parse_quantity(name));
  return quantities;
}

}  // namespace

TEST_CASE("Resampled mass fractions stay between 0 and 1, keep their sum, and are counted") {
  const ScratchFolder scratch;
  GenerateOptions options{.threads = 1};
  options.temperatures = {1, 2, 3, 4, 5, 6, 7, 8};
  options.densities = {0.2, 0.3, 0.45};
  options.charge_fractions = {0.3, 0.4, 0.5};
  TableData data = generate_table("sly4", options).data();
  data.columns = {{ColumnKind::fraction, 10, {}},
                  {ColumnKind::set_fraction, 999, {}},
                  {ColumnKind::set_mass, 999, {}},
                  {ColumnKind::set_charge, 999, {}}};
  for (std::size_t node = 0; node < data.nodes.size(); ++node) {
    const bool is_bound = data.node_place(node)[temperature_axis] < 4;
    const std::array<double, 4> values{is_bound ? 0.0 : 1.0, is_bound ? 0.02 : 0.0, 50, 20};
    for (std::size_t place = 0; place < 4; ++place) data.columns[place].values.push_back(values[place]);
  }
  const Table table = make_table(std::move(data));
  for (const ExportFormat format : whole_table_formats()) {
    if (format == ExportFormat::compose || format == ExportFormat::pycompose)
      continue;  // They keep the grid.
    const std::string path = scratch.path(std::string(to_string(format)));
    const ExportReport report = export_table(table, format, path);
    CHECK(std::ranges::count(report.diagnostics, "composition", &Diagnostic::kind) == 1);
    const Table copy = load_table(path);
    const auto& neutrons = copy.data().find(ColumnKind::fraction, 10)->values;
    const auto& nuclei = copy.data().find(ColumnKind::set_fraction, 999)->values;
    for (std::size_t node = 0; node < neutrons.size(); ++node) {
      CHECK((neutrons[node] >= 0 && neutrons[node] <= 1 && nuclei[node] >= 0));
      CHECK(neutrons[node] + 50 * nuclei[node] == Approx(1).epsilon(1e-8));
    }
  }
}

TEST_CASE("An export does not pass off a missing mu_q as data") {
  const ScratchFolder scratch;
  std::mt19937 random(2);
  TableData data = random_even_table(random).data();
  for (Node& node : data.nodes) node.values[slot::charge_potential] = 0;
  const Table table = make_table(std::move(data));
  const auto mention = [](const std::vector<Diagnostic>& diagnostics, std::string_view words) {
    return std::ranges::any_of(diagnostics,
                               [&](const Diagnostic& own) { return contains(own.message, words); });
  };
  for (const ExportFormat format : whole_table_formats()) {
    const std::string path = scratch.path(std::string(to_string(format)));
    CHECK(mention(export_table(table, format, path).diagnostics, "gives no mu_q"));
    if (format == ExportFormat::pycompose)
      CHECK(mention(load_table(path).provenance().diagnostics, "quantities: mu_q is"));
  }
}

TEST_CASE("Each export of a whole table reads back to its source at the nodes, also through another") {
  const auto seed = GENERATE(range(0U, 4U));
  std::mt19937 random(seed);
  const Table source = random_even_table(random);
  const std::vector<Quantity> common =
      quantities_called("p,e,s,f_per_baryon,mu_b,mu_q,mu_l,Y_n,Y_p,Y_He4,Y_set999,A_set999,Z_set999");
  const auto converted = [&random](const Table& table, ExportFormat format, const std::string& path) {
    TableExportOptions options{.threads = 1};
    if (format != ExportFormat::compose && format != ExportFormat::spectre && random() % 2 == 0)
      options.mass_per_baryon = std::uniform_real_distribution(920.0, 940.0)(random);
    export_table(table, format, path, options);
    Table copy = load_table(path, {.strict = true, .threads = 1});
    CHECK(copy.provenance().format == to_string(format));
    return copy;
  };
  for (const ExportFormat first : whole_table_formats()) {
    INFO("seed " << seed << ", " << to_string(first));
    const ScratchFolder scratch;
    const Table copy = converted(source, first, scratch.path("first"));
    CHECK(largest_node_difference(source, copy, common) < 1e-10);
    CHECK(check_eos(scratch.path("first")).provenance.format == to_string(first));
    if (first != ExportFormat::stellarcollapse) {
      CHECK(largest_node_difference(source, copy, source.stored_quantities()) < 1e-10);
      CHECK(copy.data().additional_names.size() == (first == ExportFormat::compose ? 0 : 1));
      for (const std::string& name : copy.data().additional_names) CHECK(name == "dU");
    }
    for (const ExportFormat second : whole_table_formats()) {
      INFO("then " << to_string(second));
      CHECK(largest_node_difference(source, converted(copy, second, scratch.path(to_string(second))),
                                    common) < 1e-10);
    }
  }
}

TEST_CASE("Nuclei that are absent from part of a table are exported and read back as absent") {
  std::mt19937 random(7);
  TableData data = random_even_table(random).data();
  for (Column& column : data.columns) {
    if (column.index == 999) std::fill_n(column.values.begin(), data.stride(temperature_axis), 0);
  }
  const Table source = make_table(std::move(data));
  for (const ExportFormat format : whole_table_formats()) {
    INFO(to_string(format));
    const ScratchFolder scratch;
    export_table(source, format, scratch.path("copy"));
    const Table copy = load_table(scratch.path("copy"), {.strict = true});
    CHECK(largest_node_difference(source, copy, quantities_called("Y_set999")) < 1e-10);
    CHECK(copy.data().find(ColumnKind::set_mass, 999)->values[0] == 0);
  }
}

TEST_CASE("The reduced SFHo of AthenaK gives the star of an independent solver", "[shared]") {
  NEEDS_SHARED_FOLDER();
  const Sequence reduced = solve_sequence(load_barotrope(shared_path("tables/wild/SFHo_reduced.athtab")));
  CHECK(reduced.summary().maximum.value().mass_msun == Approx(1.9946).margin(0.0486));
  CHECK(reduced.at_mass(1.4).at(0).radius_km == Approx(11.900).margin(0.035));
  CHECK(reduced.at_mass(1.4).at(0).lambda == Approx(330.91).margin(11.71));
}

TEST_CASE("AthenaK's cold SFHo gives the star of CompOSE's own slice", "[shared]") {
  NEEDS_SHARED_FOLDER();
  const Sequence cold = solve_sequence(load_barotrope(shared_path("tables/wild/SFHo_T0.1_beta.athtab")));
  const Sequence slice = solve_sequence(load_barotrope(shared_path("tables/ns/SFHo")));
  CHECK(cold.summary().maximum.value().mass_msun ==
        Approx(slice.summary().maximum.value().mass_msun).margin(1e-3));
  CHECK(cold.at_mass(1.4).at(0).baryon_mass_msun ==
        Approx(slice.at_mass(1.4).at(0).baryon_mass_msun).margin(1e-3));
  CHECK(cold.at_mass(1.4).at(0).radius_km == Approx(slice.at_mass(1.4).at(0).radius_km).margin(0.02));
}

#ifdef EOSTAR_HAS_HDF5

TEST_CASE("An export says what its format has no place for, and SpECTRE's has the types that it checks") {
  std::mt19937 random(1);
  const Table table = random_even_table(random);
  const ScratchFolder scratch;
  const auto messages = [&](ExportFormat format) {
    std::string text;
    for (const Diagnostic& diagnostic :
         export_table(table, format, scratch.path(to_string(format))).diagnostics)
      text += diagnostic.message;
    return text;
  };
  CHECK_THAT(messages(ExportFormat::stellarcollapse),
             Catch::Contains("no place for") && Catch::Contains("dU"));
  CHECK_THAT(messages(ExportFormat::compose), Catch::Contains("in order: dU"));
  CHECK_THAT(messages(ExportFormat::spectre), !Catch::Contains("dU"));
  const auto objects = read_hdf5(scratch.path("spectre"));
  const auto& attributes = objects.at("table.eos").attributes;
  CHECK(attributes.at("independent variable names").text ==
        "number density\ntemperature\nelectron fraction\n");
  CHECK(attributes.at("number of points").type == "int64");
  CHECK(attributes.at("number of points").values[0] == static_cast<double>(table.densities().size()));
  CHECK(attributes.at("uses log spacing").type == "int16");
  CHECK(objects.at("table.eos/pressure").shape == std::vector{table.data().nodes.size()});
  CHECK_THROWS_WITH(
      export_table(table, ExportFormat::spectre, scratch.path("other"), {.mass_per_baryon = 930}),
      Catch::Contains("SpECTRE takes the neutron mass"));
}

TEST_CASE("Real stellarcollapse tables have the p and e that their own readers find", "[shared]") {
  NEEDS_SHARED_FOLDER();
  const auto [name, mass] = GENERATE(table<const char*, double>(
      {{"wild/StellarCollapse2017Sample.h5", 939.56542052},
       {"other/stellarcollapse/Hempel_SFHoEOS_rho222_temp180_ye60_version_1.1_20120817_simple.h5",
        931.49410242}}));
  const std::string path = shared_path(std::string("tables/") + name);
  const Table table = load_table(path);
  const auto file = read_hdf5(path);
  const std::size_t place = (table.temperatures().size() + 1) * table.densities().size() + 1;
  const auto stored = [&](const char* field) { return file.at(field).values.at(place); };
  const double rho = std::pow(10, file.at("logrho").values[1]) / 1.78266192163e12;
  const double eps =
      (std::pow(10, stored("logenergy")) - file.at("energy_shift").values[0]) / 8.987551787368e20;
  std::array<double, 5> found{};
  const TablePoint point{table.temperatures()[1], table.densities()[1], table.charge_fractions()[1]};
  static_cast<void>(Evaluator(table, quantities_called("p,e,mu_l,mu_e,Y_n")).evaluate(point, found));
  CHECK(point.density / (rho / mass) == Approx(1).epsilon(1e-10));
  CHECK(found[0] * 1.602176634e33 == Approx(std::pow(10, stored("logpress"))).epsilon(1e-10));
  CHECK(found[1] / rho - 1 == Approx(eps).epsilon(1e-8));
  CHECK(found[2] == Approx(stored("munu")).epsilon(1e-10));
  CHECK(found[3] == Approx(stored("mu_e")).epsilon(1e-10));
  CHECK(found[4] == Approx(stored("Xn")).epsilon(1e-10));
  // Both samples were cut down without their energy shift.
  CHECK_THROWS_WITH(load_table(path, {.strict = true}), Catch::Contains("forbids"));
}

TEST_CASE("SpECTRE's DD2 has its own pressures, and obeys the Euler relation", "[shared]") {
  NEEDS_SHARED_FOLDER();
  const std::string path = shared_path("tables/wild/dd2_unit_test.h5");
  const Table table = load_table(path, {.strict = true});
  const Evaluator evaluator(table, quantities_called("p,error_e_relative"));
  std::array<double, 2> found{};
  static_cast<void>(evaluator.evaluate({0.1, std::cbrt(1e-12 * 10 * 10), 0.6}, found));
  CHECK(found[0] / read_hdf5(path).at("dd2.eos/pressure").values[5] == Approx(1).epsilon(1e-9));
  CHECK(std::abs(found[1]) < 1e-7);
}

TEST_CASE("Real files that give no star say why", "[shared]") {
  NEEDS_SHARED_FOLDER();
  const auto load = [](const char* name) {
    return load_barotrope(shared_path(std::string("tables/wild/") + name));
  };
  CHECK_THROWS_WITH(load("reprimand.eos.h5"),
                    Catch::Contains("RePrimAnd") && Catch::Contains("to convert it"));
  CHECK_THROWS_WITH(load("eos_middle.xlsx"), Catch::Contains("Excel") && Catch::Contains("to convert it"));
  CHECK_THROWS_AS(solve_sequence(load("simple_table.h5")), Error);
}

#endif

}  // namespace eostar::testing
