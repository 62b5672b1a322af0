// Counts the calls of operator new, which a program that uses this replaces.
#pragma once

#include <cstddef>

namespace eostar::testing {

/// On this thread so far.
std::size_t allocation_count();

}  // namespace eostar::testing
