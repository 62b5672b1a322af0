// Simulation tables, written here from analytic matter by the conventions of their codes.
#include <eostar/load.hpp>
#include <eostar/slice.hpp>
#include "base/strings.hpp"
#include "eos/table/toy_matter.hpp"
#include "formats/simulation/simulation_file.hpp"
#include "io/hdf5_file.hpp"
#include "support/catch.hpp"
#include "support/files.hpp"
#include "support/tables.hpp"
#include "table/unstated.hpp"

#include <archive.h>
#include <archive_entry.h>
#include <fmt/format.h>

#include <bit>
#include <cmath>

namespace eostar::testing {
namespace {

using Catch::Contains;
using FieldRule = std::function<double(const Coordinates&)>;
using FieldRules = std::vector<std::pair<std::string, FieldRule>>;
using Order = std::array<std::size_t, 3>;

Axes simulation_axes() { return {log_axis(1, 30, 4), log_axis(0.05, 1, 5), {0.1, 0.2, 0.3}}; }

LargeArray<double> tabulated(const Axes& axes, const Order& order, const FieldRule& rule) {
  LargeArray<double> values;
  Coordinates at{};
  for (const double outer : axes[order[0]]) {
    for (const double middle : axes[order[1]]) {
      for (const double inner : axes[order[2]]) {
        at[order[0]] = outer;
        at[order[1]] = middle;
        at[order[2]] = inner;
        values.push_back(rule(at));
      }
    }
  }
  return values;
}

/// Less the neutron mass.
double toy_baryon_potential(const Coordinates& at) {
  const ToyMatter matter = star_matter();
  return matter.free_energy(at) + matter.pressure(at) / at[1] - at[2] * matter.lepton_potential(at);
}

FieldRules compose_rules() {
  const ToyMatter matter = star_matter();
  constexpr double mass = ToyMatter::mass;
  return {{"Q7", [=](const Coordinates& at) { return matter.energy_density(at) / (at[1] * mass) - 1; }},
          {"Q1", [=](const Coordinates& at) { return matter.pressure(at) / at[1]; }},
          {"Q4", [](const Coordinates& at) { return -100 * at[1] / mass; }},
          {"Q2", [=](const Coordinates& at) { return matter.entropy(at); }},
          {"Q5", [=](const Coordinates& at) { return matter.lepton_potential(at) / mass; }},
          {"Q3", [](const Coordinates& at) { return toy_baryon_potential(at) / mass; }},
          {"Q6", [=](const Coordinates& at) { return matter.free_energy(at) / mass; }}};
}

struct AthtabStyle {
  Order order{density_axis, charge_axis, temperature_axis};
  bool is_single = false, is_big = false;
};

template <class Real>
void append_real(std::string& bytes, Real value, bool is_big) {
  auto digits = std::bit_cast<std::array<char, sizeof(Real)>>(value);
  if (is_big != (std::endian::native == std::endian::big)) std::reverse(digits.begin(), digits.end());
  bytes.append(digits.data(), digits.size());
}

std::string athtab_bytes(const Axes& axes, const FieldRules& rules, const AthtabStyle& style = {}) {
  std::string bytes = fmt::format(
      "<metadatabegin>\nversion=1.0\nendianness={}\nprecision={}\n<metadataend>\n"
      "<scalarsbegin>\nmn={}\n<scalarsend>\n<pointsbegin>\n",
      style.is_big ? "big" : "little", style.is_single ? "single" : "double", ToyMatter::mass);
  for (const std::size_t axis : style.order)
    bytes += fmt::format("{}={}\n", std::array{"t", "nb", "yq"}[axis], axes[axis].size());
  bytes += "<pointsend>\n<fieldsbegin>\n";
  for (const auto& rule : rules) bytes += rule.first + "\n";
  bytes += "<fieldsend>\n";
  const auto append = [&](const auto& values) {
    for (const double value : values) {
      style.is_single ? append_real(bytes, static_cast<float>(value), style.is_big)
                      : append_real(bytes, value, style.is_big);
    }
  };
  for (const std::size_t axis : style.order) append(axes[axis]);
  for (const auto& rule : rules) append(tabulated(axes, style.order, rule.second));
  return bytes;
}

/// At an inner node, whose three indices differ.
Coordinates probe(const Table& table) {
  return {table.temperatures()[2], table.densities()[3], table.charge_fractions()[1]};
}

double probed(const Table& table, std::string_view name) {
  return values_at(Evaluator(table, named(name)), probe(table))[0];
}

void check_toy_matter(const Table& table, double tolerance, double electron_mass = 0) {
  const ToyMatter matter = star_matter();
  const Axes axes = simulation_axes();
  const Coordinates at{axes[0][2], axes[1][3], axes[2][1]};
  const auto near = [tolerance](double value) { return Approx(value).epsilon(tolerance); };
  for (std::size_t axis = 0; axis < 3; ++axis) CHECK(probe(table)[axis] == near(at[axis]));
  CHECK(probed(table, "p") == near(matter.pressure(at)));
  CHECK(probed(table, "e") == near(matter.energy_density(at) - electron_mass * at[1] * at[2]));
  CHECK(probed(table, "s") == near(matter.entropy(at)));
  CHECK(probed(table, "f_per_baryon") ==
        near(ToyMatter::mass + matter.free_energy(at) - electron_mass * at[2]));
  CHECK(probed(table, "mu_b") == near(ToyMatter::mass + toy_baryon_potential(at)));
  CHECK(probed(table, "mu_l") == near(matter.lepton_potential(at)));
  CHECK(probed(table, "mu_q") == near(-100 * at[1]));
  CHECK(table.has_leptons());
}

std::string said(const Provenance& provenance, Severity least = Severity::note) {
  std::string text;
  for (const Diagnostic& diagnostic : provenance.diagnostics)
    text += diagnostic.severity >= least ? diagnostic.message + "\n" : "";
  return text;
}

void add_grid_arrays(ArrayGroup& group, const Axes& axes, const Order& order, const FieldRules& rules) {
  for (const auto& [name, rule] : rules) {
    group.arrays.push_back(array_of(name,
                                    {axes[order[0]].size(), axes[order[1]].size(), axes[order[2]].size()},
                                    tabulated(axes, order, rule)));
  }
}

void add_list(ArrayGroup& group, const std::string& name, const std::vector<double>& values) {
  group.arrays.push_back(array_of(name, {values.size()}, {values.begin(), values.end()}));
}

SimulationFile file_of(ArrayGroup root) {
  return {{.simulation = InputFile{"/dev/null"}}, "arrays", std::move(root)};
}

struct CollapseConventions {
  double mass = 931.49410242, zero = 939.56542052, electron_mass = 0, shift = 3e19, stated_shift = shift;
  double proton_offset = 0;  ///< Added to mu_p.
};

ArrayGroup collapse_arrays(const CollapseConventions& own) {
  constexpr double g_cm3 = 1.782661921627e12;
  constexpr double erg_g = 8.9875517873682e20;
  const ToyMatter matter = star_matter();
  const Axes axes = simulation_axes();
  const auto neutron = [=](const Coordinates& at) {
    return ToyMatter::mass + toy_baryon_potential(at) - own.zero;
  };
  const auto constant = [](double value) { return [value](const Coordinates&) { return value; }; };
  ArrayGroup group;
  add_grid_arrays(
      group, axes, {charge_axis, temperature_axis, density_axis},
      {{"logpress", [=](const Coordinates& at) { return std::log10(matter.pressure(at) * g_cm3 * erg_g); }},
       {"logenergy",
        [=](const Coordinates& at) {
          const double energy = matter.energy_density(at) / at[1] - own.electron_mass * at[2];
          return std::log10((energy / own.mass - 1) * erg_g + own.shift);
        }},
       {"entropy", [=](const Coordinates& at) { return matter.entropy(at); }},
       {"mu_n", neutron},
       {"mu_p", [=](const Coordinates& at) { return neutron(at) - 100 * at[1] + own.proton_offset; }},
       {"mu_e", [=](const Coordinates& at) { return matter.lepton_potential(at) + 100 * at[1]; }},
       {"Xn", constant(0.5)},
       {"Xa", constant(0.2)},
       {"Xh", constant(0.3)},
       {"Abar", constant(60)},
       {"Zbar", constant(26)},
       {"meffn", constant(700)},
       {"cs2", constant(1)}});
  Axes stored = axes;
  for (double& temperature : stored[0]) temperature = std::log10(temperature);
  for (double& density : stored[1]) density = std::log10(density * own.mass * g_cm3);
  for (std::size_t axis = 0; axis < 3; ++axis)
    add_list(group, std::array{"logtemp", "logrho", "ye"}[axis], stored[axis]);
  add_list(group, "energy_shift", {own.stated_shift});
  return group;
}

/// A zip of files with one content, or, for a name that ends in .bz2, that content compressed.
std::string pack_files(const std::string& path, const std::vector<std::string>& names,
                       const std::string& content) {
  archive* const output = archive_write_new();
  path.ends_with(".bz2") ? archive_write_set_format_raw(output) : archive_write_set_format_zip(output);
  if (path.ends_with(".bz2")) archive_write_add_filter_bzip2(output);
  archive_write_open_filename(output, path.c_str());
  for (const std::string& name : names) {
    archive_entry* const entry = archive_entry_new();
    archive_entry_set_pathname(entry, name.c_str());
    archive_entry_set_filetype(entry, AE_IFREG);
    archive_entry_set_size(entry, static_cast<la_int64_t>(content.size()));
    archive_write_header(output, entry);
    archive_write_data(output, content.data(), content.size());
    archive_entry_free(entry);
  }
  archive_write_free(output);
  return path;
}

/// The kind of the error, and then its message.
std::string refusal_of(const std::string& path) {
  try {
    static_cast<void>(load_table(path));
  } catch (const InputError& error) {
    CHECK_THAT(error.location().file, Contains(path));
    return error.details().kind + ": " + error.cause();
  }
  return "no refusal";
}

}  // namespace

TEST_CASE("AthenaK's table is read in both precisions and byte orders, with its axes in any order") {
  const ScratchFolder scratch;
  const AthtabStyle style{GENERATE(Order{1, 2, 0}, Order{0, 1, 2}, Order{2, 0, 1}), GENERATE(false, true),
                          GENERATE(false, true)};
  const Table table = load_table(
      scratch.write("eos.thermo", athtab_bytes(simulation_axes(), compose_rules(), style)), {.strict = true});
  CHECK(table.provenance().format == "athtab");
  CHECK(said(table.provenance()).empty());
  check_toy_matter(table, style.is_single ? 1e-6 : 1e-13);
}

TEST_CASE("Quantities that a table lacks follow from identities, with a warning") {
  const ScratchFolder scratch;
  const auto without = [&](const std::string& names) {
    FieldRules rules = compose_rules();
    std::erase_if(rules, [&names](const auto& rule) { return contains(names, rule.first); });
    return scratch.write("table", athtab_bytes(simulation_axes(), rules));
  };
  for (const char* names : {"Q6", "Q2", "Q2 Q6", "Q3", "Q3 Q6"}) {
    INFO(names);
    const Table table = load_table(without(names));
    check_toy_matter(table, 1e-10);
    CHECK(said(table.provenance(), Severity::warning).empty() == (names == std::string("Q6")));
  }
  const Table table = load_table(without("Q5"));
  // A central difference errs by step^2 F'''/6.
  const double truncation = 0.01 * star_matter().free_energy(probe(table), {0, 0, 3}) / 6;
  CHECK(probed(table, "mu_l") ==
        Approx(star_matter().lepton_potential(probe(table)) + truncation).margin(0.3));
  CHECK_THAT(said(table.provenance()), Contains("finite differences"));
  CHECK_THROWS_WITH(load_table(without("Q3"), {.strict = true}), Contains("Euler relation"));
  CHECK_THAT(refusal_of(without("Q7")), Contains("format: lacks the array 'Q7'"));
}

TEST_CASE("The Euler relation shows that a table has no leptons") {
  const ScratchFolder scratch;
  FieldRules rules = compose_rules();
  rules[2].second = std::exchange(rules[4].second, [](const Coordinates&) { return 0.0; });
  const Table table = load_table(scratch.write("table", athtab_bytes(simulation_axes(), rules)));
  CHECK(!table.has_leptons());
  CHECK(probed(table, "error_f") == Approx(0).margin(1e-10));
}

TEST_CASE("Named fields become particles, sets, microphysics and additional quantities") {
  const ScratchFolder scratch;
  FieldRules rules = compose_rules();
  const std::vector<std::pair<std::string, std::string>> names{
      {"Abar", "additional_2"}, {"Y[He4]", "Y_He4"},  {"Z[N]", "Z_set999"},
      {"Y[N]", "Y_set999"},     {"A[N]", "A_set999"}, {"Y[N14]", "Y_N14"},
      {"Y[x]", "additional_3"}, {"U_n", "U_n"},       {"additional_1", "additional_1"}};
  for (std::size_t place = 0; place < names.size(); ++place)
    rules.emplace_back(names[place].first,
                       [place](const Coordinates& at) { return at[1] + static_cast<double>(place); });
  const std::string path = scratch.write("table", athtab_bytes(simulation_axes(), rules));
  const Table table = load_table(path);
  for (std::size_t place = 0; place < names.size(); ++place)
    CHECK(probed(table, names[place].second) == Approx(probe(table)[1] + static_cast<double>(place)));
  CHECK_THAT(said(table.provenance()), Contains("'Abar' is additional_2"));
  CHECK(load_table(path, {.composition = false, .microscopic = false}).stored_quantities().size() == 3);
}

TEST_CASE("Stars leave out the radiation at the start of a table in n_b alone, and NaN marks absent nuclei") {
  const ScratchFolder scratch;
  const Barotrope model = load_barotrope("pp-sly");
  // The photons of T = 0.1 MeV, whose energy is three times their pressure.
  constexpr double radiation = 2.85e-12;
  const auto nuclei = [](const Coordinates& at) { return at[1] < 0.08 ? 30 : std::nan(""); };
  const FieldRules rules{
      {"Q1", [&](const Coordinates& at) { return (model.at_density(at[1]).pressure + radiation) / at[1]; }},
      {"Q7",
       [&](const Coordinates& at) {
         return (model.at_density(at[1]).energy_density + 3 * radiation) / (at[1] * ToyMatter::mass) - 1;
       }},
      {"Y[N]", [](const Coordinates&) { return 0.01; }},
      {"A[N]", nuclei},
      {"Z[N]", nuclei}};
  const std::string path =
      scratch.write("table", athtab_bytes({{{0.1}, log_axis(1e-12, 1.2, 300), {0}}}, rules));
  const Table table = load_table(path, {.strict = true});
  CHECK(table.densities().size() == 300);
  CHECK(values_at(Evaluator(table, named("Y_set999")), {0.1, 0.5, 0})[0] == 0);
  const Barotrope eos = load_barotrope(path);
  CHECK_THAT(diagnostics_text(eos), Contains("the enthalpy still falls"));
  // With the first row as the surface, n_b would be 1.2% too low.
  CHECK(eos.at_pressure(50).density == Approx(model.at_pressure(50).density).epsilon(5e-4));

  // So does a CompOSE table, whether or not it states its temperature, unless that is 0 or high.
  for (const double temperature : {0.1, std::nan(""), 0.0, 5.0}) {
    TableData data = table.data();
    data.axes[temperature_axis].values = {temperature};
    const std::string folder = scratch.path(fmt::format("compose-{}", temperature));
    static_cast<void>(save_table(make_table(std::move(data)), folder));
    const Barotrope copy = load_barotrope(folder);
    const bool is_warm = temperature != 0 && temperature != 5;
    CHECK(contains(diagnostics_text(copy), "still falls") == is_warm);
    CHECK(contains(diagnostics_text(copy), "keeps those rows") == (temperature == 5));
    CHECK(relative_error(copy.at_pressure(50).density, model.at_pressure(50).density) < 5e-4);
  }
}

TEST_CASE("A damaged table of AthenaK is refused with its cause") {
  const ScratchFolder scratch;
  const std::string whole = athtab_bytes(simulation_axes(), compose_rules());
  const auto refusal = [&](const std::string& bytes) { return refusal_of(scratch.write("table", bytes)); };
  const auto changed = [&](const char* from, const char* to) {
    return refusal(replace_all(whole, from, to));
  };
  for (std::size_t size = 15; size < whole.size(); size += 37)
    CHECK_THAT(refusal(whole.substr(0, size)), Contains("unreadable: ends inside") && Contains("cut off"));
  CHECK_THAT(changed("double", "single"), Contains("more numbers than its header"));
  CHECK_THAT(changed("double", "half"), Contains("neither double nor single"));
  CHECK_THAT(changed("little", "big"), Contains("axis"));
  CHECK_THAT(changed("nb=5", "nb=1000001"), Contains("out_of_range") && Contains("1000000"));
  CHECK_THAT(changed("nb=5\nyq=3", "nb=1000000\nyq=1000"), Contains("out_of_range") && Contains("100000000"));
  CHECK_THAT(changed("nb=5", "nb=1000000"), Contains("cut off"));
  CHECK_THAT(changed("yq=3", "ymu=3"), Contains("none of nb, yq and t"));
  CHECK_THAT(changed("Q4\n", "Q1\n"), Contains("'Q1' is named twice"));
  CHECK_THAT(changed("mn=", "mb="), Contains("lacks the mass 'mn'"));
  CHECK_THAT(changed("<scalarsend>\n", ""), Contains("where <scalarsend> should"));
}

TEST_CASE("The Euler relation gives the conventions of a stellarcollapse table") {
  const CollapseConventions own{.mass = GENERATE(931.49410242, 939.56542052, 925.0),
                                .zero = GENERATE(939.56542052, 931.49410242, 938.0, 0.0),
                                .electron_mass = GENERATE(0.0, 0.51099895)};
  const Table table = file_of(collapse_arrays(own)).table({.strict = true});
  CHECK(table.provenance().format == "stellarcollapse");
  check_toy_matter(table, 1e-9, own.electron_mass);
  CHECK(contains(said(table.provenance()), "lacks the electrons' rest mass") == (own.electron_mass > 0));
}

TEST_CASE("Potentials relative to their own masses are corrected, and any other slope in Y_e is a warning") {
  const CollapseConventions own{.electron_mass = GENERATE(0.0, 0.51099895),
                                .proton_offset = 939.56542052 - 938.27208816};
  const Table table = file_of(collapse_arrays(own)).table({.strict = true});
  check_toy_matter(table, 1e-9, own.electron_mass);
  CHECK_THAT(said(table.provenance()), Contains("their own rest mass"));
  CHECK(contains(said(table.provenance()), "lacks the electrons'") == (own.electron_mass > 0));

  const Table odd = file_of(collapse_arrays({.electron_mass = 5})).table({});
  check_toy_matter(odd, 1e-9, 5);
  CHECK_THAT(said(odd.provenance(), Severity::warning), Contains("off by -5.000 Y_e"));
}

TEST_CASE("Y[d] is the deuteron, unless there are other quarks") {
  const ScratchFolder scratch;
  FieldRules rules = compose_rules();
  rules.emplace_back("Y[d]", [](const Coordinates&) { return 0.25; });
  const auto loaded = [&] {
    return load_table(scratch.write("table", athtab_bytes(simulation_axes(), rules)));
  };
  CHECK(probed(loaded(), "Y_H2") == 0.25);
  CHECK_THAT(said(loaded().provenance()), Contains("nucleus H2"));
  rules.emplace_back("Y[u]", [](const Coordinates&) { return 0.5; });
  CHECK(probed(loaded(), "Y_d") == 0.25);
}

TEST_CASE("A missing mu_q follows from the electrons, or else what needs it has a warning") {
  const ScratchFolder scratch;
  FieldRules rules = compose_rules();
  const auto warnings = [&](std::string_view names) {
    const Table table = load_table(scratch.write("table", athtab_bytes(simulation_axes(), rules)));
    return placeholder_warnings(Evaluator(table, named(names)));
  };
  CHECK(warnings("mu_e,mu_p,cs2").empty());
  rules.erase(rules.begin() + 2);
  CHECK(warnings("mu_b,mu_l,mu_Lambda,p").empty());
  CHECK_THAT(warnings("p,mu_e,mu_p,mu_Sigma-").at(0).message, Catch::EndsWith(": mu_e, mu_p, mu_Sigma-"));

  rules.emplace_back("Y[e]", [](const Coordinates& at) { return at[2]; });
  const Table table = load_table(scratch.write("table", athtab_bytes(simulation_axes(), rules)));
  const Coordinates at = probe(table);
  // Sommerfeld's expansion for nearly massless electrons.
  const double fermi = std::hypot(197.3269804 * std::cbrt(3 * 9.8696044011 * at[1] * at[2]), 0.511);
  CHECK(probed(table, "mu_e") == Approx(fermi - 9.8696044011 * at[0] * at[0] / (3 * fermi)).epsilon(1e-6));
  CHECK(probed(table, "Y_e") == at[2]);
  CHECK(warnings("mu_e").empty());
}

TEST_CASE("A table in T and n_b with mu_l = 0 is in beta equilibrium") {
  // p = 600 n^3 and e = m n + 300 n^3 at T = 0.
  TableData data =
      ToyMatter{{{300, 0, 2, 0}, {-0.01, 2, 0, 0}}}.data({{{0, 1, 2}, log_axis(0.05, 1, 30), {0}}});
  Column& electrons = data.columns.emplace_back(Column{ColumnKind::fraction, 0, {}});
  for (std::size_t node = 0; node < data.nodes.size(); ++node) {
    data.nodes[node].values[slot::lepton_potential] = 0;
    electrons.values.push_back(0.1 * data.axes[density_axis].values[data.node_place(node)[density_axis]]);
  }
  const Table table = make_table(std::move(data));
  const Evaluator speed(table, named("cs2_eq"));
  CHECK(values_at(speed, {0, 0.5, 0})[0] == Approx(450 / (ToyMatter::mass + 225)).epsilon(1e-9));
  CHECK(placeholder_warnings(speed).empty());
  CHECK_THAT(placeholder_warnings(Evaluator(table, named("cs2"))).at(0).message,
             Contains("not at fixed Y_q"));
  const Table slice = slice_table(table, {.temperature = 1});
  CHECK(values_at(Evaluator(slice, named("additional_1")), {1, 0.5, 0})[0] == Approx(0.05));
}

TEST_CASE("A stellarcollapse table has mass fractions, and its doubtful numbers are named") {
  const Table table = file_of(collapse_arrays({})).table({});
  CHECK(values_at(Evaluator(table, named("Y_e,Y_n,Y_He4,Y_set999,A_set999,additional_1")), probe(table)) ==
        std::vector{0.2, 0.5, 0.05, 0.005, 60.0, 700.0});
  CHECK_THAT(said(table.provenance()),
             Contains("does not read 'cs2'") && Contains("'meffn' is additional_1"));

  const auto warnings = [](ArrayGroup group) {
    return said(file_of(std::move(group)).table({}).provenance(), Severity::warning);
  };
  CHECK_THAT(warnings(collapse_arrays({.stated_shift = 7})),
             Contains("if 'energy_shift', 7 erg/g, is wrong"));
  ArrayGroup group = collapse_arrays({});
  add_list(group, "pointsrho", {391});
  add_list(group, "munu", std::vector<double>(60));
  CHECK_THAT(warnings(group), Contains("'pointsrho' is 391") && Contains("'munu' differs"));
  group.arrays[2] =
      array_of("entropy", {60}, tabulated(simulation_axes(), {0, 1, 2}, [](auto at) { return 99 * at[1]; }));
  CHECK_THAT(warnings(group), Contains("does not hold") && Contains("atomic mass unit"));
  add_list(group, "mass_factor", {1.67492749804e-24});
  CHECK(file_of(group).table({}).densities()[0] == Approx(0.05 * 931.49410242 / 939.56542052).epsilon(1e-9));
  group.arrays[0].shape = {5, 4, 3};
  CHECK_THROWS_WITH(warnings(group),
                    Contains("'logpress' has the shape (5, 4, 3), but the axes give (3, 4, 5)"));
}

TEST_CASE("SpECTRE's table has Y_e fastest and T slowest, whatever the order of its names") {
  const ToyMatter matter = star_matter();
  constexpr double mass = 939.56542052;
  ArrayGroup group{.path = "toy.eos",
                   .number_attributes = {{"independent variable bounds", {0.05, 1, 1, 30, 0.1, 0.3}},
                                         {"number of points", {5, 4, 3}},
                                         {"uses log spacing", {1, 1, 0}}},
                   .text_attributes = {{"independent variable names",
                                        {"number density", "temperature", "electron fraction"}}}};
  add_grid_arrays(
      group, simulation_axes(), {0, 1, 2},
      {{"pressure", [&](const Coordinates& at) { return matter.pressure(at); }},
       {"specific internal energy",
        [&](const Coordinates& at) { return matter.energy_density(at) / (at[1] * mass) - 1; }},
       {"specific entropy", [&](const Coordinates& at) { return matter.entropy(at); }},
       {"baryon chemical potential",
        [](const Coordinates& at) { return toy_baryon_potential(at) + ToyMatter::mass - mass; }},
       {"charge chemical potential", [](const Coordinates& at) { return -100 * at[1]; }},
       {"lepton chemical potential", [&](const Coordinates& at) { return matter.lepton_potential(at); }}});
  check_toy_matter(file_of({.groups = {group}}).table({.strict = true}), 1e-12);
  CHECK_THROWS_WITH(file_of({.groups = {group, group}}), Contains("holds 2 tables"));
  group.number_attributes["number of points"] = {1e6, 1e6, 1e6};
  CHECK_THROWS_WITH(file_of({.groups = {group}}).table({}), Contains("above the limit"));
}

TEST_CASE("Formats that are not read are named, with a command that converts them") {
  const ScratchFolder scratch;
  const std::vector<std::array<std::string, 3>> cases{
      {pack_files(scratch.path("a"), {"xl/workbook.xml", "xl/styles.xml"}, "<x/>"), "(xlsx)", "read_excel"},
      {pack_files(scratch.path("b"), {"mimetype", "content.xml"}, "<x/>"), "(ods)", "odfpy"},
      {pack_files(scratch.path("c"), {"p.npy"}, "\x93NUMPY"), "(npz)", "numpy.load"},
      {pack_files(scratch.path("d"), {"tables.pkl"}, "\x80\x04"), "pickle", "unpack it"},
      {scratch.write("it's", "\x93NUMPY"), "(npy)", "it'\\''s'"},
      {scratch.write("f", "MATLAB 5.0 MAT-file"), "MATLAB", "loadmat"},
      {scratch.write("g", std::string("MATLAB 7.3 MAT-file").append(493, ' ') + "\x89HDF\r\n\x1a\n"), "7.3",
       "h5py"}};
  for (const auto& [path, name, command] : cases) {
    CHECK_THAT(refusal_of(path), Contains("format: is ") && Contains(name) && Contains(command));
    CHECK_THROWS_WITH(load_barotrope(path), Contains(name));
  }
}

#ifdef EOSTAR_HAS_HDF5

TEST_CASE("PyCompOSE's HDF5 is read, also packed, and stars are made from its cold slice") {
  const ScratchFolder scratch;
  const std::string path = scratch.path("table");
  const Axes axes = simulation_axes();
  const TestTable cold = sample_table(load_barotrope("pp-sly"));
  Hdf5File file(path);
  for (std::size_t axis = 0; axis < 3; ++axis) file.dataset(std::array{"t", "nb", "yq"}[axis], axes[axis]);
  for (const auto& [name, rule] : compose_rules())
    file.dataset(name, tabulated(axes, {1, 2, 0}, rule), {5, 3, 4});
  for (const char* name : {"mn", "cold_slice/mn"}) file.dataset(name, std::array{ToyMatter::mass});
  std::vector<double> work;
  std::vector<double> energy;
  for (std::size_t row = 0; row < cold.size(); ++row) {
    work.push_back(cold.pressure[row] / cold.density[row]);
    energy.push_back(cold.energy_density[row] / (cold.density[row] * ToyMatter::mass) - 1);
  }
  file.dataset("cold_slice/nb", cold.density);
  file.dataset("cold_slice/Q1", work, {cold.size(), 1, 1});
  file.dataset("cold_slice/Q7", energy, {cold.size(), 1, 1});
  file.commit();

  const std::string bytes = file_content(path);
  for (const std::string& source : {path, pack_files(scratch.path("table.h5.bz2"), {"x"}, bytes),
                                    pack_files(scratch.path("table.zip"), {"in/table.h5"}, bytes)}) {
    check_toy_matter(load_table(source), 1e-13);
    const Barotrope eos = load_barotrope(source, {.strict = true});
    CHECK(eos.provenance().format == "pycompose");
    CHECK_THAT(diagnostics_text(eos), Contains("stars are made from the group 'cold_slice'"));
    CHECK(eos.at_density(0.5).pressure == Approx(cold.barotrope().at_density(0.5).pressure).epsilon(1e-9));
  }
  for (const std::size_t size : {std::size_t{4}, std::size_t{100}, bytes.size() / 2, bytes.size() - 1})
    CHECK_THAT(refusal_of(scratch.write("cut", bytes.substr(0, size))),
               Contains("unreadable") && Contains("cut off"));
}

TEST_CASE("Other HDF5 files are named") {
  const ScratchFolder scratch;
  const auto refusal = [&scratch](const std::string& dataset, const std::string& text_dataset) {
    Hdf5File file(scratch.path("file"));
    file.dataset(dataset, std::vector<double>(9));
    file.allocate_text(text_dataset, 1, 5);
    file.commit();
    return refusal_of(scratch.path("file"));
  };
  CHECK_THAT(refusal("eos_barotropic/a", "b"), Contains("RePrimAnd") && Contains("load_eos_barotr"));
  CHECK_THAT(refusal("eos/data/pr", "eos/o2scl_type"), Contains("O2scl") && Catch::EndsWith(" /eos/data"));
  CHECK_THAT(refusal("mine/p", "b"), Contains("unknown layout") && Catch::EndsWith(" /mine"));
}

#else

TEST_CASE("A build without HDF5 says so") {
  const ScratchFolder scratch;
  CHECK_THAT(refusal_of(scratch.write("table", "\x89HDF\r\n\x1a\n")), Contains("built without HDF5"));
}

#endif

}  // namespace eostar::testing
