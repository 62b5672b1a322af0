#include "check.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static int checks, failures;
static eostar_options* latest_options;

void check(int holds, const char* text, const char* file, int line) {
  ++checks;
  if (holds) return;
  ++failures;
  printf("%s:%d: failed: %s\n", file, line, text);
}

void check_close(double value, double exact, double tolerance, const char* text, const char* file, int line) {
  const int holds = fabs(value - exact) <= tolerance * fabs(exact);
  check(holds, text, file, line);
  if (!holds) printf("  it is %.17g, not %.17g within %g\n", value, exact, tolerance);
}

void check_status(eostar_status status, eostar_status expected, const char* words, const char* text,
                  const char* file, int line) {
  const int holds = status == expected && strstr(eostar_message(), words) != NULL;
  check(holds, text, file, line);
  if (!holds)
    printf("  it gives %s; the latest message is: %s\n", eostar_status_name(status), eostar_message());
}

int finish_checks(void) {
  eostar_options_free(latest_options);
  printf("%d of %d checks failed\n", failures, checks);
  return failures == 0 && checks > 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}

const eostar_options* options_of(const char* pairs) {
  char name[64], value[64], *end;
  eostar_options_free(latest_options);
  CHECK_OK(eostar_options_create(&latest_options));
  for (int length = 0; sscanf(pairs, " %63[^=]=%63s%n", name, value, &length) == 2; pairs += length) {
    const double number = strtod(value, &end);
    CHECK_OK(*end == '\0' ? eostar_options_set_number(latest_options, name, number)
                          : eostar_options_set_text(latest_options, name, value));
  }
  return latest_options;
}

eostar_barotrope* barotrope_of(const char* source, const char* pairs) {
  eostar_barotrope* eos;
  CHECK_OK(eostar_barotrope_load(source, options_of(pairs), &eos));
  return eos;
}

double star_number(const eostar_star* star, const char* name) {
  double value = NAN;
  CHECK_OK(eostar_star_get_number(star, name, &value));
  return value;
}

const char* path_in(const char* folder, const char* name) {
  static char path[4096];
  CHECK(snprintf(path, sizeof path, "%s/%s", folder, name) < (int)sizeof path);
  return path;
}
