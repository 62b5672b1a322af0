// A hash for all that passes through rank 0, where `checksum` with its one byte at a time is too slow.
#pragma once

#include <cstdint>
#include <string_view>

namespace eostar::app {

/// Continues an earlier hash. It shows damage and edits, and does not withstand forgery.
std::uint64_t quick_hash(std::string_view bytes, std::uint64_t hash = 0);

}  // namespace eostar::app
