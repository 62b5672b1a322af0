// The line by which an exported file names its source.
#pragma once

#include <eostar/provenance.hpp>

#include <string>

namespace eostar {

/// Short, and of printable ASCII without "=", which several readers take for a parameter.
std::string origin_line(const Provenance& provenance);

}  // namespace eostar
