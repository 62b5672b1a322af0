// Our side of LORENE's two readers of an EoS. Each returns null, with the file still at the EoS, if that is
// one for LORENE itself. Diagnostics go to standard error.
#pragma once

#include <eostar/error.hpp>

#include <cstdio>
#include <fstream>
#include <memory>
#include <string_view>

#include <eos.h>

namespace eostar::lorene {

/// From par_eos.d. Beside the table for saved stars it writes the entry, for read_saved. Throws InputError.
std::unique_ptr<Lorene::Eos> read_parameters(std::ifstream& stream);

/// From a saved star, if the entry beside its table still gives the same matter.
std::unique_ptr<Lorene::Eos> read_saved(std::FILE* file);

void print_message(Severity severity, std::string_view text);

}  // namespace eostar::lorene
