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
FamilyEntry polytropes_family();
FamilyEntry spectral_family();
FamilyEntry spectre_family();
FamilyEntry dynamic_polytrope_family();
FamilyEntry causal_analytic_family();

/// In the order in which they are listed.
inline constexpr std::array family_entries{
    polytrope_family, piecewise_family,         sound_speed_family,
    bag_family,       polytropes_family,        spectral_family,
    spectre_family,   dynamic_polytrope_family, causal_analytic_family};

/// "did you mean pp-apr4? " for a name that is nearly a model's, such as "APR4"; or nothing.
std::string near_model_names(std::string_view source);

/// Whether it is a single model, such as "sly", whose matter no option has changed. What is amiss with that
/// is its published nature, and a note rather than a warning.
bool is_published_model(const BarotropeData& data);

/// A single model, or a member of a family. Throws InputError for bad parameters.
BarotropeData built_in_barotrope(std::string_view source, double mass_per_baryon);

}  // namespace eostar
