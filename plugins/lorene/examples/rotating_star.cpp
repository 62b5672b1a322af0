// A rotating star from LORENE's Star_rot, of any EoS that eostar reads. It is saved in resu.d.
// Usage: rotating_star EOS CENTRAL_ENTHALPY FREQUENCY_HZ [CRUST]
#include <eostar/load.hpp>
#include <eostar/lorene.hpp>

#include <array>
#include <cstdio>
#include <initializer_list>
#include <iostream>
#include <numbers>
#include <stdexcept>
#include <string>

// Last, for their macros.
#include <eos.h>
#include <nbr_spx.h>
#include <star_rot.h>
#include <unites.h>

namespace {

namespace units = Lorene::Unites;

template <class Array, class Value>
Array array_of(std::initializer_list<Value> values) {
  Array array(static_cast<int>(values.size()));
  array.set_etat_qcq();
  for (int index = 0; const Value value : values) array.set(index++) = value;
  return array;
}

void solve(Lorene::Star_rot& star, double enthalpy, double frequency_hz) {
  const Lorene::Map& map = star.get_mp();
  Lorene::Scalar guess(map);
  guess = enthalpy * (1 - map.r * map.r);
  guess.annule_domain(2);
  guess.std_spectral_base();
  star.set_enthalpy(guess);
  star.equation_of_state();
  star.hydro_euler();

  constexpr int most_steps = 200, spin_step = 5, never = 2 * most_steps;
  constexpr double tolerance = 1e-8;
  const double omega = 2 * std::numbers::pi * frequency_hz / units::f_unit;
  const auto steps =
      array_of<Lorene::Itbl>({most_steps, spin_step, spin_step, spin_step + 1, never, 4, never, 1});
  const auto control = array_of<Lorene::Tbl>({tolerance, omega, 0.5, 1.5, 0.3, 0.0, 1e-14});
  Lorene::Tbl changes(8);
  star.equilibrium(enthalpy, omega, 1, 1, array_of<Lorene::Tbl>({0.0}), steps, control, 0, 0.5, changes);
  if (!(changes(0) <= tolerance)) throw std::runtime_error("LORENE did not converge");
}

/// In the order in which nrotstar saves it.
void save(const Lorene::Star_rot& star) {
  std::FILE* const file = std::fopen("resu.d", "w");
  if (file == nullptr) throw std::runtime_error("resu.d cannot be written");
  star.get_mp().get_mg()->sauve(file);
  star.get_mp().sauve(file);
  star.get_eos().sauve(file);
  star.sauve(file);
  if (std::fclose(file) != 0) throw std::runtime_error("resu.d cannot be written");
}

}  // namespace

int main(int count, char** arguments) try {
  if (count != 4 && count != 5) throw std::runtime_error("give EOS CENTRAL_ENTHALPY FREQUENCY_HZ [CRUST]");
  const auto barotrope = eostar::load_barotrope(arguments[1], {.crust = count == 5 ? arguments[4] : ""});
  const auto plugin = eostar::make_lorene_eos(barotrope, ".");
  for (const auto& diagnostic : plugin.diagnostics) std::cerr << diagnostic.text() << '\n';

  // The star, whose crust needs many points, a shell, and all beyond.
  std::array radial{65, 17, 17}, polar{13, 13, 13}, azimuthal{1, 1, 1}, kinds{RARE, FIN, UNSURR};
  const Lorene::Mg3d grid(3, radial.data(), kinds.data(), polar.data(), SYM, azimuthal.data(), SYM);
  const std::array<double, 4> edges{0, 1, 2, __infinity};
  Lorene::Map_et map(grid, edges.data());
  Lorene::Star_rot star(map, 1, true, *plugin.eos);
  solve(star, std::stod(arguments[2]), std::stod(arguments[3]));
  save(star);

  std::cout.precision(10);
  std::cout << star << '\n';
} catch (const std::exception& error) {
  std::cerr << "error: " << error.what() << '\n';
  return 1;
}
