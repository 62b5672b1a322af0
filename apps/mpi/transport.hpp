// Messages between the ranks of an MPI run. MPI lives in a module that is loaded only under mpirun.
#pragma once

#include <optional>
#include <string>

namespace eostar::app {

struct RankMessage {
  int rank = 0;
  std::string bytes{};
};

/// For the main thread only. A failure of MPI ends the whole run.
class Transport {
 public:
  virtual ~Transport() = default;

  [[nodiscard]] virtual int rank() const = 0;
  [[nodiscard]] virtual int ranks() const = 0;

  /// Returns at once, however busy the receiver is.
  virtual void post(RankMessage message) = 0;
  /// Waits until all that was posted has left.
  virtual void flush() = 0;
  /// A message from any rank. Without `wait`, nothing if none is there.
  virtual std::optional<RankMessage> receive(bool wait) = 0;
  /// Waits for all ranks. A rank that exits without it makes the launcher stop the others.
  virtual void finish() = 0;
};

/// The module's one function, which starts MPI.
using TransportFactory = Transport* (*)();
inline constexpr const char* transport_factory_name = "eostar_open_transport";

}  // namespace eostar::app
