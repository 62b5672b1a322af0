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

/// The three stages of a stream of jobs. Each gets the number of the worker, whose own buffers hold the job.
struct Pipeline {
  std::function<bool(std::size_t worker)> fetch;    ///< One at a time; false at the end.
  std::function<void(std::size_t worker)> work;     ///< Side by side.
  std::function<void(std::size_t worker)> deliver;  ///< One at a time, in the order of fetching.
};

/// If stages throw, the earliest job's exception is rethrown, and no later job is delivered.
void run_pipeline(const Pipeline& pipeline, std::size_t workers);

}  // namespace eostar
