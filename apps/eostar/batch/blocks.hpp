// The unit in which work is handed out, and comes back.
#pragma once

#include "batch/rows.hpp"

namespace eostar::app {

/// Consecutive items.
struct BlockSpan {
  std::uint64_t first = 0;
  std::uint64_t count = 0;
  std::uint64_t input_hash = 0;  ///< Of all items up to its end.

  template <class Archive>
  void visit(Archive& archive) {
    archive(first, count, input_hash);
  }
};

struct BatchJob {
  BlockSpan span{};
  std::vector<BatchItem> items{};

  template <class Archive>
  void visit(Archive& archive) {
    archive(span, items);
  }
};

struct SolvedBlock {
  BlockSpan span{};
  double seconds = 0;  ///< That one thread would have taken.
  std::string rows{};  ///< Packed, so that rank 0 only passes them on.

  template <class Archive>
  void visit(Archive& archive) {
    archive(span, seconds, rows);
  }
};

SolvedBlock solve_job(const BatchJob& job, const BatchPlan& plan, int threads);

}  // namespace eostar::app
