// A property of the stars of a family, by name and in the caller's units.
#pragma once

#include "units.hpp"

#include <eostar/family.hpp>

#include <span>
#include <string_view>

namespace eostar::c {

/// Fills a value for each star, and NaN for one that does not exist. Throws InputError for an unknown name.
void fill_property(const Family& family, const Units& units, std::string_view name,
                   std::span<const Star> stars, double* values);

}  // namespace eostar::c
