#include "check.h"
#include "model_table.h"

#include <stdlib.h>
#include <string.h>

/* One MeV/fm^3 in dyn/cm^2 and in g/cm^3. */
#define DYNES 1.602176634e33
#define GRAMS (DYNES / 2.99792458e10 / 2.99792458e10)

static eostar_evaluator* evaluator_of(const eostar_table* table, const char* quantities,
                                      eostar_variable thermal, const char* options) {
  eostar_evaluator* evaluator;
  CHECK_OK(eostar_evaluator_create(table, quantities, thermal, EOSTAR_NUMBER_DENSITY, options_of(options),
                                   &evaluator));
  return evaluator;
}

/* From each thermal coordinate, in cgs, at a given charge fraction or in equilibrium. */
static void check_inversions(const eostar_table* table, double charge_fraction, const char* options) {
  const double temperature = 12.3, density = 0.43, rho = 930 * density * GRAMS;
  const struct ModelMatter matter = model_matter(temperature, density, charge_fraction);
  const eostar_variable thermals[] = {EOSTAR_TEMPERATURE, EOSTAR_ENTROPY, EOSTAR_ENERGY_DENSITY,
                                      EOSTAR_SPECIFIC_ENERGY, EOSTAR_PRESSURE};
  const double exact[] = {temperature,
                          matter.entropy,
                          matter.energy * density * GRAMS,
                          matter.energy / 930 - 1,
                          matter.pressure * DYNES,
                          charge_fraction,
                          charge_fraction,
                          matter.free_energy};
  for (int given = 0; given < 5; ++given) {
    eostar_evaluator* evaluator;
    double values[8];
    CHECK_OK(eostar_evaluator_create(table, "t, s, e, specific_energy, p, yq, Y_p, f_per_baryon",
                                     thermals[given], EOSTAR_REST_MASS_DENSITY, options_of(options),
                                     &evaluator));
    CHECK_OK(eostar_evaluator_at(evaluator, exact[given], rho, *options ? NAN : charge_fraction, 8, values));
    for (int index = 0; index < 8; ++index) CHECK_CLOSE(values[index], exact[index], 1e-10);
    eostar_evaluator_free(evaluator);
  }
}

static void check_derivative_units(const eostar_table* table) {
  const double temperature = 12, density = 0.43, charge_fraction = 0.143;
  const double slope = 200 + 0.02 * temperature * temperature; /* dF/dn_b; d2F/dn_b2 is 2. */
  const double exact[] = {slope * 1e-39, 2e-78, 0.04 * temperature * 1e-39,
                          0.04 * temperature * density * density * 1e39,
                          1 / (density * density * (2 * slope + 2 * density) * DYNES)};
  double values[5];
  eostar_evaluator* evaluator =
      evaluator_of(table, "df_dn,d2f_dn2,d2f_dt_dn,beta_v,kappa_t", EOSTAR_TEMPERATURE, "");
  CHECK_OK(eostar_evaluator_at(evaluator, temperature, density * 1e39, charge_fraction, 5, values));
  for (int index = 0; index < 5; ++index) CHECK_CLOSE(values[index], exact[index], 1e-9);
  eostar_evaluator_free(evaluator);
}

static void test_table_units(const char* folder) {
  eostar_table* table;
  CHECK_OK(eostar_table_load(folder, options_of("units=cgs mass_per_baryon_mev=930"), &table));
  check_inversions(table, 0.177, "");
  check_inversions(table, 0.143, "beta_equilibrium=1");
  check_derivative_units(table);
  size_t count;
  const double* axis;
  CHECK_OK(eostar_table_axis(table, EOSTAR_REST_MASS_DENSITY, &count, &axis));
  CHECK(count == 30);
  CHECK_CLOSE(axis[29], 1.5 * 930 * GRAMS, 1e-14);
  eostar_table_free(table);
}

static void test_table_properties(const eostar_table* table) {
  double value;
  const char* text;
  CHECK(eostar_table_get_number(table, "neutron_mass_mev", &value) == EOSTAR_OK && value == 939.5);
  CHECK(eostar_table_get_number(table, "proton_mass_mev", &value) == EOSTAR_OK && value == 938.25);
  CHECK(eostar_table_get_number(table, "has_leptons", &value) == EOSTAR_OK && value == 1);
  CHECK_OK(eostar_table_get_text(table, "stored_quantities", &text));
  CHECK(strstr(text, "Y_e,Y_p") != NULL);

  /* Halfway between two nodes, a straight line gives their mean. */
  eostar_evaluator* evaluator = evaluator_of(table, "p", EOSTAR_TEMPERATURE, "order_t=1");
  CHECK_OK(eostar_evaluator_at(evaluator, 13, 0.43, 0.12, 1, &value));
  CHECK_CLOSE(value, (model_matter(9, 0.43, 0.12).pressure + model_matter(17, 0.43, 0.12).pressure) / 2,
              1e-12);
  eostar_evaluator_free(evaluator);

  /* In logarithms it gives a power law, and the entropy is one. */
  evaluator = evaluator_of(table, "s", EOSTAR_TEMPERATURE, "scheme=log");
  CHECK_OK(eostar_evaluator_at(evaluator, 3, 0.4, 0.12, 1, &value));
  CHECK_CLOSE(value, model_matter(3, 0.4, 0.12).entropy, 1e-10);
  eostar_evaluator_free(evaluator);
  evaluator = evaluator_of(table, "X_p", EOSTAR_TEMPERATURE, "scheme=log");
  CHECK_OK(eostar_evaluator_at(evaluator, 3, 0.43, 0.12, 1, &value));
  CHECK_CLOSE(value, 0.12, 1e-12);
  eostar_evaluator_free(evaluator);
}

/* Points as pairs of entropy and density, one charge fraction for all, and the last point but one bad. */
static void check_batch(const eostar_table* table, size_t count, const char* options) {
  double(*points)[2] = malloc(count * sizeof *points), (*values)[2] = malloc(count * sizeof *values);
  eostar_status* statuses = malloc(count * sizeof *statuses);
  for (size_t index = 0; index < count; ++index) {
    points[index][0] = 0.2 + 0.5 * (double)index / (double)count;
    points[index][1] = 0.06 + 0.0014 * (double)(index * 337 % 1000);
  }
  points[count - 2][1] = -1;
  const double charge_fraction = 0.16;
  const ptrdiff_t strides[] = {2, 2, 0};
  eostar_evaluator* evaluator = evaluator_of(table, "p,t", EOSTAR_ENTROPY, options);
  CHECK_FAILS(eostar_evaluator_evaluate(evaluator, count, *points, *points + 1, &charge_fraction, strides, 2,
                                        *values, statuses),
              EOSTAR_DENSITY_OUT_OF_RANGE, "-1");
  CHECK(statuses[count - 2] == EOSTAR_DENSITY_OUT_OF_RANGE && isnan(values[count - 2][1]));
  size_t right = 0;
  for (size_t index = 0; index < count; ++index) {
    const double temperature = 25 * points[index][0] / (2 - points[index][1]);
    const double pressure = model_matter(temperature, points[index][1], charge_fraction).pressure;
    right += statuses[index] == EOSTAR_OK && fabs(values[index][0] / pressure - 1) < 1e-11 &&
             fabs(values[index][1] / temperature - 1) < 1e-11;
  }
  CHECK(right == count - 1);
  eostar_evaluator_free(evaluator);
  free(statuses);
  free(values);
  free(points);
}

static void test_point_statuses(const eostar_table* table) {
  const double bad[] = {NAN, INFINITY, -INFINITY, -1}, entropy = 1, density = 0.3;
  double value;
  eostar_evaluator* plain = evaluator_of(table, "p", EOSTAR_TEMPERATURE, "");
  eostar_evaluator* solved = evaluator_of(table, "yq", EOSTAR_ENTROPY, "beta_equilibrium=1");
  for (int index = 0; index < 4; ++index) {
    CHECK(eostar_evaluator_at(plain, bad[index], 0.3, 0.2, 1, &value) == EOSTAR_TEMPERATURE_OUT_OF_RANGE);
    CHECK(eostar_evaluator_at(plain, 5, bad[index], 0.2, 1, &value) == EOSTAR_DENSITY_OUT_OF_RANGE);
    CHECK(eostar_evaluator_at(plain, 5, 0.3, bad[index], 1, &value) == EOSTAR_CHARGE_FRACTION_OUT_OF_RANGE);
    CHECK(eostar_evaluator_at(solved, bad[index], 0.3, 0, 1, &value) > 200 && isnan(value));
  }
  CHECK_FAILS(eostar_evaluator_at(solved, 1e-3, 0.3, 0, 1, &value), EOSTAR_THERMAL_BELOW, "entropy");
  CHECK_FAILS(eostar_evaluator_at(solved, 30, 0.3, 0, 1, &value), EOSTAR_THERMAL_ABOVE, "entropy");
  CHECK_FAILS(eostar_evaluator_at(solved, 0.5, 0.06, 0, 1, &value), EOSTAR_EQUILIBRIUM_BELOW, "equilibrium");
  CHECK_FAILS(eostar_evaluator_at(solved, 0.5, 1.4, 0, 1, &value), EOSTAR_EQUILIBRIUM_ABOVE, "equilibrium");

  CHECK_OK(eostar_evaluator_evaluate(solved, 1, &entropy, &density, NULL, NULL, 1, &value, NULL));
  CHECK_CLOSE(value, 0.13, 1e-12);
  CHECK_REFUSED(eostar_evaluator_evaluate(plain, 1, &entropy, &density, NULL, NULL, 1, &value, NULL), "NULL");
  CHECK_REFUSED(eostar_evaluator_evaluate(NULL, 1, bad, bad, bad, NULL, 1, &value, NULL), "NULL");
  CHECK_REFUSED(eostar_evaluator_evaluate(plain, (size_t)-1, bad, bad, bad, NULL, 1, &value, NULL),
                "cannot hold");
  CHECK_REFUSED(eostar_evaluator_at(plain, 5, 0.3, 0.2, 2, &value), "room for 2");
  CHECK_REFUSED(eostar_evaluator_at(plain, 5, 0.3, 0.2, 1, NULL), "NULL");
  CHECK_REFUSED(eostar_evaluator_at(NULL, 5, 0.3, 0.2, 1, &value), "NULL");
  eostar_evaluator_free(solved);
  eostar_evaluator_free(plain);
}

static eostar_status try_evaluator(const eostar_table* table, const char* quantities, const char* options) {
  eostar_evaluator* evaluator;
  const eostar_status status = eostar_evaluator_create(
      table, quantities, EOSTAR_TEMPERATURE, EOSTAR_NUMBER_DENSITY, options_of(options), &evaluator);
  eostar_evaluator_free(evaluator);
  return status;
}

static void test_bad_table_calls(const eostar_table* table, const char* folder) {
  CHECK_REFUSED(try_evaluator(table, "p,,s", ""), "not a quantity");
  CHECK_REFUSED(try_evaluator(table, "", ""), "not a quantity");
  CHECK_REFUSED(try_evaluator(table, "Y_Lambda", ""), "has no Y_Lambda");
  CHECK_REFUSED(try_evaluator(table, "p", "order=4"), "order");
  CHECK_REFUSED(try_evaluator(table, "p", "scheme=ln"), "manual or log");
  CHECK_REFUSED(try_evaluator(table, "p", "threads=1e8"), "threads");
  CHECK_REFUSED(try_evaluator(table, NULL, ""), "NULL");
  CHECK_REFUSED(try_evaluator(NULL, "p", ""), "NULL");
  eostar_evaluator* evaluator;
  CHECK_REFUSED(eostar_evaluator_create(table, "p", EOSTAR_MASS, EOSTAR_NUMBER_DENSITY, NULL, &evaluator),
                "thermal");
  size_t count;
  const double* axis;
  CHECK_REFUSED(eostar_table_axis(table, EOSTAR_PRESSURE, &count, &axis), "not pressure");
  CHECK_REFUSED(eostar_table_axis(table, EOSTAR_TEMPERATURE, NULL, &axis), "NULL");
  CHECK_REFUSED(eostar_table_axis(NULL, EOSTAR_TEMPERATURE, &count, &axis), "NULL");

  eostar_table* other;
  CHECK_REFUSED(eostar_table_load(NULL, NULL, &other), "NULL");
  CHECK_REFUSED(eostar_table_load(path_in(folder, "absent"), NULL, &other), "absent");
  CHECK_OK(eostar_table_load(folder, options_of("composition=0"), &other));
  CHECK_REFUSED(try_evaluator(other, "Y_p", ""), "has no Y_p");
  eostar_table_free(other);
}

/* The barotrope is the table's coldest slice in equilibrium. */
static void test_fractions(const char* folder) {
  eostar_barotrope* eos = barotrope_of(folder, "");
  eostar_state state;
  CHECK_OK(eostar_barotrope_at(eos, EOSTAR_ENERGY_DENSITY, 0.5 * model_matter(1, 0.5, 0.15).energy, &state));
  const double enthalpies[] = {state.enthalpy, -1, 1e3};
  double fractions[3];
  CHECK_FAILS(eostar_barotrope_fractions(eos, "e", 3, enthalpies, 1, fractions, NULL), EOSTAR_ABOVE_RANGE,
              "1 of 3");
  CHECK_CLOSE(fractions[0], 0.15, 1e-10);
  CHECK(isnan(fractions[1]) && isnan(fractions[2]));
  CHECK(eostar_barotrope_fractions(eos, "mu", 1, enthalpies, 1, fractions, NULL) == EOSTAR_OK &&
        isnan(*fractions));
  eostar_barotrope_free(eos);
}

void test_tables(const char* folder) {
  eostar_table* table;
  CHECK_OK(eostar_table_load(folder, NULL, &table));
  test_table_properties(table);
  check_batch(table, 10, "");
  check_batch(table, 1500, "threads=2");
  test_point_statuses(table);
  test_bad_table_calls(table, folder);
  eostar_table_free(table);
  test_table_units(folder);
  test_fractions(folder);
}
