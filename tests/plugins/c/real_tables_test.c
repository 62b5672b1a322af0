/* Real tables, against the original program and an independent solver. */
#include "check.h"

#include <stdio.h>

/* Its eos.table starts each row with T, n_b and Y_q, and then the regular quantities in order. */
static void check_original_run(const char* shared, const char* source, const char* output, int rows,
                               eostar_variable thermal, const char* options) {
  enum { width = 9 };
  eostar_table* table;
  eostar_evaluator* evaluator;
  CHECK_OK(eostar_table_load(path_in(shared, source), NULL, &table));
  CHECK_OK(eostar_evaluator_create(table, "t,yq,1,2,3,4,6,7,12", thermal, EOSTAR_NUMBER_DENSITY,
                                   options_of(options), &evaluator));
  eostar_table_free(table);
  const int columns[width] = {0, 2, 3, 4, 5, 6, 8, 9, 14};
  FILE* file = fopen(path_in(shared, output), "r");
  for (double row[15], values[width]; file != NULL; --rows) {
    int found = 0;
    while (found < 15 && fscanf(file, "%lf", row + found) == 1) ++found;
    if (found < 15 || fscanf(file, "%*[^\n]") == EOF) break;
    CHECK_OK(eostar_evaluator_at(evaluator, row[thermal == EOSTAR_ENTROPY ? 4 : 0], row[1], row[2], width,
                                 values));
    for (int index = 0; index < width; ++index) CHECK_CLOSE(values[index], row[columns[index]], 1e-8);
  }
  CHECK(file != NULL && fclose(file) == 0 && rows == 0);
  eostar_evaluator_free(evaluator);
}

/* Every radius must have a point, and matter in equilibrium has a constant lapse times exp(h). */
static void check_real_star(const char* source, double radius_km, double tolerance_km) {
  eostar_barotrope* eos = barotrope_of(source, "units=si");
  eostar_star* star;
  CHECK_OK(eostar_star_solve(eos, EOSTAR_MASS, 1.4 * 1.988409870698051e30, NULL, &star));
  CHECK_CLOSE(star_number(star, "areal_radius"), 1e3 * radius_km, tolerance_km / radius_km);
  const double surface = star_number(star, "isotropic_radius");
  const double surface_lapse = sqrt(1 - 2 * star_number(star, "compactness"));
  for (int step = 0; step <= 2000; ++step) {
    eostar_profile_point point;
    CHECK_OK(eostar_star_at(star, EOSTAR_ISOTROPIC_RADIUS, surface * (1 - pow(step / 2000.0, 4)), &point));
    CHECK_CLOSE(point.lapse * exp(point.matter.enthalpy), surface_lapse, 1e-12);
  }
  eostar_star_free(star);
  eostar_barotrope_free(eos);
}

void test_real_tables(const char* shared) {
  check_original_run(shared, "tables/multi-d/HS_neutron-matter_2D", "compose/cases/real_2d/eos.table", 30,
                     EOSTAR_TEMPERATURE, "");
  check_original_run(shared, "compose/cases/tables/small", "compose/cases/beta_entropy_list/eos.table", 5,
                     EOSTAR_ENTROPY, "beta_equilibrium=1");
  /* From reference/cold-tables.tsv. */
  check_real_star(path_in(shared, "tables/cold/APR"), 11.3365, 0.022);
  check_real_star(path_in(shared, "tables/cold/GPPVA_DD2"), 13.1956, 0.025);
}
