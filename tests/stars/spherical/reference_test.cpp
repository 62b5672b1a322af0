// Against independently computed stars, and the real tables of the shared folder.
#include <eostar/load.hpp>
#include <eostar/sequence.hpp>
#include "support/catch.hpp"
#include "support/files.hpp"
#include "support/stars.hpp"
#include "support/tables.hpp"

#include <map>

using namespace eostar;
using namespace eostar::testing;
using Catch::Contains;

namespace {

Barotrope reference_eos(const std::string& name) {
  if (name == "CSS_TWIN") return load_barotrope("pp-mpa1", {.transition = Transition{50, 350, 1}});
  const std::map<std::string, std::string> models{{"POLY_G2", "polytrope:K=100,gamma=2"},
                                                  {"POLY_G53", "polytrope:K=10,gamma=1.6666666666666667"},
                                                  {"POLY_G3", "polytrope:K=1e5,gamma=3"},
                                                  {"MIT_B60", "bag:B=60"}};
  return load_barotrope(models.contains(name) ? models.at(name) : "pp-" + name.substr(3));
}

StarTarget reference_target(const std::string& input, double value) {
  if (input == "p_c_MeVfm3") return {StarQuantity::central_pressure, value};
  const double unit = input == "rho_c_cgs" ? constants::mev_fm3_g_cm3 : constants::mev_fm3_geometric;
  return {StarQuantity::central_density, value / unit / constants::atomic_mass_unit_mev};
}

}  // namespace

TEST_CASE("the 32 reference stars") {
  const auto rows = read_tsv(reference_path("static-stars.tsv"));
  CHECK(rows.size() == 32);
  for (const auto& [tolerance, allowed] : {std::pair{1e-6, 1e-6}, {1e-10, 1e-9}}) {
    double worst = 0;
    double worst_tide = 0;
    for (const auto& row : rows) {
      const Star star =
          find_stars(reference_eos(row[0]), reference_target(row[1], std::stod(row[2])), {tolerance}).at(0);
      const auto error = [&row](double value, std::size_t column) {
        return relative_error(value, std::stod(row[column]));
      };
      worst = std::max({worst, error(star.central_enthalpy, 6), error(star.mass_msun, 7),
                        error(star.radius_km, 9), error(star.baryon_mass_msun, 10),
                        error(star.inertia_1e45_g_cm2, 14)});
      worst_tide = std::max({worst_tide, error(star.k2, 11), error(star.lambda, 12)});
      const bool unstable = row[2] == "0.008" || row[2] == "51" || row[2] == "65";
      CHECK(star.stable == !unstable);
    }
    CHECK(worst < allowed);
    CHECK(worst_tide < 10 * allowed);
  }
}

TEST_CASE("real tables give their reference stars, untouched and without options", "[shared]") {
  NEEDS_SHARED_FOLDER()
  for (const auto& row : read_tsv(shared_path("reference/cold-tables.tsv"))) {
    INFO(row[0]);
    const auto eos = load_barotrope(shared_path("tables/" + row[0]));
    const auto summary = solve_sequence(eos).summary();
    const Star star = summary.canonical.value();
    CHECK(std::abs(summary.maximum.value().mass_msun - std::stod(row[1])) <= std::stod(row[2]));
    CHECK(std::abs(star.radius_km - std::stod(row[3])) <= std::stod(row[4]));
    CHECK(std::abs(star.lambda - std::stod(row[5])) <= std::stod(row[6]));
    const auto exact = reference_star(plain_matter(eos), star.central_pressure_mev_fm3);
    CHECK(relative_error(star.mass_msun, exact.mass_msun) < 1e-6);
    CHECK(relative_error(star.radius_km, exact.radius_km) < 1e-6);
    CHECK(relative_error(star.lambda, exact.lambda) < 1e-5);
  }
}

TEST_CASE("official eos.mr files of tables with a crust are met", "[shared]") {
  NEEDS_SHARED_FOLDER()
  const auto [name, curve] =
      GENERATE(table<std::string, std::string>({{"cold/APR", ""},
                                                {"cold/RG_SLy4", ""},
                                                {"ns/ABHT_QMC-RMF1_mr-only", ""},
                                                {"cold/GPPVA_DD2", "GPPVA_DD2"},
                                                {"lal/XMLSLZ_DDMEX_BSK24", "XMLSLZ_DDME-X"},
                                                {"lal/ABHT_QMC_RMF1_META", "ABHT_QMC-RMF1_unified"}}));
  INFO(name);
  const ScratchFolder scratch;
  std::filesystem::copy(shared_path("tables/" + name), scratch.path());
  if (!curve.empty()) std::filesystem::copy(shared_path("tables/mr/" + curve), scratch.path());
  const auto eos = load_barotrope(scratch.path());
  const auto comparison = compare_with_table(eos, solve_sequence(eos)).value();
  CHECK(relative_error(comparison.max_mass_msun->computed, comparison.max_mass_msun->tabulated) < 3e-3);
  CHECK(std::abs(comparison.radius_1p4_km->computed - comparison.radius_1p4_km->tabulated) < 0.06);
  CHECK(comparison.lambda_1p4.has_value() == name.starts_with("lal"));
  if (comparison.lambda_1p4)
    CHECK(relative_error(comparison.lambda_1p4->computed, comparison.lambda_1p4->tabulated) < 0.01);
}

TEST_CASE("damaged real tables are refused, and repairs name their lines", "[shared]") {
  NEEDS_SHARED_FOLDER()
  const auto load = [](const std::string& name) { return load_barotrope(shared_path("tables/" + name)); };
  CHECK_THROWS_WITH(load("rns/WNV"), Contains("eosWNV:") && Contains("shifted"));
  CHECK_THROWS_WITH(load("rns/FP"), Contains("eosFP:72: energy density falls"));
  CHECK_THROWS_WITH(load("cold/BL_chiral/eos.thermo_original"),
                    Contains("283 rows") && Contains("282 densities"));
  CHECK_THAT(diagnostics_text(load("other/csv/Test_EOS.csv")), Contains("--columns e,p --units cm^-2"));
  CHECK_THAT(diagnostics_text(load("cold/RG_SLy9")), Contains("eos.thermo:951: pressure falls by 0.009%"));
  CHECK_THAT(diagnostics_text(load("core/DS_CMF-8/eos.zip")), Contains("no crust"));
  CHECK(load("cold/BHK_QHC18").jumps().size() == 2);
  for (const auto* name : {"other/nmma", "other/plain", "other/sgrid", "other/csv/tabulated.csv",
                           "crust/Baym", "crust/DH_jester", "rns/NV"}) {
    CHECK(solve_sequence(load(name)).summary().maximum.has_value());
  }
}
