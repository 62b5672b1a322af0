// The stable branches of a survey, and what they show of the EoS. Sequences and families share them.
#pragma once

#include <eostar/sequence.hpp>
#include "spherical/survey.hpp"

#include <optional>
#include <span>
#include <vector>

namespace eostar {

/// The first may start at the survey's lowest star, whose Love number may be rough.
std::vector<Branch> numbered_branches(const Survey& survey);

/// There must be one.
const Branch& heaviest_branch(std::span<const Branch> branches);

/// The star whose centre is where sound first outruns light, or the survey's first if that is denser. Nothing
/// if all stable stars are causal.
std::optional<Sample> causal_limit_star(const Survey& survey);

std::vector<Diagnostic> branch_diagnostics(const Survey& survey, std::span<const Branch> branches,
                                           const std::optional<Sample>& causal_limit);

/// Its stars, its branches and its maximum, without the rest of the summary or the diagnostics.
Sequence sequence_of(Survey survey, int points);

}  // namespace eostar
