#include "check.h"
#include "model_table.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int main(int count, char** arguments) {
  const int skipped = 77;
  if (count == 3 && strcmp(arguments[1], "write") == 0) {
    write_model_table(arguments[2]);
  } else if (count == 3 && strcmp(arguments[1], "quick") == 0) {
    test_interface();
    test_barotropes();
    test_stars();
    test_families();
    test_tables(arguments[2]);
  } else if (count == 2 && strcmp(arguments[1], "shared") == 0) {
    const char* shared = getenv("EOSTAR_SHARED");
    if (shared == NULL) {
      puts("skipped: EOSTAR_SHARED does not name the folder of real tables and reference values");
      return skipped;
    }
    test_real_tables(shared);
  } else {
    puts("usage: eostar_c_tests (write TABLE | quick TABLE | shared)");
  }
  return finish_checks();
}
