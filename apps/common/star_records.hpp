// Spherical stars as records. The stars must outlive the result.
#pragma once

#include <eostar/star.hpp>
#include "common/records.hpp"

#include <span>

namespace eostar::app {

/// Every quantity, under the key "stars".
Records star_records(std::span<const Star> stars);

/// The columns of CompOSE's eos.mr, for write_plain. Stars with no central density lack that last column.
Records mass_radius_records(std::span<const Star> stars);

}  // namespace eostar::app
