// The particle indices of the CompOSE manual, by name.
#include <eostar/quantity.hpp>

#include "base/strings.hpp"
#include "table/particles.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>

namespace eostar {
namespace {

struct Particle {
  int index;
  std::string_view name;
  double baryons = 0;
  double charge = 0;
  double strangeness = 0;
  double leptons = 0;
};

// Fermions are net numbers, particles less antiparticles, unless the name ends in "_only" or starts with
// "anti_".
// clang-format off
constexpr auto particles = std::to_array<Particle>({
    {0, "e", 0, -1, 0, 1}, {1, "mu", 0, -1, 0, 1}, {10, "n", 1, 0}, {11, "p", 1, 1},
    {20, "Delta-", 1, -1}, {21, "Delta0", 1, 0}, {22, "Delta+", 1, 1}, {23, "Delta++", 1, 2},
    {100, "Lambda", 1, 0, -1}, {110, "Sigma-", 1, -1, -1}, {111, "Sigma0", 1, 0, -1},
    {112, "Sigma+", 1, 1, -1}, {120, "Xi-", 1, -1, -2}, {121, "Xi0", 1, 0, -2},
    {500, "u", 1.0 / 3, 2.0 / 3}, {501, "d", 1.0 / 3, -1.0 / 3}, {502, "s", 1.0 / 3, -1.0 / 3, -1},
    {200, "omega"}, {210, "sigma"}, {220, "eta"}, {230, "eta_prime"},
    {300, "rho-", 0, -1}, {301, "rho0"}, {302, "rho+", 0, 1},
    {310, "delta-", 0, -1}, {311, "delta0"}, {312, "delta+", 0, 1},
    {320, "pi-", 0, -1}, {321, "pi0"}, {322, "pi+", 0, 1}, {400, "phi"}, {410, "sigma_s"},
    {420, "K-", 0, -1, -1}, {421, "K0", 0, 0, 1}, {422, "anti_K0", 0, 0, -1}, {423, "K+", 0, 1, 1},
    {600, "photon"},
    {700, "nn_1S0", 2, 0}, {701, "np_1S0", 2, 1}, {702, "pp_1S0", 2, 2}, {703, "np_3S1", 2, 1},
});

/// The net index, then those of the particle alone and of its antiparticle.
constexpr auto separate_indices = std::to_array<std::array<int, 3>>({
    {0, 2, 4}, {1, 3, 5}, {10, 12, 14}, {11, 13, 15}, {20, 24, 28}, {21, 25, 29}, {22, 26, 30}, {23, 27, 31},
    {100, 101, 102}, {110, 113, 116}, {111, 114, 117}, {112, 115, 118}, {120, 122, 124}, {121, 123, 125},
    {500, 503, 506}, {501, 504, 507}, {502, 505, 508},
});
// clang-format on

const std::vector<std::string_view>& element_symbols() {
  static const auto symbols = split(
      "H He Li Be B C N O F Ne Na Mg Al Si P S Cl Ar K Ca Sc Ti V Cr Mn Fe Co Ni Cu Zn Ga Ge As Se Br Kr Rb "
      "Sr Y Zr Nb Mo Tc Ru Rh Pd Ag Cd In Sn Sb Te I Xe Cs Ba La Ce Pr Nd Pm Sm Eu Gd Tb Dy Ho Er Tm Yb Lu "
      "Hf Ta W Re Os Ir Pt Au Hg Tl Pb Bi Po At Rn Fr Ra Ac Th Pa U",
      ' ');
  return symbols;
}

/// Nuclei have the index 1000 A + Z, and one or two million more for the nucleus or the antinucleus alone.
constexpr int nucleus_alone = 1'000'000;

std::optional<int> whole_number(std::string_view text) {
  int value = 0;
  const auto result = std::from_chars(text.data(), text.data() + text.size(), value);
  return result.ec == std::errc() && result.ptr == text.data() + text.size() ? std::optional(value)
                                                                             : std::nullopt;
}

std::optional<std::string> net_name(int index) {
  for (const Particle& particle : particles) {
    if (particle.index == index) return std::string(particle.name);
  }
  const int mass = index / 1000;
  const int charge = index % 1000;
  if (mass < 2 || mass > 999 || charge < 1 ||
      charge > std::min(mass, static_cast<int>(element_symbols().size())))
    return std::nullopt;
  return fmt::format("{}{}", element_symbols()[static_cast<std::size_t>(charge - 1)], mass);
}

std::optional<int> net_index(std::string_view name) {
  for (const Particle& particle : particles) {
    if (particle.name == name) return particle.index;
  }
  const std::size_t digits = std::min(name.find_first_of("0123456789"), name.size());
  const auto& symbols = element_symbols();
  const auto symbol = std::find(symbols.begin(), symbols.end(), name.substr(0, digits));
  const auto mass = whole_number(name.substr(digits));
  if (symbol == symbols.end() || !mass || *mass > 999) return std::nullopt;
  const int index = 1000 * *mass + static_cast<int>(symbol - symbols.begin()) + 1;
  return net_name(index) == name ? std::optional(index) : std::nullopt;
}

struct NetParticle {
  int index;
  bool is_anti = false;
};

/// The net particle that an index counts, in whole or in part.
NetParticle net_particle(int index) {
  for (const auto& [net, alone, anti] : separate_indices) {
    if (index == alone || index == anti) return {net, index == anti};
  }
  const int part = index / nucleus_alone;
  const int net = index % nucleus_alone;
  return (part == 1 || part == 2) && net > 1000 ? NetParticle{net, part == 2} : NetParticle{index};
}

}  // namespace

std::optional<ParticleNumbers> particle_numbers(int index) {
  const NetParticle net = net_particle(index);
  const double sign = net.is_anti ? -1 : 1;
  for (const Particle& particle : particles) {
    if (particle.index == net.index) {
      return ParticleNumbers{net.index, sign * particle.baryons, sign * particle.charge,
                             sign * particle.strangeness, sign * particle.leptons};
    }
  }
  const int mass = net.index / 1000;
  const int charge = net.index % 1000;
  if (mass < 1 || mass > 999 || charge > mass) return std::nullopt;
  return ParticleNumbers{net.index, sign * mass, sign * charge};
}

std::string particle_name(int index) {
  const NetParticle net = net_particle(index);
  const auto name = net_name(net.index);
  if (!name) return std::to_string(index);
  if (net.index == index) return *name;
  return net.is_anti ? "anti_" + *name : *name + "_only";
}

std::optional<int> particle_index(std::string_view name) {
  if (const auto number = whole_number(name)) return number;
  if (const auto net = net_index(name)) return net;
  const bool anti = name.starts_with("anti_");
  if (!anti && !name.ends_with("_only")) return std::nullopt;
  const auto net = net_index(anti ? name.substr(5) : name.substr(0, name.size() - 5));
  if (net > 1000) return *net + (anti ? 2 : 1) * nucleus_alone;
  for (const auto& indices : separate_indices) {
    if (indices[0] == net) return indices[anti ? 2 : 1];
  }
  return std::nullopt;
}

}  // namespace eostar
