// Spherical stars and their matter as records. The arguments must outlive the result.
#pragma once

#include <eostar/profile.hpp>
#include <eostar/star.hpp>
#include "results/records.hpp"

#include <span>

namespace eostar {

/// Every quantity, under the key "stars".
Records star_records(std::span<const Star> stars);

/// The columns of CompOSE's eos.mr, for write_plain. Stars with no central density lack that last column.
Records mass_radius_records(std::span<const Star> stars);

/// The columns of matter, given the state of each row.
std::vector<RecordColumn> state_columns(const std::function<State(std::size_t row)>& state);

/// The insides of stars, one after another.
struct StarProfiles {
  std::vector<ProfilePoint> points{};
  std::vector<std::int64_t> owners{};  ///< For each point, the number of its star.
};

/// `count` is that of Profile::points.
StarProfiles star_profiles(const Barotrope& eos, std::span<const Star> stars, const SolverOptions& options,
                           int count = 400);
/// Under the key "points".
Records profile_records(const StarProfiles& profiles);

/// If the star is unstable or acausal.
std::vector<Diagnostic> star_warnings(const Barotrope& eos, const Star& star);

}  // namespace eostar
