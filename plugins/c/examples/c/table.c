/* What a hydrodynamics code asks of a table: the energy at a temperature, and then the temperature and the
 * pressure after the matter is heated.
 * Usage: table TABLE */
#include <eostar.h>

#include <stdio.h>
#include <stdlib.h>

int main(int count, char** arguments) {
  if (count != 2) {
    fputs("usage: table TABLE\n", stderr);
    return EXIT_FAILURE;
  }
  const double temperature = 10, density = 0.3, charge_fraction = 0.2, heat = 0.01;
  eostar_table* table = NULL;
  eostar_evaluator *by_temperature = NULL, *by_energy = NULL;
  const char* diagnostics;
  double energy, heated[2];

  /* EOSTAR_OK is 0, so this stops at the first failure. */
  const int failed = eostar_table_load(arguments[1], NULL, &table) ||
                     eostar_table_get_text(table, "diagnostics", &diagnostics) ||
                     eostar_evaluator_create(table, "specific_energy", EOSTAR_TEMPERATURE,
                                             EOSTAR_NUMBER_DENSITY, NULL, &by_temperature) ||
                     eostar_evaluator_create(table, "t,p", EOSTAR_SPECIFIC_ENERGY, EOSTAR_NUMBER_DENSITY,
                                             NULL, &by_energy) ||
                     eostar_evaluator_at(by_temperature, temperature, density, charge_fraction, 1, &energy) ||
                     eostar_evaluator_at(by_energy, energy + heat, density, charge_fraction, 2, heated);
  if (failed) {
    fprintf(stderr, "error: %s\n", eostar_message());
  } else {
    fputs(diagnostics, stderr);
    printf("heated to T = %.4f MeV, p = %.4f MeV/fm^3\n", heated[0], heated[1]);
  }

  eostar_evaluator_free(by_energy);
  eostar_evaluator_free(by_temperature);
  eostar_table_free(table);
  return failed ? EXIT_FAILURE : EXIT_SUCCESS;
}
