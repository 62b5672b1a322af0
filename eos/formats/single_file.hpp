// Cold tables that are one file. A format is recognised by its content, and gives the layout of the columns.
#pragma once

#include <eostar/load.hpp>
#include "formats/layout.hpp"
#include "io/files.hpp"

#include <optional>

namespace eostar {

/// A row count, then rows of an index, n_b [fm^-3], e [g/cm^3] and p [dyn/cm^2].
std::optional<Layout> recognise_lorene(const Sheet& sheet);

/// A row count, then rows of e [g/cm^3], p [dyn/cm^2], h c^2 and n_b [cm^-3].
std::optional<Layout> recognise_rns(const Sheet& sheet);

/// p and e in m^-2; or nine columns that begin as LORENE's.
std::optional<Layout> recognise_lal(const Sheet& sheet);

/// Rest-mass density, specific internal energy and p, with G = c = Msun = 1.
std::optional<Layout> recognise_sgrid(const Sheet& sheet);
Diagnostic sgrid_note(const std::string& file, double mass_per_baryon);

/// By the options, the header, a known format or the physics of the numbers. Throws InputError, with the
/// options to use, where that would be a guess.
ColdRows read_single_file(const InputFile& file, const LoadOptions& options);

}  // namespace eostar
