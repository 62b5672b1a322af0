// One star from LORENE's Star_rot. peers.py compiles this, so that no build of eostar needs LORENE.
// Usage: PROGRAM (TABLE | K) ENTHALPY HZ (fixed | kepler) RADIAL_POINTS ANGULAR_POINTS TOLERANCE
// K is that of a polytrope with Gamma = 2. The last line printed is M, R, f and J in eostar's units, and the
// processor time.
#include <eostar/constants.hpp>

#include <array>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <ctime>
#include <initializer_list>
#include <memory>
#include <numbers>
#include <string>

// Last, for their macros.
#include <eos.h>
#include <nbr_spx.h>
#include <star_rot.h>
#include <unites.h>

namespace {

namespace constants = eostar::constants;
namespace units = Lorene::Unites;

/// LORENE has its own G. The same matter makes the same star, with all lengths in proportion to G^(-1/2).
const double length_m = units::r_unit * std::sqrt(units::g_si / constants::gravitational_constant_si);
const double solar_length = constants::geometric_length_m / length_m;
const double omega_per_hz = 2 * std::numbers::pi * length_m / constants::speed_of_light_m_s;

struct Request {
  double enthalpy, omega;
  bool kepler;
  int radial_points, angular_points;
  double tolerance;
};

std::unique_ptr<Lorene::Eos> load(const char* source) {
  char* end = nullptr;
  const double constant = std::strtod(source, &end);
  if (*end != '\0') return std::make_unique<Lorene::Eos_CompOSE>(source);
  return std::make_unique<Lorene::Eos_poly>(2, constant * units::ggrav * solar_length * solar_length);
}

template <class Table, class Value>
Table table_of(std::initializer_list<Value> values) {
  Table table(static_cast<int>(values.size()));
  table.set_etat_qcq();
  int index = 0;
  for (const auto value : values) table.set(index++) = value;
  return table;
}

/// The steps and relaxation factors are those of LORENE's examples. The Kepler search raises the frequency
/// by 1% a step at first.
void relax(Lorene::Star_rot& star, const Request& request) {
  constexpr int most_steps = 400, never = 2 * most_steps;
  const auto steps = table_of<Lorene::Itbl>({most_steps, 10, 10, 20, never, 4, never, 1});
  const double first_omega = request.kepler ? 0.8 * request.omega : request.omega;
  const auto control = table_of<Lorene::Tbl>({request.tolerance, first_omega, 0.5, 1.5, 0.3, 0.0, 1e-14});
  Lorene::Tbl changes(8);
  star.equilibrium(request.enthalpy, request.omega, request.kepler ? 1.01 : 1, 1,
                   table_of<Lorene::Tbl>({0.0}), steps, control, 0, 0.5, changes);
  if (!(changes(0) <= request.tolerance)) {
    std::fputs("LORENE did not converge\n", stderr);
    std::exit(1);
  }
}

/// One domain for the star, a shell, and one out to infinity.
std::array<double, 4> solve(const Lorene::Eos& eos, const Request& request) {
  const Lorene::Mg3d grid(3, request.radial_points, request.angular_points, 1, SYM, SYM, true);
  const std::array<double, 4> edges{0, 1, 2, __infinity};
  Lorene::Map_et map(grid, edges.data());
  Lorene::Star_rot star(map, 1, true, eos);

  Lorene::Scalar parabola(map);
  parabola = request.enthalpy * (1 - map.r * map.r);
  parabola.annule_domain(2);
  parabola.std_spectral_base();
  star.set_enthalpy(parabola);
  star.equation_of_state();
  star.hydro_euler();

  relax(star, request);
  return {units::ggrav * star.mass_g() / solar_length, star.r_circ() * length_m / 1e3,
          star.get_omega_c() / omega_per_hz, units::ggrav * star.angu_mom() / (solar_length * solar_length)};
}

}  // namespace

int main(int count, char** arguments) {
  if (count != 8) return 2;
  const Request request{.enthalpy = std::stod(arguments[2]),
                        .omega = std::stod(arguments[3]) * omega_per_hz,
                        .kepler = std::string(arguments[4]) == "kepler",
                        .radial_points = std::stoi(arguments[5]),
                        .angular_points = std::stoi(arguments[6]),
                        .tolerance = std::stod(arguments[7])};
  std::cout.setstate(std::ios::failbit);  // Its log is not part of the task.
  const auto start = std::clock();
  const auto [mass, radius, frequency, momentum] = solve(*load(arguments[1]), request);
  const double seconds = static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
  std::printf("\nresult %.17g %.17g %.17g %.17g %g\n", mass, radius, frequency, momentum, seconds);
}
