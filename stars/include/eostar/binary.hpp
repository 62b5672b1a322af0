// Two static stars in a wide orbit.
#pragma once

#include <eostar/sequence.hpp>

namespace eostar {

/// Lambda~ = (16/13) [(m_1 + 12 m_2) m_1^4 Lambda_1 + (m_2 + 12 m_1) m_2^4 Lambda_2]/(m_1 + m_2)^5.
[[nodiscard]] double lambda_tilde(const Star& first, const Star& second);

/// kappa_2^T = 3 m_1 m_2 (m_1^3 Lambda_1 + m_2^3 Lambda_2)/(m_1 + m_2)^5, or 3 Lambda/16 for equal stars.
[[nodiscard]] double kappa2_t(const Star& first, const Star& second);

/// Each star is the least dense stable one of its mass.
struct Binary {
  Star heavier, lighter;
  double lambda_tilde;
};

/// With the ratio q = m_2/m_1 up to 1, m_1 = M_c (1 + q)^(1/5) q^(-3/5). Throws NoSolution if a star does not
/// exist.
[[nodiscard]] Binary solve_binary(const Sequence& sequence, double chirp_mass_msun, double mass_ratio);

}  // namespace eostar
