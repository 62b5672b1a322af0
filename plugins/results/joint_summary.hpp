// A crust's joint and its error, for people and as JSON.
#pragma once

#include <eostar/crust_study.hpp>
#include "results/json.hpp"
#include "results/records.hpp"

#include <optional>
#include <string>

namespace eostar {

/// Whole lines.
std::string joint_text(const CrustMatch& match, const std::optional<CrustStudy>& error);

Json joint_json(const CrustMatch& match);
/// Null if there is no star of 1.4 Msun.
Json uncertainty_json(const std::optional<CrustStudy>& error);

/// Under the key "trials". They must outlive the result.
Records trial_records(std::span<const JointTrial> trials);

}  // namespace eostar
