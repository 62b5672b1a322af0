// A progress meter for long work.
#pragma once

#include <eostar/table.hpp>

#include <atomic>
#include <chrono>
#include <cstddef>
#include <mutex>
#include <string>

namespace eostar::app {

/// One line on standard error, which appears after half a second, only on a terminal, and is wiped at the
/// end.
class Progress {
 public:
  /// `activity` is a word such as "evaluating", and `total` counts the steps of the whole work.
  Progress(std::string activity, std::size_t total, bool quiet);
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  ~Progress();

  /// Where standard error is no terminal, prints a line each minute, for the log of a long job.
  void log_elsewhere();

  /// May be called from any thread. It reads the clock, so call it for blocks of cheap steps.
  void advance(std::size_t steps = 1);

 private:
  using Clock = std::chrono::steady_clock;

  void show(const std::string& line);

  std::string activity_;
  std::size_t total_;
  bool quiet_;
  bool visible_;
  bool logs_ = false;
  Clock::time_point start_ = Clock::now();
  std::atomic<std::size_t> done_ = 0;
  std::mutex drawing_;  ///< Guards the two below.
  Clock::time_point next_drawing_ = start_ + std::chrono::milliseconds(500);
  std::size_t width_ = 0;
};

/// Shows a library's reports on a meter, which lasts as long as the result.
ProgressCallback progress_meter(std::string activity, bool quiet);

}  // namespace eostar::app
