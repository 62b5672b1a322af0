// A sequence in brief, and beside a CompOSE eos.mr, for people and as JSON.
#pragma once

#include <eostar/sequence.hpp>
#include "results/json.hpp"

#include <string>

namespace eostar {

/// A name and its text, in two columns.
std::string summary_line(std::string_view name, std::string_view text);

/// Whole lines: the EoS, the maximum mass, the star of 1.4 Msun, direct Urca and the stable branches.
std::string summary_text(const std::string& title, const Sequence& sequence);
Json summary_json(const Sequence& sequence);
/// The threshold's density and mass, or why there is none.
std::string direct_urca_text(const SequenceSummary& summary);

Diagnostic comparison_note(const MassRadiusComparison& comparison);
Json comparison_json(const MassRadiusComparison& comparison);

}  // namespace eostar
