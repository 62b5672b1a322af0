#include "transport.hpp"

#include <mpi.h>

#include <list>
#include <utility>

namespace eostar::app {
namespace {

class MpiTransport : public Transport {
 public:
  MpiTransport() {
    int support = 0;
    MPI_Init_thread(nullptr, nullptr, MPI_THREAD_FUNNELED, &support);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank_);
    MPI_Comm_size(MPI_COMM_WORLD, &ranks_);
  }

  [[nodiscard]] int rank() const override { return rank_; }
  [[nodiscard]] int ranks() const override { return ranks_; }

  void post(RankMessage message) override {
    while (!posted_.empty() && has_left(posted_.front())) posted_.pop_front();
    Posted& posted = posted_.emplace_back(Posted{std::move(message.bytes)});
    MPI_Isend(posted.bytes.data(), static_cast<int>(posted.bytes.size()), MPI_BYTE, message.rank, 0,
              MPI_COMM_WORLD, &posted.request);
  }

  void flush() override {
    for (Posted& posted : posted_) MPI_Wait(&posted.request, MPI_STATUS_IGNORE);
    posted_.clear();
  }

  std::optional<RankMessage> receive(bool wait) override {
    MPI_Status status{};
    int is_there = 1;
    wait ? MPI_Probe(MPI_ANY_SOURCE, 0, MPI_COMM_WORLD, &status)
         : MPI_Iprobe(MPI_ANY_SOURCE, 0, MPI_COMM_WORLD, &is_there, &status);
    if (is_there == 0) return std::nullopt;
    int size = 0;
    MPI_Get_count(&status, MPI_BYTE, &size);
    RankMessage message{status.MPI_SOURCE, std::string(static_cast<std::size_t>(size), '\0')};
    MPI_Recv(message.bytes.data(), size, MPI_BYTE, message.rank, 0, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
    return message;
  }

  void finish() override {
    flush();
    MPI_Finalize();
  }

 private:
  struct Posted {
    std::string bytes;
    MPI_Request request = MPI_REQUEST_NULL;
  };

  static bool has_left(Posted& posted) {
    int is_done = 0;
    MPI_Test(&posted.request, &is_done, MPI_STATUS_IGNORE);
    return is_done != 0;
  }

  int rank_ = 0;
  int ranks_ = 1;
  std::list<Posted> posted_;
};

}  // namespace

extern "C" Transport* eostar_open_transport() { return new MpiTransport(); }

}  // namespace eostar::app
