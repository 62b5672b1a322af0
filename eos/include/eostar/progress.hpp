// How long work tells of its progress.
#pragma once

#include <cstddef>
#include <functional>

namespace eostar {

/// Told how much of the work is done, by one thread at a time.
using ProgressCallback = std::function<void(std::size_t done, std::size_t total)>;

}  // namespace eostar
