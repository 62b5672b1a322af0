// Hands out jobs to threads and ranks as they fall idle, and writes their blocks to the journal in order.
#pragma once

#include "batch/journal.hpp"
#include "common/progress.hpp"

#include <condition_variable>
#include <map>
#include <mutex>

namespace eostar::app {

/// Any thread may call it.
class Dispatcher {
 public:
  /// Passes over the items that the journal has, and throws InputError if they are not the same.
  /// `workers` counts the threads of all ranks.
  Dispatcher(ItemSource& items, std::uint64_t total, Journal& journal, std::size_t workers,
             Progress& progress);

  /// A job for so many threads. Nothing at the end; without `wait`, also while too many blocks await an
  /// earlier one.
  std::optional<BatchJob> take(std::size_t threads, bool wait);
  void deliver(SolvedBlock block);

  /// Whether no further job will be handed out.
  [[nodiscard]] bool is_exhausted();
  /// Hands out no more, after a failure.
  void stop();

  /// Works through jobs on this process's threads until there are none.
  void work(const BatchPlan& plan, int threads);

 private:
  [[nodiscard]] std::size_t job_size() const;
  /// Fewer items only at the end of the inputs.
  BatchJob next_job(std::uint64_t size);

  ItemSource& items_;
  std::uint64_t total_;
  Journal& journal_;
  std::size_t workers_;
  Progress& progress_;

  std::mutex mutex_;
  std::condition_variable room_;
  std::uint64_t taken_ = 0;
  std::uint64_t input_hash_ = 0;
  std::size_t open_blocks_ = 0;  ///< Handed out, and not yet in the journal.
  std::map<std::uint64_t, SolvedBlock> waiting_;
  std::optional<double> item_seconds_;
  bool is_exhausted_ = false;
};

}  // namespace eostar::app
