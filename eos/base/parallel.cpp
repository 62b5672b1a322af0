#include "base/parallel.hpp"

#include "base/limits.hpp"
#include "base/numbers.hpp"

#include <omp.h>

#include <algorithm>
#include <atomic>
#include <exception>
#include <mutex>

namespace eostar {

int thread_count(int requested) {
  require_within(requested, 0, limits::threads, "the number of threads");
  return requested == 0 ? omp_get_max_threads() : requested;
}

void parallel_for(std::size_t count, int threads, const std::function<void(std::size_t)>& body) {
  const auto team = static_cast<int>(std::min(count, static_cast<std::size_t>(thread_count(threads))));
  if (team <= 1) {
    for (std::size_t index = 0; index < count; ++index) body(index);
    return;
  }
  std::atomic<std::size_t> failed_index = count;
  std::exception_ptr failure;
  std::mutex mutex;
#pragma omp parallel for schedule(dynamic) num_threads(team)
  for (std::size_t index = 0; index < count; ++index) {
    if (index > failed_index) continue;
    try {
      body(index);
    } catch (...) {
      const std::scoped_lock lock(mutex);
      if (index < failed_index) {
        failed_index = index;
        failure = std::current_exception();
      }
    }
  }
  if (failure) std::rethrow_exception(failure);
}

void parallel_blocks(std::size_t count, std::size_t block, int threads,
                     const std::function<void(std::size_t first, std::size_t end)>& body) {
  parallel_for((count + block - 1) / block, threads,
               [&](std::size_t index) { body(index * block, std::min(count, (index + 1) * block)); });
}

}  // namespace eostar
