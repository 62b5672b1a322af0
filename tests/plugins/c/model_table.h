/* A table whose columns are polynomials, so that order 3 gives them exactly. With x = Y_q - 0.1 - 0.1 n_b,
 * F = m_n + 200 n_b + 100 x^2 - 0.02 T^2 (2 - n_b). Both Y_e and Y_p are Y_q. */
#ifndef EOSTAR_TESTS_MODEL_TABLE_H
#define EOSTAR_TESTS_MODEL_TABLE_H

#define MODEL_NEUTRON_MASS 939.5

struct ModelMatter {
  double free_energy, entropy, energy; /* Per baryon, with the rest mass. */
  double pressure, lepton_potential;
};

struct ModelMatter model_matter(double temperature, double density, double charge_fraction);

/* It covers 1 to 41 MeV, 0.05 to 1.5 fm^-3 and 0.11 to 0.21, with 6, 30 and 6 even points. */
void write_model_table(const char* folder);

#endif
