// Calls on many points.
#pragma once

#include "boundary.hpp"

#include <cstddef>
#include <string_view>

namespace eostar::c {

/// A caller's array, with a step between its values.
struct Strided {
  const double* first;
  std::ptrdiff_t stride;

  double operator[](std::size_t index) const { return first[static_cast<std::ptrdiff_t>(index) * stride]; }
};

/// Hands on the status of each point, and remembers the first that failed.
class BatchStatus {
 public:
  /// `statuses` may be null.
  BatchStatus(std::size_t count, eostar_status* statuses) : count_(count), statuses_(statuses) {}

  void record(std::size_t index, eostar_status status) {
    if (statuses_ != nullptr) statuses_[index] = status;
    if (status == EOSTAR_OK || failures_++ > 0) return;
    first_index_ = index;
    first_status_ = status;
  }

  /// The status of the call. Only a failure calls explain(index), which gives the text of its cause.
  template <class Explain>
  [[nodiscard]] eostar_status finish(const Explain& explain) const {
    return failures_ == 0 ? EOSTAR_OK : report(explain(first_index_));
  }

 private:
  [[nodiscard]] eostar_status report(std::string_view cause) const;

  std::size_t count_;
  eostar_status* statuses_;
  std::size_t failures_ = 0;
  std::size_t first_index_ = 0;
  eostar_status first_status_ = EOSTAR_OK;
};

/// The values that a variable may have, in the caller's units.
struct Range {
  double lowest, highest;

  [[nodiscard]] eostar_status status(double value) const {
    if (value >= lowest && value <= highest) return EOSTAR_OK;
    if (value < lowest) return EOSTAR_BELOW_RANGE;
    return value > highest ? EOSTAR_ABOVE_RANGE : EOSTAR_NOT_A_NUMBER;
  }

  [[nodiscard]] std::string explain(eostar_variable variable, double value) const;
};

/// Fills results[i] with evaluate(values[i]) inside the range, and with `failed` outside.
template <class Result, class Evaluate>
eostar_status evaluate_in_range(eostar_variable given, Range range, std::size_t count, Strided values,
                                Result* results, eostar_status* statuses, const Result& failed,
                                const Evaluate& evaluate) {
  require_array(values.first, count, values.stride, "the array of inputs");
  require_array(results, count, 1, "the place for the results");
  BatchStatus batch(count, statuses);
  for (std::size_t index = 0; index < count; ++index) {
    const eostar_status status = range.status(values[index]);
    results[index] = status == EOSTAR_OK ? evaluate(values[index]) : failed;
    batch.record(index, status);
  }
  return batch.finish([&](std::size_t index) { return range.explain(given, values[index]); });
}

}  // namespace eostar::c
