/* What a likelihood needs: the maximum mass, R and Lambda at given masses, and a binary's Lambda-tilde.
 * Usage: family EOS */
#include <eostar.h>

#include <stdio.h>
#include <stdlib.h>

static void check(eostar_status status) {
  if (status == EOSTAR_OK) return;
  fprintf(stderr, "error: %s\n", eostar_message());
  exit(EXIT_FAILURE);
}

static eostar_family* solve(const char* source) {
  eostar_barotrope* eos;
  eostar_family* family;
  const char* diagnostics;
  check(eostar_barotrope_load(source, NULL, &eos));
  check(eostar_barotrope_get_text(eos, "diagnostics", &diagnostics));
  fputs(diagnostics, stderr);
  check(eostar_family_solve(eos, NULL, &family));
  eostar_barotrope_free(eos);
  check(eostar_family_get_text(family, "diagnostics", &diagnostics));
  fputs(diagnostics, stderr);
  return family;
}

static void print_stars(const eostar_family* family) {
  enum { count = 3 };
  const double masses[count] = {1.2, 1.4, 2.0};
  double radii[count], lambdas[count], tilde;
  check(eostar_family_evaluate(family, "areal_radius", EOSTAR_LEAST_DENSE, count, masses, 1, radii));
  check(eostar_family_evaluate(family, "lambda", EOSTAR_LEAST_DENSE, count, masses, 1, lambdas));
  puts("   M       R  Lambda");
  for (int index = 0; index < count; ++index)
    printf("%4.1f %7.2f %7.0f\n", masses[index], radii[index], lambdas[index]);
  check(eostar_family_binaries(family, "lambda_tilde", EOSTAR_LEAST_DENSE, EOSTAR_LEAST_DENSE, 1, &masses[1],
                               &masses[0], 1, &tilde));
  printf("Lambda-tilde of 1.4 and 1.2 Msun: %.0f\n", tilde);
}

int main(int count, char** arguments) {
  if (count != 2) {
    fputs("usage: family EOS\n", stderr);
    return EXIT_FAILURE;
  }
  eostar_family* family = solve(arguments[1]);
  double mass;
  check(eostar_family_get_number(family, "max_mass", &mass));
  printf("maximum mass %.3f Msun\n", mass);
  print_stars(family);
  eostar_family_free(family);
  return EXIT_SUCCESS;
}
