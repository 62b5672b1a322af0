// The unit in which work is handed out, and comes back.
#pragma once

#include "batch/plain_rows.hpp"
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

template <class Part>
struct JobPart {
  std::uint64_t place = 0;  ///< Among the job's items.
  Part part{};

  template <class Archive>
  void visit(Archive& archive) {
    archive(place, part);
  }
};

struct BatchJob {
  BlockSpan span{};
  std::vector<JobPart<BatchItem>> items{};
  std::vector<JobPart<PlainRows>> plain_rows{};

  template <class Archive>
  void visit(Archive& archive) {
    archive(span, items, plain_rows);
  }
};

/// What the closing message says of some rows.
struct Tally {
  std::array<std::int64_t, row_status_names.size()> counts{};
  std::string first_cause{};  ///< Of a row that failed.

  void add(const Tally& later);

  template <class Archive>
  void visit(Archive& archive) {
    for (std::int64_t& count : counts) archive(count);
    archive(first_cause);
  }
};

struct SolvedBlock {
  BlockSpan span{};
  double seconds = 0;  ///< That one thread would have taken.
  Tally tally{};
  std::string rows{};  ///< The lines of a plain CSV file, and otherwise packed rows.

  template <class Archive>
  void visit(Archive& archive) {
    archive(span, seconds, tally, rows);
  }
};

/// The two steps of solve_job.
std::vector<BatchRow> solve_rows(const BatchJob& job, const BatchPlan& plan, int threads);
SolvedBlock block_of(const BlockSpan& span, std::vector<BatchRow> rows, const BatchPlan& plan);

SolvedBlock solve_job(const BatchJob& job, const BatchPlan& plan, int threads);

}  // namespace eostar::app
