/* Checks that report a failure with its place, and go on. */
#ifndef EOSTAR_TESTS_CHECK_H
#define EOSTAR_TESTS_CHECK_H

#include <eostar.h>

#include <math.h>

#define CHECK(condition) check(condition, #condition, __FILE__, __LINE__)
/* Within a relative tolerance. */
#define CHECK_CLOSE(value, exact, tolerance) check_close(value, exact, tolerance, #value, __FILE__, __LINE__)
/* The call gives this status, and a message that holds these words. */
#define CHECK_FAILS(call, status, words) check_status(call, status, words, #call, __FILE__, __LINE__)
#define CHECK_REFUSED(call, words) CHECK_FAILS(call, EOSTAR_INVALID_INPUT, words)
#define CHECK_OK(call) CHECK_FAILS(call, EOSTAR_OK, "")

void check(int holds, const char* text, const char* file, int line);
void check_close(double value, double exact, double tolerance, const char* text, const char* file, int line);
void check_status(eostar_status status, eostar_status expected, const char* words, const char* text,
                  const char* file, int line);
/* Prints the counts, and returns the program's exit status. */
int finish_checks(void);

/* From pairs such as "units=cgs order=2". The result lasts until the next call, or until finish_checks. */
const eostar_options* options_of(const char* pairs);
eostar_barotrope* barotrope_of(const char* source, const char* pairs);
double star_number(const eostar_star* star, const char* name);
/* It lasts until the next call. */
const char* path_in(const char* folder, const char* name);

#define POLYTROPE "polytrope:K=100,gamma=2"
/* MPA1 with a transition that gives twin stars. */
#define TWIN_OPTIONS "transition_pressure_mev_fm3=50 transition_jump_mev_fm3=350"

void test_interface(void);
void test_barotropes(void);
void test_stars(void);
void test_families(void);
void test_tables(const char* folder);
void test_real_tables(const char* shared);

#endif
