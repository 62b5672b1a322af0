// A batch under MPI. Rank 0 reads the inputs and writes all files; every rank solves.
#pragma once

#include "batch/dispatcher.hpp"
#include "mpi/transport.hpp"

namespace eostar::app {

/// Starts MPI if a launcher such as mpirun or srun started several copies of the program; otherwise null.
/// Throws InputError if MPI is then not to be had, or if srun started them without PMI and the output is not
/// named for this task, so that each would run the whole batch.
std::unique_ptr<Transport> join_ranks(const std::filesystem::path& output);

/// On rank 0: keeps the other ranks, of so many threads each, at work until no job is left.
void serve_ranks(Transport& transport, Dispatcher& dispatcher, std::size_t threads);

/// On rank 0: serves the ranks while its own threads work too, and then dismisses them.
void direct_ranks(Transport& transport, Dispatcher& dispatcher, const BatchPlan& plan, int threads);

/// On the other ranks.
void work_for_rank_zero(Transport& transport, const BatchPlan& plan, int threads);

}  // namespace eostar::app
