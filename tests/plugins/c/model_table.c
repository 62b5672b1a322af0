#include "model_table.h"

#include "check.h"

#include <stdio.h>
#include <stdlib.h>

struct ModelMatter model_matter(double temperature, double density, double charge_fraction) {
  const double excess = charge_fraction - 0.1 - 0.1 * density, heat = 0.02 * temperature * temperature;
  const double cold = MODEL_NEUTRON_MASS + 200 * density + 100 * excess * excess;
  return (struct ModelMatter){.free_energy = cold - heat * (2 - density),
                              .entropy = 0.04 * temperature * (2 - density),
                              .energy = cold + heat * (2 - density),
                              .pressure = density * density * (200 - 20 * excess + heat),
                              .lepton_potential = 200 * excess};
}

static FILE* create_file(const char* folder, const char* name) {
  FILE* file = fopen(path_in(folder, name), "w");
  if (file != NULL) return file;
  perror(path_in(folder, name));
  exit(EXIT_FAILURE);
}

static void write_axis(FILE* file, double* values, int count, double first, double step) {
  fprintf(file, "1\n%d\n", count);
  for (int index = 0; index < count; ++index) {
    values[index] = first + index * step;
    fprintf(file, "%.17g\n", values[index]);
  }
  CHECK(fclose(file) == 0);
}

static void write_thermodynamics(FILE* file, double temperature, double density, double charge_fraction) {
  const struct ModelMatter matter = model_matter(temperature, density, charge_fraction);
  const double mass = MODEL_NEUTRON_MASS, work = matter.pressure / density;
  const double potential = matter.free_energy + work - charge_fraction * matter.lepton_potential;
  fprintf(file, " %.17g %.17g %.17g 0 %.17g %.17g %.17g 0\n", work, matter.entropy, potential / mass - 1,
          matter.lepton_potential / mass, matter.free_energy / mass - 1, matter.energy / mass - 1);
}

void write_model_table(const char* folder) {
  double temperatures[6], densities[30], charges[6];
  write_axis(create_file(folder, "eos.t"), temperatures, 6, 1, 8);
  write_axis(create_file(folder, "eos.nb"), densities, 30, 0.05, 0.05);
  write_axis(create_file(folder, "eos.yq"), charges, 6, 0.11, 0.02);
  FILE* thermo = create_file(folder, "eos.thermo");
  FILE* compo = create_file(folder, "eos.compo");
  fprintf(thermo, "%g 938.25 1\n", MODEL_NEUTRON_MASS);
  for (int node = 0; node < 6 * 30 * 6; ++node) {
    const int t = node / 180, n = node / 6 % 30, y = node % 6;
    fprintf(thermo, "%d %d %d", t + 1, n + 1, y + 1);
    write_thermodynamics(thermo, temperatures[t], densities[n], charges[y]);
    fprintf(compo, "%d %d %d 1 2 0 %.17g 11 %.17g 0\n", t + 1, n + 1, y + 1, charges[y], charges[y]);
  }
  CHECK(fclose(thermo) == 0);
  CHECK(fclose(compo) == 0);
}
