#include "batch/ranks.hpp"

#include "base/strings.hpp"
#include "common/module.hpp"
#include "io/bytes.hpp"
#include "io/fields.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>
#include <deque>
#include <future>
#include <thread>

namespace eostar::app {
namespace {

/// Each rank has its next job at hand while it solves one.
constexpr int jobs_per_rank = 2;
constexpr std::chrono::microseconds idle_pause{500};

// NOLINTBEGIN(concurrency-mt-unsafe): no other thread runs yet.
double launcher_number(const char* variable, double fallback) {
  const char* const value = std::getenv(variable);
  return value == nullptr ? fallback : parse_number(value).value_or(fallback);
}

bool has_sibling_ranks() {
  return launcher_number("OMPI_COMM_WORLD_SIZE", 1) > 1 || launcher_number("PMI_SIZE", 1) > 1 ||
         (std::getenv("PMIX_RANK") != nullptr && launcher_number("SLURM_STEP_NUM_TASKS", 1) > 1);
}

/// Such as out3.csv or run03/out.csv, for task 3.
bool is_named_for(const std::filesystem::path& output, double task) {
  std::string name = (output.is_absolute() ? output.stem() : output.parent_path() / output.stem()).string();
  std::replace_if(name.begin(), name.end(), std::not_fn(is_digit), ' ');
  return std::ranges::any_of(split(name, ' '), [task](auto digits) { return parse_number(digits) == task; });
}

void refuse_unconnected_tasks(const std::filesystem::path& output) {
  // A job's script itself has SLURM_NTASKS too, but no step.
  const double tasks = launcher_number("SLURM_STEP_NUM_TASKS", 1);
  if (tasks <= 1 || std::getenv("OMPI_COMM_WORLD_SIZE") != nullptr ||
      is_named_for(output, launcher_number("SLURM_PROCID", 0)))
    return;
  const bool has_mpi = module_function<TransportFactory>("eostar_mpi.so", transport_factory_name) != nullptr;
  throw InputError(
      fmt::format("srun started {} tasks without PMI, so each would run the whole batch; pass --mpi=pmix or "
                  "--mpi=pmi2 to srun{}, "
                  "or give --no-mpi if each task has a batch of its own",
                  tasks, has_mpi ? "" : " and use an eostar that was built with MPI, unlike this one"));
}
// NOLINTEND(concurrency-mt-unsafe)

}  // namespace

void serve_ranks(Transport& transport, Dispatcher& dispatcher, std::size_t threads) {
  std::deque<int> idle;
  for (int slot = 0; slot < jobs_per_rank; ++slot) {
    for (int rank = 1; rank < transport.ranks(); ++rank) idle.push_back(rank);
  }
  const std::size_t slots = idle.size();
  while (idle.size() < slots || !dispatcher.is_exhausted()) {
    if (auto job = idle.empty() ? std::nullopt : dispatcher.take(threads, false)) {
      transport.post({idle.front(), pack(std::move(*job))});
      idle.pop_front();
    } else if (const auto message = transport.receive(false)) {
      dispatcher.deliver(unpack<SolvedBlock>(message->bytes));
      idle.push_back(message->rank);
    } else {
      // MPI would wait by spinning, and take the core from this rank's solver.
      std::this_thread::sleep_for(idle_pause);
    }
  }
}

std::unique_ptr<Transport> join_ranks(const std::filesystem::path& output) {
  if (!has_sibling_ranks()) {
    refuse_unconnected_tasks(output);
    return nullptr;
  }
  const auto open = module_function<TransportFactory>("eostar_mpi.so", transport_factory_name);
  if (open == nullptr) throw InputError("several ranks were started, but this eostar was built without MPI");
  std::unique_ptr<Transport> transport(open());
  if (transport->ranks() == 1)
    throw InputError(
        "the ranks cannot reach each other; use the launcher of the MPI that eostar was built with");
  return transport;
}

void direct_ranks(Transport& transport, Dispatcher& dispatcher, const BatchPlan& plan, int threads) {
  auto own_work = std::async(std::launch::async, [&] { dispatcher.work(plan, threads); });
  try {
    serve_ranks(transport, dispatcher, static_cast<std::size_t>(threads));
  } catch (...) {
    dispatcher.stop();
    throw;
  }
  own_work.get();
  for (int rank = 1; rank < transport.ranks(); ++rank) transport.post({rank});
  transport.finish();
}

void work_for_rank_zero(Transport& transport, const BatchPlan& plan, int threads) {
  for (auto message = transport.receive(true); message && !message->bytes.empty();
       message = transport.receive(true)) {
    transport.post({0, pack(solve_job(unpack<BatchJob>(message->bytes), plan, threads))});
    // A large message moves only while its sender is inside MPI.
    transport.flush();
  }
  transport.finish();
}

}  // namespace eostar::app
