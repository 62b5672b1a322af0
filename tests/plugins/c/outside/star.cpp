#include <eostar/load.hpp>
#include <eostar/star.hpp>

#include <cstdio>

int main() {
  const auto eos = eostar::load_barotrope("polytrope:K=100,gamma=2");
  // ln(1 + 2 K rho_c), with rho_c = 1.28e-3.
  const auto star = eostar::find_stars(eos, {eostar::StarQuantity::central_enthalpy, 0.227932068046}).front();
  std::printf("%.5f Msun, %.4f km\n", star.mass_msun, star.radius_km);
}
