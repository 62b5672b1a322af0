#include "batch/blocks.hpp"

#include "batch/result_files.hpp"
#include "io/bytes.hpp"
#include "numerics/parallel.hpp"

#include <chrono>

namespace eostar::app {
namespace {

std::vector<BatchItem> parsed_items(const BatchJob& job) {
  std::vector<BatchItem> items(job.span.count);
  for (const auto& [place, item] : job.items) items.at(place) = item;
  for (const auto& [place, rows] : job.plain_rows)
    rows.parse_into(std::span(items).subspan(place, rows.count));
  return items;
}

}  // namespace

void Tally::add(const Tally& later) {
  for (std::size_t status = 0; status < counts.size(); ++status) counts.at(status) += later.counts.at(status);
  if (first_cause.empty()) first_cause = later.first_cause;
}

SolvedBlock block_of(const BlockSpan& span, std::vector<BatchRow> rows, const BatchPlan& plan) {
  SolvedBlock block{.span = span};
  for (const BatchRow& row : rows) {
    ++block.tally.counts.at(static_cast<std::size_t>(row.status));
    if (row.status == RowStatus::failed && block.tally.first_cause.empty())
      block.tally.first_cause = row.cause;
    if (plan.is_plain_csv()) block.rows.append(row.line) += '\n';
  }
  if (!plan.is_plain_csv()) block.rows = pack(std::move(rows));
  return block;
}

std::vector<BatchRow> solve_rows(const BatchJob& job, const BatchPlan& plan, int threads) {
  const std::vector<SummaryColumn> columns = summary_columns(plan.stars);
  const std::size_t curve_count = curve_keys(plan).size();
  const std::vector<BatchItem> items = parsed_items(job);
  std::vector<BatchRow> rows(items.size());
  parallel_for(rows.size(), threads, [&](std::size_t index) {
    BatchRow row = solve_row(items[index], plan);
    // Writing numbers as text takes too long to be left to one rank.
    rows[index] = plan.hdf5 ? std::move(row)
                            : BatchRow{.status = row.status,
                                       .cause = row.status == RowStatus::failed ? row.cause : "",
                                       .macro = row.macro,
                                       .line = csv_line(job.span.first + index, row, columns, curve_count)};
  });
  return rows;
}

SolvedBlock solve_job(const BatchJob& job, const BatchPlan& plan, int threads) {
  const auto start = std::chrono::steady_clock::now();
  SolvedBlock block = block_of(job.span, solve_rows(job, plan, threads), plan);
  block.seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count() * threads;
  return block;
}

}  // namespace eostar::app
