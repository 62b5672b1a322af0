/* Initial data for a spherical star, in isotropic coordinates with G = c = Msun = 1.
 * Usage: star EOS MASS */
#include <eostar.h>

#include <stdio.h>
#include <stdlib.h>

static void check(eostar_status status) {
  if (status == EOSTAR_OK) return;
  fprintf(stderr, "error: %s\n", eostar_message());
  exit(EXIT_FAILURE);
}

static eostar_barotrope* load(const char* source) {
  eostar_options* options;
  eostar_barotrope* eos;
  const char* diagnostics;
  check(eostar_options_create(&options));
  check(eostar_options_set_text(options, "units", "geometric"));
  check(eostar_barotrope_load(source, options, &eos));
  eostar_options_free(options);
  check(eostar_barotrope_get_text(eos, "diagnostics", &diagnostics));
  fputs(diagnostics, stderr);
  return eos;
}

static void print_profile(const eostar_star* star) {
  enum { count = 13 };
  double radii[count];
  eostar_profile_point points[count];
  for (int index = 0; index < count; ++index) radii[index] = index;
  check(eostar_star_evaluate(star, EOSTAR_ISOTROPIC_RADIUS, count, radii, 1, points, NULL));
  puts("   R     lapse       psi         rho");
  for (const eostar_profile_point* point = points; point < points + count; ++point) {
    printf("%4.1f %9.5f %9.5f %11.4E\n", point->isotropic_radius, point->lapse, point->conformal_factor,
           point->matter.rest_mass_density);
  }
}

int main(int count, char** arguments) {
  if (count != 3) {
    fputs("usage: star EOS MASS\n", stderr);
    return EXIT_FAILURE;
  }
  eostar_barotrope* eos = load(arguments[1]);
  eostar_star* star;
  check(eostar_star_solve(eos, EOSTAR_MASS, strtod(arguments[2], NULL), NULL, &star));

  double radius, baryon_mass;
  check(eostar_star_get_number(star, "areal_radius", &radius));
  check(eostar_star_get_number(star, "baryon_mass", &baryon_mass));
  printf("areal radius %.4f, baryon mass %.4f\n", radius, baryon_mass);
  print_profile(star);

  eostar_star_free(star);
  eostar_barotrope_free(eos);
  return EXIT_SUCCESS;
}
