// Programs that use LORENE. Each runs as a child in a scratch folder, because LORENE aborts and litters.
#pragma once

#include <eostar/barotrope.hpp>
#include "support/files.hpp"
#include "support/process.hpp"

#include <string>
#include <string_view>
#include <vector>

namespace eostar::testing {

/// The first word names a program beside the tests. A library, if one is given, is loaded before all others.
ProcessResult run_lorene(const ScratchFolder& scratch, std::vector<std::string> words,
                         const std::string& library = "");

/// The output of a run that must succeed.
std::string output_of(const ProcessResult& result);

/// The number after the last such label. Throws if there is none.
double number_after(const std::string& text, std::string_view label);

/// In eostar's units and with its G. The baryon mass is mu0 N.
struct Figures {
  double mass_msun, baryon_mass_msun, radius_km, frequency_hz;
};

/// The last star that LORENE has printed.
Figures printed_star(const std::string& text);
/// The same star from eostar's own solvers.
Figures own_star(const Barotrope& eos, double central_enthalpy, double frequency_hz);
void check_same_star(const Figures& star, const Figures& expected, double tolerance);

/// What LORENE, with its own G, calls a frequency, and what one of its solar masses is to eostar.
double lorene_frequency(double frequency_hz);
double lorene_solar_mass();

}  // namespace eostar::testing
