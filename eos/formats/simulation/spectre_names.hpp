// The names in SpECTRE's tables, and the rule for their axes, which the reader and the writer share.
#pragma once

#include "table/table_data.hpp"

#include <cmath>

namespace eostar::spectre {

inline constexpr const char* variables = "independent variable names";
inline constexpr const char* bounds = "independent variable bounds";
inline constexpr const char* counts = "number of points";
inline constexpr const char* logarithmic = "uses log spacing";
inline constexpr const char* equilibrium = "beta equilibium";  // SpECTRE's spelling
inline constexpr const char* sound_speed = "sound speed squared";

/// In the order of a table's axes.
inline constexpr std::array axes{"temperature", "number density", "electron fraction"};

/// For Q1 ... Q7. The pressure is in MeV/fm^3 and the potentials in MeV, with m_n taken off the baryon's.
inline constexpr std::array fields{"pressure",
                                   "specific entropy",
                                   "baryon chemical potential",
                                   "charge chemical potential",
                                   "lepton chemical potential",
                                   "specific free energy",
                                   "specific internal energy"};

constexpr bool is_potential(std::size_t place) {
  return place >= slot::baryon_potential && place <= slot::lepton_potential;
}

inline std::vector<double> even_axis(double first, double last, std::size_t count, bool is_logarithmic) {
  std::vector<double> values(count, last);
  values[0] = first;
  for (std::size_t index = 1; index + 1 < count; ++index) {
    const double share = static_cast<double>(index) / static_cast<double>(count - 1);
    values[index] = is_logarithmic ? first * std::pow(last / first, share) : std::lerp(first, last, share);
  }
  return values;
}

}  // namespace eostar::spectre
