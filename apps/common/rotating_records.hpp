// Rotating stars as records, and their fields as HDF5.
#pragma once

#include <eostar/rotating.hpp>
#include "common/records.hpp"

#include <span>
#include <string>

namespace eostar::app {

/// Under the key "stars". The stars must outlive the result.
Records rotating_records(std::span<const RotatingStar> stars);

/// A group star_0, star_1, ... for each; docs/rotating.md has the layout.
void write_rotating_profiles(std::span<const RotatingModel> models, const std::string& path);

}  // namespace eostar::app
