// Loops on several threads.
#pragma once

#include <cstddef>
#include <functional>

namespace eostar {

/// The number of threads for a request, where 0 stands for OpenMP's default.
int thread_count(int requested);

/// Calls body(0) ... body(count - 1) in any order. If some throw, the lowest one's exception is rethrown.
void parallel_for(std::size_t count, int threads, const std::function<void(std::size_t)>& body);

/// The same for consecutive ranges [first, end) of `block` indices, the last of which may be shorter.
void parallel_blocks(std::size_t count, std::size_t block, int threads,
                     const std::function<void(std::size_t first, std::size_t end)>& body);

}  // namespace eostar
