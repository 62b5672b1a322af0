#include "batch/dispatcher.hpp"

#include "batch/hash.hpp"
#include "io/bytes.hpp"
#include "numerics/parallel.hpp"

#include <algorithm>

namespace eostar::app {
namespace {

/// A job lasts this long, or, with very many workers, long enough that they return 2000 blocks a second.
constexpr double job_seconds = 0.03;
constexpr double job_seconds_per_worker = 5e-4;
constexpr std::uint64_t most_job_items = 2000;
/// Limits the memory of blocks that await a slow one.
constexpr std::size_t open_blocks_per_worker = 16;

}  // namespace

Dispatcher::Dispatcher(ItemSource& items, std::uint64_t total, Journal& journal, std::size_t workers,
                       Progress& progress)
    : items_(items), total_(total), journal_(journal), workers_(workers), progress_(progress) {
  while (taken_ < journal.rows() && !is_exhausted_)
    next_job(std::min(journal.rows() - taken_, most_job_items));
  if (taken_ != journal.rows() || input_hash_ != journal.input_hash()) {
    throw InputError(
        {journal.path()},
        "was begun with other inputs, or their files have changed since; restore them, or delete it");
  }
}

BatchJob Dispatcher::next_job(std::uint64_t size) {
  BatchJob job{{.first = taken_}};
  std::uint64_t& count = job.span.count;
  while (count < size && !is_exhausted_) {
    if (PlainRows rows; items_.next_plain(rows, size - count)) {
      input_hash_ = rows.hash_after(input_hash_);
      count += job.plain_rows.emplace_back(JobPart<PlainRows>{count, std::move(rows)}).part.count;
    } else if (auto item = items_.next()) {
      input_hash_ = quick_hash(pack(*item), input_hash_);
      job.items.push_back({count++, std::move(*item)});
    } else {
      is_exhausted_ = true;
    }
  }
  taken_ += count;
  job.span.input_hash = input_hash_;
  return job;
}

/// Jobs shrink towards the end, so that all workers finish together.
std::size_t Dispatcher::job_size() const {
  const auto workers = static_cast<double>(workers_);
  const double by_time =
      item_seconds_ ? std::max(job_seconds, workers * job_seconds_per_worker) / *item_seconds_ : 1;
  const double by_rest = static_cast<double>(total_ - std::min(total_, taken_)) / (4 * workers);
  return static_cast<std::size_t>(std::clamp(std::min(by_time, by_rest), 1.0, double{most_job_items}));
}

std::optional<BatchJob> Dispatcher::take(std::size_t threads, bool wait) {
  std::unique_lock lock(mutex_);
  const auto has_room = [this] { return is_exhausted_ || open_blocks_ < open_blocks_per_worker * workers_; };
  if (wait) room_.wait(lock, has_room);
  if (is_exhausted_ || !has_room()) return std::nullopt;
  BatchJob job = next_job(threads * job_size());
  if (is_exhausted_) room_.notify_all();
  if (job.span.count == 0) return std::nullopt;
  ++open_blocks_;
  return job;
}

void Dispatcher::deliver(SolvedBlock block) {
  const std::scoped_lock lock(mutex_);
  // A run of quick failures must not make the next job huge, so the estimate falls slowly.
  const double seconds = block.seconds / static_cast<double>(block.span.count);
  item_seconds_ = std::max(seconds, 0.8 * item_seconds_.value_or(1e-3));
  progress_.advance(block.span.count);
  const std::uint64_t first = block.span.first;
  waiting_.emplace(first, std::move(block));
  while (auto next = waiting_.extract(journal_.rows())) {
    journal_.append(std::move(next.mapped()));
    --open_blocks_;
    room_.notify_all();
  }
}

bool Dispatcher::is_exhausted() {
  const std::scoped_lock lock(mutex_);
  return is_exhausted_;
}

void Dispatcher::stop() {
  const std::scoped_lock lock(mutex_);
  is_exhausted_ = true;
  room_.notify_all();
}

void Dispatcher::work(const BatchPlan& plan, int threads) {
  parallel_for(static_cast<std::size_t>(threads), threads, [&](std::size_t /*thread*/) {
    try {
      while (const auto job = take(1, true)) deliver(solve_job(*job, plan, 1));
    } catch (...) {
      stop();
      throw;
    }
  });
}

}  // namespace eostar::app
