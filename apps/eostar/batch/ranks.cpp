#include "batch/ranks.hpp"

#include "base/bytes.hpp"
#include "base/fields.hpp"

#include <dlfcn.h>
#include <fmt/core.h>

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
bool has_sibling_ranks() {
  const auto is_many = [](const char* variable) {
    const char* const value = std::getenv(variable);
    return value != nullptr && parse_number(value).value_or(0) > 1;
  };
  return is_many("OMPI_COMM_WORLD_SIZE") || is_many("PMI_SIZE") ||
         (std::getenv("PMIX_RANK") != nullptr && is_many("SLURM_STEP_NUM_TASKS"));
}

void* load_mpi_module() {
  std::error_code ignored;
  const auto folder = std::filesystem::read_symlink("/proc/self/exe", ignored).parent_path();
  for (const auto& path :
       {folder / "eostar_mpi.so", folder / EOSTAR_MODULES_FROM_PROGRAM / "eostar_mpi.so"}) {
    if (!std::filesystem::exists(path, ignored)) continue;
    // MPI's own plugins need its symbols.
    if (void* const module = dlopen(path.c_str(), RTLD_NOW | RTLD_GLOBAL)) return module;
    throw InputError(fmt::format("MPI cannot be loaded: {}", dlerror()));
  }
  throw InputError("several ranks were started, but this eostar was built without MPI");
}
// NOLINTEND(concurrency-mt-unsafe)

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

}  // namespace

std::unique_ptr<Transport> join_ranks() {
  if (!has_sibling_ranks()) return nullptr;
  // NOLINTNEXTLINE(cppcoreguidelines-pro-type-reinterpret-cast): dlsym has no other way.
  const auto open = reinterpret_cast<TransportFactory>(dlsym(load_mpi_module(), transport_factory_name));
  if (open == nullptr) throw InputError("eostar_mpi.so is not eostar's module for MPI");
  std::unique_ptr<Transport> transport(open());
  if (transport->ranks() == 1)
    throw InputError(
        "the ranks cannot reach each other; use the launcher of the MPI that eostar was built with");
  return transport;
}

void lead_ranks(Transport& transport, Dispatcher& dispatcher, const BatchPlan& plan, int threads) {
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

void follow_lead(Transport& transport, const BatchPlan& plan, int threads) {
  for (auto message = transport.receive(true); message && !message->bytes.empty();
       message = transport.receive(true)) {
    transport.post({0, pack(solve_job(unpack<BatchJob>(message->bytes), plan, threads))});
    // A large message moves only while its sender is inside MPI.
    transport.flush();
  }
  transport.finish();
}

}  // namespace eostar::app
