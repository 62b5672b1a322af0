/* The C interface of eostar, in C99. docs/reference/c-and-fortran.md is its manual.
 *
 * No call throws, prints or aborts. Barotropes, tables, evaluators, stars and families are immutable, so
 * threads may share them. Each handle is freed on its own and in any order; freeing NULL does nothing. A call
 * that fails to make a handle leaves NULL. Inputs and outputs must not overlap.
 *
 * The structs and the values of the constants never change. Later versions add functions, constants and the
 * names of options and properties. */
#ifndef EOSTAR_H
#define EOSTAR_H
/* NOLINTBEGIN(modernize-*, readability-identifier-naming) */

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

/* ---- Version ---- */

/* Rises whenever something is added to this interface. */
#define EOSTAR_INTERFACE_VERSION 3

/* That of the library in use, which must be no less than the header's. */
int eostar_interface_version(void);
/* The release, such as "0.1.0". */
const char* eostar_version(void);

/* ---- Statuses ---- */

typedef int eostar_status;
enum {
  EOSTAR_OK = 0,
  /* Of a call as a whole. */
  EOSTAR_INVALID_INPUT = 1, /* A bad file, argument or option. */
  EOSTAR_NO_SOLUTION = 2,   /* The input is valid, but there is no such star, or no joint to the crust. */
  EOSTAR_SEVERAL_STARS = 3, /* More than one stable star has this mass; the option "branch" picks one. */
  EOSTAR_OUT_OF_MEMORY = 4,
  EOSTAR_INTERNAL_ERROR = 5,
  /* Of a point of a barotrope or a star. */
  EOSTAR_NOT_A_NUMBER = 100,
  EOSTAR_BELOW_RANGE = 101,
  EOSTAR_ABOVE_RANGE = 102,
  /* Of a point of a table. The first three also stand for a coordinate that is NaN. */
  EOSTAR_TEMPERATURE_OUT_OF_RANGE = 201,
  EOSTAR_DENSITY_OUT_OF_RANGE = 202,
  EOSTAR_CHARGE_FRACTION_OUT_OF_RANGE = 203,
  EOSTAR_MISSING_POINT = 204,     /* A corner of the cell is not in the table. */
  EOSTAR_EQUILIBRIUM_BELOW = 205, /* Beta equilibrium lies below the Y_q axis. */
  EOSTAR_EQUILIBRIUM_ABOVE = 206,
  EOSTAR_THERMAL_BELOW = 207, /* The entropy, energy or pressure is less than at any temperature. */
  EOSTAR_THERMAL_ABOVE = 208
};

/* Such as "above_range", or "unknown". */
const char* eostar_status_name(eostar_status status);
/* The cause of this thread's latest failure, which stays until its next. Never NULL. */
const char* eostar_message(void);
/* For bindings to other languages, which have arguments of their own to refuse: makes `message` this thread's
 * latest, and returns EOSTAR_INVALID_INPUT. */
eostar_status eostar_refuse(const char* message);

/* ---- Variables and their units ----
 *
 * "units"            nuclear (default)  cgs       si      geometric (G = c = Msun = 1)
 * pressure           MeV/fm^3           dyn/cm^2  Pa      1
 * energy density     MeV/fm^3           g/cm^3    J/m^3   1
 * rest-mass density  MeV/fm^3           g/cm^3    kg/m^3  1
 * number density     fm^-3              cm^-3     m^-3    fm^-3
 * radius, mass       km, Msun           cm, g     m, kg   1
 * moment of inertia  1e45 g cm^2        g cm^2    kg m^2  1
 *
 * In all of them, temperatures and energies per baryon are in MeV, and speeds in c. */

typedef int eostar_variable;
enum {
  EOSTAR_ENTHALPY = 1, /* The log-enthalpy h, the integral of dp/(e + p), which is 0 at the surface. */
  EOSTAR_PRESSURE = 2,
  EOSTAR_ENERGY_DENSITY = 3,    /* e, rest mass included. */
  EOSTAR_NUMBER_DENSITY = 4,    /* n_b */
  EOSTAR_REST_MASS_DENSITY = 5, /* rho = m_b n_b, where m_b is the option "mass_per_baryon_mev". */
  EOSTAR_SPECIFIC_ENERGY = 6,   /* e/(rho c^2) - 1 */
  EOSTAR_TEMPERATURE = 7,
  EOSTAR_ENTROPY = 8, /* Per baryon, in k_B. */
  EOSTAR_CHARGE_FRACTION = 9,
  EOSTAR_MASS = 10,
  EOSTAR_BARYON_MASS = 11,
  EOSTAR_AREAL_RADIUS = 12,
  EOSTAR_ISOTROPIC_RADIUS = 13
};

/* ---- Options ----
 *
 * Each call that takes options lists their names, and refuses any other. NULL stands for the defaults. Flags
 * are the numbers 0 and 1. An option has the unit in its name, whatever "units" says. Every load takes:
 *
 *   "units"                "nuclear", "cgs", "si" or "geometric": those of all arguments and results
 *   "length_unit_m", "time_unit_s", "mass_unit_kg"   together, a coherent system in place of "units"
 *   "mass_per_baryon_mev"  m_b, by default the atomic mass unit, 931.49410242
 *   "strict"               refuse a table that needs a repair */

typedef struct eostar_options eostar_options;

eostar_status eostar_options_create(eostar_options** options);
void eostar_options_free(eostar_options* options);
eostar_status eostar_options_set_text(eostar_options* options, const char* name, const char* value);
eostar_status eostar_options_set_number(eostar_options* options, const char* name, double value);

/* ---- Barotropes ---- */

typedef struct eostar_barotrope eostar_barotrope;

/* The four members that count baryons are NaN if the barotrope has no density. */
typedef struct eostar_state {
  double enthalpy;
  double pressure;
  double energy_density;
  double number_density;
  double rest_mass_density;
  double specific_energy;     /* 0 in vacuum. */
  double specific_enthalpy;   /* (e + p)/(rho c^2) = (mu0/m_b) exp(h) in matter, and 1 in vacuum. */
  double sound_speed_squared; /* dp/de */
} eostar_state;

/* A first-order transition: the two sides share enthalpy and pressure. */
typedef struct eostar_jump {
  eostar_state below, above;
} eostar_jump;

/* The source is a folder, an archive, a file, a built-in name, or a model such as "polytrope:K=100,gamma=2".
 * Beside the options of every load it takes, with the meaning that they have on the command line:
 *   "columns", "file_units" (which is --units there), "envelope", "surface", "density_scale"
 *   "transition_pressure_mev_fm3", "transition_jump_mev_fm3", "transition_sound_speed_squared", or all three
 * as one text, "transition" "crust", "crust_method", "crust_below_fm3", "crust_end_fm3", "core_start_fm3",
 * "crust_columns", "crust_file_units" */
eostar_status eostar_barotrope_load(const char* source, const eostar_options* options,
                                    eostar_barotrope** barotrope);
/* From `count` rows in the units of the options. `density_kind` is EOSTAR_NUMBER_DENSITY or
 * EOSTAR_REST_MASS_DENSITY; it is not read if `density` is NULL. */
eostar_status eostar_barotrope_from_arrays(size_t count, const double* pressure, const double* energy_density,
                                           const double* density, eostar_variable density_kind,
                                           const eostar_options* options, eostar_barotrope** barotrope);
void eostar_barotrope_free(eostar_barotrope* barotrope);

/* `given` is the enthalpy, the pressure, the energy density, or the number or rest-mass density. A finite,
 * negative enthalpy gives vacuum, and that of a jump its lower side. A point that fails is all NaN. */
eostar_status eostar_barotrope_at(const eostar_barotrope* barotrope, eostar_variable given, double value,
                                  eostar_state* state);
/* The same at values[0], values[stride], ... Like every batch call, it evaluates all points, and returns the
 * status of the first that fails. `statuses` may be NULL. */
eostar_status eostar_barotrope_evaluate(const eostar_barotrope* barotrope, eostar_variable given,
                                        size_t count, const double* values, ptrdiff_t stride,
                                        eostar_state* states, eostar_status* statuses);
/* The number per baryon of a particle, such as "e" or "Lambda", at each enthalpy. It is NaN, with no failure,
 * where the source does not give it. */
eostar_status eostar_barotrope_fractions(const eostar_barotrope* barotrope, const char* particle,
                                         size_t count, const double* enthalpies, ptrdiff_t stride,
                                         double* fractions, eostar_status* statuses);

eostar_status eostar_barotrope_range(const eostar_barotrope* barotrope, eostar_state* surface,
                                     eostar_state* highest);
/* The array, like every array and text that a handle gives out, lasts until the handle is freed. */
eostar_status eostar_barotrope_jumps(const eostar_barotrope* barotrope, size_t* count,
                                     const eostar_jump** jumps);
/* "mass_per_baryon_mev", "surface_chemical_potential_mev" (mu0), "acausal_enthalpy", "self_bound" or
 * "warning_count". A property that does not exist is NaN. */
eostar_status eostar_barotrope_get_number(const eostar_barotrope* barotrope, const char* name, double* value);
/* "name", "format", or "diagnostics": every repair, assumption and doubt, a line each. Show these. */
eostar_status eostar_barotrope_get_text(const eostar_barotrope* barotrope, const char* name,
                                        const char** text);

/* ---- Tables in temperature, density and charge fraction ---- */

typedef struct eostar_table eostar_table;
typedef struct eostar_evaluator eostar_evaluator;

/* A CompOSE table: a folder, an archive or one of its files. Beside the options of every load it takes
 * "composition" and "microscopic" (read eos.compo and eos.micro; 1 by default) and "threads" (0, for all). */
eostar_status eostar_table_load(const char* source, const eostar_options* options, eostar_table** table);
void eostar_table_free(eostar_table* table);

/* `axis` is the temperature, the number or rest-mass density, or the charge fraction. */
eostar_status eostar_table_axis(const eostar_table* table, eostar_variable axis, size_t* count,
                                const double** values);
/* "mass_per_baryon_mev", "neutron_mass_mev", "proton_mass_mev", "has_leptons", "missing_points" or
 * "warning_count". */
eostar_status eostar_table_get_number(const eostar_table* table, const char* name, double* value);
/* "name", "format", "diagnostics", or "stored_quantities": those beyond the standard ones, between commas. */
eostar_status eostar_table_get_text(const eostar_table* table, const char* name, const char** text);

/* `quantities` are names between commas, such as "p,cs2,Y_p": those of docs/reference/quantities.md,
 * "specific_energy", and "t" and "yq" for where the table was evaluated. `thermal` is what the first
 * coordinate of a point is: the temperature, or the entropy, energy density, specific energy or pressure from
 * which it is found. `density_kind` is what the second is. The option "beta_equilibrium" solves for the
 * charge fraction, and ignores that of the point. "order" is 1, 2 or 3 (default), and "order_t", "order_nb"
 * and "order_yq" override it along one axis. "scheme" is "manual" (default), or "log" for coarse grids.
 * "threads" are those of a batch call: 1 by default, 0 for all. */
eostar_status eostar_evaluator_create(const eostar_table* table, const char* quantities,
                                      eostar_variable thermal, eostar_variable density_kind,
                                      const eostar_options* options, eostar_evaluator** evaluator);
void eostar_evaluator_free(eostar_evaluator* evaluator);

/* Fills `width` values, which must be the number of quantities. They are all NaN if the point fails. A
 * coordinate along a constant axis is ignored. */
eostar_status eostar_evaluator_at(const eostar_evaluator* evaluator, double thermal, double density,
                                  double charge_fraction, size_t width, double* values);
/* The same for many points: quantity k of point i goes to values[i * width + k]. `strides` are those of the
 * three coordinates, or NULL for 1. A coordinate that is ignored may be NULL. */
eostar_status eostar_evaluator_evaluate(const eostar_evaluator* evaluator, size_t count,
                                        const double* thermal, const double* density,
                                        const double* charge_fraction, const ptrdiff_t* strides, size_t width,
                                        double* values, eostar_status* statuses);

/* ---- Spherical stars ---- */

typedef struct eostar_star eostar_star;

/* With r the areal and R the isotropic radius, and G = c = 1, the metric is
 * ds^2 = -lapse^2 dt^2 + dr^2/(1 - 2 mass/r) + r^2 dOmega^2
 *      = -lapse^2 dt^2 + conformal_factor^4 (dR^2 + R^2 dOmega^2). */
typedef struct eostar_profile_point {
  double areal_radius;
  double isotropic_radius;
  double mass; /* These two lie inside the radius. */
  double baryon_mass;
  double lapse;
  double conformal_factor;
  eostar_state matter;
} eostar_profile_point;

/* The stable star of a mass or baryon mass, or the star, stable or not, that has at its centre a value that
 * eostar_barotrope_at takes. It has the units of the barotrope. The options:
 *   "tolerance"  the relative error, from 1e-12 to 1e-2; 1e-6 by default
 *   "branch"     the stable branch that the star must be on, counted from 0 with rising central pressure */
eostar_status eostar_star_solve(const eostar_barotrope* barotrope, eostar_variable given, double value,
                                const eostar_options* options, eostar_star** star);
void eostar_star_free(eostar_star* star);

/* "mass", "baryon_mass", "areal_radius", "isotropic_radius", "inertia", "k2", "lambda", "compactness",
 * "redshift", "stable", "causal" or "branch". The central values are those of the profile at radius 0. It
 * also takes the key of any observable that `eostar list` shows, such as "inertia_bar" or "radius_km", and
 * gives that in the unit of its key, or NaN if the star has no such value. */
eostar_status eostar_star_get_number(const eostar_star* star, const char* name, double* value);

/* `given` is the areal or the isotropic radius. Outside the star it is Schwarzschild's vacuum. */
eostar_status eostar_star_at(const eostar_star* star, eostar_variable given, double radius,
                             eostar_profile_point* point);
eostar_status eostar_star_evaluate(const eostar_star* star, eostar_variable given, size_t count,
                                   const double* radii, ptrdiff_t stride, eostar_profile_point* points,
                                   eostar_status* statuses);

/* ---- Families: the stable stars as functions of their mass ---- */

typedef struct eostar_family eostar_family;

/* A `branch` is one of these rules for twins, or the number of a stable branch, counted from 0 with rising
 * central pressure. */
enum { EOSTAR_LEAST_DENSE = -1, EOSTAR_DENSEST = -2 };

/* It has the units of the barotrope. The option "tolerance", from 1e-12 to 1e-2 and 1e-6 by default, bounds
 * the relative error of the maximum mass, and of radius, baryon mass and moment of inertia up to 0.995 of
 * that mass. k2 and Lambda have ten times as much. */
eostar_status eostar_family_solve(const eostar_barotrope* barotrope, const eostar_options* options,
                                  eostar_family** family);
void eostar_family_free(eostar_family* family);

/* "max_mass", "max_mass_is_table_end", "max_causal_mass", "acausal_enthalpy", "branch_count", "tolerance" or
 * "warning_count". A property that does not exist is NaN. */
eostar_status eostar_family_get_number(const eostar_family* family, const char* name, double* value);
/* "diagnostics": what the stars show of the EoS, a line each. Show these beside the barotrope's. */
eostar_status eostar_family_get_text(const eostar_family* family, const char* name, const char** text);

/* In the next four, `name` is one that eostar_star_get_number takes, or "central_enthalpy",
 * "central_pressure", "central_energy_density", "central_number_density" or "central_rest_mass_density". */

/* Of the heaviest stable star. */
eostar_status eostar_family_maximum(const eostar_family* family, const char* name, double* value);
/* At the two ends of a branch, which must be given by its number. The first branch starts where the search
 * for turning points does, and k2 and Lambda may be NaN there. Lighter stable stars may exist. */
eostar_status eostar_family_branch(const eostar_family* family, const char* name, int branch,
                                   double* lightest, double* heaviest);
/* The value is NaN, with no failure, if the mass is NaN or has no such star. A mass that is zero, negative or
 * infinite is refused. */
eostar_status eostar_family_at(const eostar_family* family, const char* name, int branch, double mass,
                               double* value);
/* The same at masses[0], masses[stride], ... If it is refused, all values are NaN. */
eostar_status eostar_family_evaluate(const eostar_family* family, const char* name, int branch, size_t count,
                                     const double* masses, ptrdiff_t stride, double* values);

/* "lambda_tilde" or "kappa2_t" of `count` binaries, or NaN where a star is missing. Either star may be the
 * heavier one. Both arrays have the same stride. */
eostar_status eostar_family_binaries(const eostar_family* family, const char* name, int first_branch,
                                     int second_branch, size_t count, const double* first_masses,
                                     const double* second_masses, ptrdiff_t stride, double* values);

#ifdef __cplusplus
}
#endif

/* NOLINTEND(modernize-*, readability-identifier-naming) */
#endif
