/* The polytrope's figures are those of star_test.c. Other stars are compared with directly solved ones. */
#include "check.h"

#include <string.h>

static const double standard_mass = 1.400159729517, standard_lambda = 740.8201706881;

/* It outlives its barotrope. */
static eostar_family* family_of(const char* source, const char* options) {
  eostar_barotrope* eos = barotrope_of(source, options);
  eostar_family* family;
  CHECK_OK(eostar_family_solve(eos, options_of("tolerance=1e-8"), &family));
  eostar_barotrope_free(eos);
  return family;
}

static double family_number(const eostar_family* family, const char* name) {
  double value = 0;
  CHECK_OK(eostar_family_get_number(family, name, &value));
  return value;
}

static double at_mass(const eostar_family* family, const char* name, int branch, double mass) {
  double value = 0;
  CHECK_OK(eostar_family_at(family, name, branch, mass, &value));
  return value;
}

static void test_standard_star(void) {
  const double radius = 9.585624017232, inertia = 39.75339531307, density = 1.28e-3;
  const double isotropic = (radius - standard_mass + sqrt(radius * (radius - 2 * standard_mass))) / 2;
  const struct {
    const char* name;
    double value, tolerance;
  } properties[] = {{"mass", standard_mass, 1e-8},
                    {"baryon_mass", 1.506176244083, 1e-8},
                    {"areal_radius", radius, 1e-8},
                    {"isotropic_radius", isotropic, 2e-8},
                    {"radius_km", radius * 1.4766250380501249, 1e-8},
                    {"inertia", inertia, 1e-8},
                    {"inertia_bar", inertia / pow(standard_mass, 3), 1e-7},
                    {"k2", 7.389074046562e-2, 1e-7},
                    {"lambda", standard_lambda, 1e-7},
                    {"compactness", standard_mass / radius, 1e-8},
                    {"redshift", 1 / sqrt(1 - 2 * standard_mass / radius) - 1, 2e-8},
                    {"central_enthalpy", log(1 + 200 * density), 1e-6},
                    {"central_pressure", 100 * density * density, 1e-6},
                    {"central_energy_density", density + 100 * density * density, 1e-6},
                    {"central_rest_mass_density", density, 1e-6},
                    {"central_number_density", density / 2.886514623283292e-6 / 931.49410242, 1e-6},
                    {"stable", 1, 0},
                    {"causal", 1, 0}};
  eostar_family* family = family_of(POLYTROPE, "units=geometric");
  for (size_t index = 0; index < sizeof properties / sizeof *properties; ++index) {
    const char* name = properties[index].name;
    check_close(at_mass(family, name, EOSTAR_LEAST_DENSE, standard_mass), properties[index].value,
                properties[index].tolerance, name, __FILE__, __LINE__);
    CHECK(isnan(at_mass(family, name, EOSTAR_LEAST_DENSE, 2)));
  }
  eostar_family_free(family);
}

static void test_family_summary(void) {
  const double grams = 1.988409870698051e33;
  eostar_family* family = family_of(POLYTROPE, "units=cgs");
  const double heaviest = family_number(family, "max_mass");
  double density, radius;
  /* The well-known maximum of this polytrope, where rho_c is 3.18e-3. */
  CHECK_CLOSE(heaviest, 1.637 * grams, 3e-4);
  CHECK_OK(eostar_family_maximum(family, "central_rest_mass_density", &density));
  CHECK_CLOSE(density, 3.18e-3 * 6.1758e17, 5e-3);
  CHECK_OK(eostar_family_maximum(family, "areal_radius", &radius));
  CHECK_CLOSE(at_mass(family, "areal_radius", 0, heaviest), radius, 1e-4);
  CHECK_CLOSE(at_mass(family, "areal_radius", 0, standard_mass * grams), 9.585624017232 * 147662.50380501,
              1e-8);
  CHECK(family_number(family, "max_causal_mass") == heaviest);
  CHECK(isnan(family_number(family, "acausal_enthalpy")) && family_number(family, "branch_count") == 1);
  CHECK(family_number(family, "max_mass_is_table_end") == 0 && family_number(family, "warning_count") == 0);
  eostar_family_free(family);
}

static void test_causal_limit(void) {
  eostar_barotrope* eos = barotrope_of("pp-apr4", "");
  eostar_family* family = family_of("pp-apr4", "");
  const double enthalpy = family_number(family, "acausal_enthalpy");
  eostar_state state;
  eostar_star* star;
  const char* diagnostics;
  CHECK_OK(eostar_barotrope_at(eos, EOSTAR_ENTHALPY, enthalpy, &state));
  CHECK_CLOSE(state.sound_speed_squared, 1, 1e-6);
  CHECK_OK(eostar_star_solve(eos, EOSTAR_ENTHALPY, enthalpy, options_of("tolerance=1e-10"), &star));
  CHECK_CLOSE(family_number(family, "max_causal_mass"), star_number(star, "mass"), 1e-7);
  CHECK_OK(eostar_family_get_text(family, "diagnostics", &diagnostics));
  /* A built-in model gets a note for being what it is, and no warning. */
  CHECK(family_number(family, "warning_count") == 0);
  CHECK(strstr(diagnostics, "note: pp-apr4: the EoS is acausal") == diagnostics);
  eostar_star_free(star);
  eostar_family_free(family);
  eostar_barotrope_free(eos);
}

static void test_family_twins(void) {
  eostar_barotrope* eos = barotrope_of("pp-mpa1", TWIN_OPTIONS);
  eostar_family* family = family_of("pp-mpa1", TWIN_OPTIONS);
  double lightest[2], heaviest[2], lambdas[2], tilde;
  CHECK(family_number(family, "branch_count") == 2);
  for (int branch = 0; branch < 2; ++branch)
    CHECK_OK(eostar_family_branch(family, "mass", branch, &lightest[branch], &heaviest[branch]));
  const double mass = (lightest[1] + heaviest[0]) / 2;
  for (int branch = 0; branch < 2; ++branch) {
    eostar_star* star;
    const char* options = branch == 0 ? "tolerance=1e-10 branch=0" : "tolerance=1e-10 branch=1";
    CHECK_OK(eostar_star_solve(eos, EOSTAR_MASS, mass, options_of(options), &star));
    lambdas[branch] = star_number(star, "lambda");
    CHECK_CLOSE(at_mass(family, "lambda", branch, mass), lambdas[branch], 1e-7);
    CHECK(at_mass(family, "branch", branch == 0 ? EOSTAR_LEAST_DENSE : EOSTAR_DENSEST, mass) == branch);
    eostar_star_free(star);
  }
  CHECK(isnan(at_mass(family, "lambda", 1, lightest[1] * 0.99)) && isnan(at_mass(family, "lambda", 2, mass)));
  CHECK_OK(eostar_family_binaries(family, "lambda_tilde", 0, EOSTAR_DENSEST, 1, &mass, &mass, 1, &tilde));
  CHECK_CLOSE(tilde, (lambdas[0] + lambdas[1]) / 2, 1e-7);
  eostar_family_free(family);
  eostar_barotrope_free(eos);
}

static void test_binaries(void) {
  const double pairs[] = {standard_mass, standard_mass, 1.5, 1, 1.5, 2, NAN, 1};
  eostar_family* family = family_of(POLYTROPE, "");
  double tildes[4], kappas[4], lambdas[2];
  CHECK_OK(eostar_family_binaries(family, "lambda_tilde", 0, 0, 4, pairs, pairs + 1, 2, tildes));
  CHECK_OK(eostar_family_binaries(family, "kappa2_t", 0, 0, 4, pairs, pairs + 1, 2, kappas));
  CHECK_CLOSE(tildes[0], standard_lambda, 1e-7);
  CHECK_CLOSE(kappas[0], 3 * standard_lambda / 16, 1e-7);
  CHECK_OK(eostar_family_evaluate(family, "lambda", 0, 2, pairs + 3, -1, lambdas));
  /* The form in the symmetric mass ratio, where sqrt(1 - 4 eta) is 0.2. */
  const double eta = 0.24, sum = lambdas[1] + lambdas[0], difference = lambdas[1] - lambdas[0];
  const double even = (1 + 7 * eta - 31 * eta * eta) * sum,
               odd = 0.2 * (1 + 9 * eta - 11 * eta * eta) * difference;
  CHECK_CLOSE(tildes[1], 8 * (even + odd) / 13, 1e-12);
  CHECK_CLOSE(kappas[1], 3 * (pow(0.6, 4) * 0.4 * lambdas[1] + pow(0.4, 4) * 0.6 * lambdas[0]), 1e-12);
  CHECK(isnan(tildes[2]) && isnan(tildes[3]) && isnan(kappas[2]) && isnan(kappas[3]));
  eostar_family_free(family);
}

static void test_bad_family_calls(void) {
  eostar_barotrope* eos = barotrope_of(POLYTROPE, "");
  eostar_family* family;
  const double masses[] = {1, -1};
  double values[] = {0, 0};
  CHECK_REFUSED(eostar_family_solve(NULL, NULL, &family), "NULL");
  CHECK_REFUSED(eostar_family_solve(eos, options_of("branch=1"), &family), "branch");
  CHECK_REFUSED(eostar_family_solve(eos, options_of("tolerance=1"), &family), "tolerance");
  CHECK(family == NULL);
  CHECK_OK(eostar_family_solve(eos, NULL, &family));
  CHECK_OK(eostar_family_evaluate(family, "lambda", 0, 0, NULL, 1, NULL));
  CHECK_REFUSED(eostar_family_evaluate(family, "lambda", 0, 2, masses, 1, values), "-1");
  CHECK(isnan(values[0]) && isnan(values[1]));
  CHECK_REFUSED(eostar_family_evaluate(family, "lambda", 0, (size_t)-1, masses, 1, values), "cannot hold");
  CHECK_REFUSED(eostar_family_evaluate(family, "lambda", 0, 1, NULL, 1, values), "NULL");
  CHECK_REFUSED(eostar_family_at(family, "radius", 0, 3, values), "areal_radius");
  CHECK_REFUSED(eostar_family_at(family, NULL, 0, 1, values), "NULL");
  CHECK_REFUSED(eostar_family_at(family, "lambda", -3, 1, values), "EOSTAR_DENSEST");
  CHECK_REFUSED(eostar_family_at(NULL, "lambda", 0, 1, values), "NULL");
  CHECK_REFUSED(eostar_family_maximum(family, "lambda", NULL), "NULL");
  CHECK_REFUSED(eostar_family_branch(family, "mass", 1, values, values + 1), "from 0 to 0");
  CHECK_REFUSED(eostar_family_binaries(family, "lambda", 0, 0, 1, masses, masses, 1, values), "kappa2_t");
  eostar_family_free(family);
  eostar_family_free(NULL);
  eostar_barotrope_free(eos);
}

void test_families(void) {
  test_standard_star();
  test_family_summary();
  test_causal_limit();
  test_family_twins();
  test_binaries();
  test_bad_family_calls();
}
