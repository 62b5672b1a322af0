// All the work of rank 0, from the inputs to the result, with a stand-in for the ranks that it serves.
#include "suite.hpp"

#include "batch/output_checks.hpp"
#include "batch/ranks.hpp"
#include "batch/result_files.hpp"
#include "io/bytes.hpp"

#include <ctime>
#include <deque>

namespace eostar::bench {
namespace {

/// The dispatcher sizes its jobs as in a long batch on many workers. Fewer ranks answer them, since the first
/// jobs of each are trials of one EoS.
constexpr std::size_t supposed_workers = 1000;
constexpr std::uint64_t supposed_total = 1'000'000'000;
constexpr int served_ranks = 16;
constexpr std::uint64_t sample_size = 1000;

double thread_seconds() {
  timespec time{};
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
  return static_cast<double>(time.tv_sec) + 1e-9 * static_cast<double>(time.tv_nsec);
}

/// True results, so that the blocks have their true size, and the jobs their true length.
struct Sample {
  std::vector<app::BatchRow> rows;
  double seconds_each = 0;
};

Sample solve_sample(const std::vector<std::string>& inputs, const app::BatchPlan& plan) {
  const auto items = app::open_inputs(inputs, [](const Diagnostic& /*ignored*/) {});
  app::BatchJob job{{.count = sample_size}};
  for (std::uint64_t place = 0; place < sample_size; ++place)
    job.items.push_back({place, items->next().value()});
  const double start = thread_seconds();
  auto rows = app::solve_rows(job, plan, 1);
  return {std::move(rows), (thread_seconds() - start) / sample_size};
}

/// Answers each job at once with rows of the sample, and keeps count of the time that this takes.
class StandInRanks : public app::Transport {
 public:
  StandInRanks(const Sample& sample, const app::BatchPlan& plan) : sample_(sample), plan_(plan) {}

  [[nodiscard]] int rank() const override { return 0; }
  [[nodiscard]] int ranks() const override { return served_ranks; }
  [[nodiscard]] double own_seconds() const { return own_seconds_; }

  void post(app::RankMessage message) override { jobs_.push_back(std::move(message)); }
  void flush() override {}
  void finish() override {}

  std::optional<app::RankMessage> receive(bool /*wait*/) override {
    if (jobs_.empty()) return std::nullopt;
    const double start = thread_seconds();
    const std::string bytes = answer_to(unpack<app::BlockSpan>(jobs_.front().bytes));
    own_seconds_ += thread_seconds() - start;
    // MPI too makes the receiver copy a message.
    app::RankMessage message{jobs_.front().rank, bytes};
    jobs_.pop_front();
    return message;
  }

 private:
  [[nodiscard]] std::string answer_to(const app::BlockSpan& span) const {
    std::vector<app::BatchRow> rows(span.count);
    for (std::size_t row = 0; row < rows.size(); ++row)
      rows[row] = sample_.rows[(span.first + row) % sample_size];
    app::SolvedBlock block = app::block_of(span, std::move(rows), plan_);
    block.seconds = sample_.seconds_each * static_cast<double>(span.count);
    return pack(std::move(block));
  }

  const Sample& sample_;
  const app::BatchPlan& plan_;
  std::deque<app::RankMessage> jobs_;
  double own_seconds_ = 0;
};

/// The steps of `eostar batch`. Returns the number of EoS.
std::uint64_t direct_batch(const std::vector<std::string>& inputs, const app::BatchPlan& plan,
                           const std::string& result, app::Transport& ranks) {
  const app::DiagnosticSink ignore = [](const Diagnostic& /*ignored*/) {};
  const std::uint64_t total = app::survey_inputs(inputs, result, {}, ignore);
  app::Journal journal(result, plan.fingerprint(), false);
  const auto items = app::open_inputs(inputs, ignore);
  app::Progress progress("solving", total, true);
  app::Dispatcher dispatcher(*items, supposed_total, journal, supposed_workers, progress);
  app::serve_ranks(ranks, dispatcher, 1);
  (plan.hdf5 ? app::write_batch_hdf5 : app::write_batch_csv)(journal, plan, result);
  journal.remove();
  return total;
}

}  // namespace

/// The processor time for each EoS: of a worker, and of rank 0.
Json answer(const Json& job) {
  const auto inputs = job.at("inputs").get<std::vector<std::string>>();
  const auto result = job.at("result").get<std::string>();
  const app::BatchPlan plan{.hdf5 = result.ends_with(".h5")};
  const Sample sample = solve_sample(inputs, plan);
  StandInRanks ranks(sample, plan);
  const double start = thread_seconds();
  const auto count = static_cast<double>(direct_batch(inputs, plan, result, ranks));
  return Json::array({sample.seconds_each, (thread_seconds() - start - ranks.own_seconds()) / count});
}

void add_benchmarks(const Json& /*job*/) {}

}  // namespace eostar::bench
