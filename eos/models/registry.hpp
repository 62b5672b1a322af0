// The registry of model families. A family is declared beside its equations, and entered here.
#pragma once

#include <eostar/models.hpp>
#include "base/parameters.hpp"
#include "cold/barotrope_data.hpp"

#include <array>
#include <string_view>

namespace eostar {

struct FamilyEntry {
  ModelFamily family;
  BarotropeData (*make)(const Parameters& given, double mass_per_baryon);
};

FamilyEntry polytrope_family();
FamilyEntry piecewise_family();
FamilyEntry sound_speed_family();
FamilyEntry bag_family();

/// In the order in which they are listed.
inline constexpr std::array family_entries{polytrope_family, piecewise_family, sound_speed_family,
                                           bag_family};

/// "did you mean pp-apr4? " for a name that is nearly a model's, such as "APR4"; or nothing.
std::string near_model_names(std::string_view source);

/// A single model, or a member of a family. Throws InputError for bad parameters.
BarotropeData built_in_barotrope(std::string_view source, double mass_per_baryon);

}  // namespace eostar
