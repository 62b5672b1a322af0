// The conventions that a stellarcollapse table does not state, from the Euler relation.
//
// With the specific enthalpy h = 1 + eps + p/rho and the table's own potentials,
//   m_b h - (mu_n + Y_e (mu_e + mu_p - mu_n) + T S) = mu_0 + c Y_e.
// m_b is the mass per baryon and mu_0 the zero of mu_n and mu_p. c has a term -m_e if eps lacks the rest
// mass of the electrons, and m_p - m_n if mu_p is relative to the proton's own mass. Real tables are
// extrapolated in places, so all estimates are medians.
#pragma once

#include <optional>
#include <vector>

namespace eostar {

struct EulerSample {
  double enthalpy;   ///< h
  double potential;  ///< The term in brackets, in MeV.
};

/// Some points of one Y_e, at the same T and rho in every plane.
struct EulerPlane {
  double charge_fraction;
  std::vector<EulerSample> samples;
};

/// A median, and the median distance from it. Both in MeV.
struct Estimate {
  double value, spread;

  /// Whether the value may be this one.
  [[nodiscard]] bool allows(double candidate) const;
};

/// Nothing unless the points agree on one near the nucleon's mass.
std::optional<Estimate> fit_baryon_mass(const std::vector<EulerPlane>& planes);

struct EulerOffsets {
  Estimate zero;         ///< mu_0
  double slope;          ///< c as fitted, in MeV; 0 if the points do not show it.
  bool is_known = true;  ///< Whether the two conventions below explain it.
  bool lacks_electron_mass = false;
  bool has_own_masses = false;
};

/// Nothing unless the points agree.
std::optional<EulerOffsets> fit_euler_offsets(const std::vector<EulerPlane>& planes, double baryon_mass);

}  // namespace eostar
