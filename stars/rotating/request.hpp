// From what the user asks for to requests for the solver, and from its verdicts to stars and messages.
#pragma once

#include <eostar/rotating.hpp>
#include <eostar/sequence.hpp>
#include "rotating/ladder.hpp"

#include <string>

namespace eostar::rotating {

Target spin_target(Spin spin);
Target mass_target(const Barotrope& eos, StarTarget target);

/// A rough sequence of the static stars, whose branches bound the searches. Throws NoSolution if none is
/// stable.
Sequence static_guide(const Barotrope& eos, int points = 24);

/// The range in ln H in which rotating stars of a static branch are sought.
SearchRange branch_range(const Barotrope& eos, const Sequence& guide, std::size_t branch);

/// A search along that branch for a mass or a baryon energy.
Request mass_request(const Barotrope& eos, const Sequence& guide, std::size_t branch, Target mass,
                     Target spin);

/// The walker's star. The values that were asked for, which it meets within its error, read exactly so.
RotatingStar report_star(Walker& walker, const Request& request, const Ascent& ascent);

/// Why there is no such star, with the limit.
std::string refusal(const Walker& walker, const Request& request, Verdict verdict);

/// What the user should know of any rotating star of this EoS and size.
std::vector<Diagnostic> surface_warnings(const Barotrope& eos, const RotatingStar& star, double tolerance);

}  // namespace eostar::rotating
