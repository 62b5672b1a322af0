// A table's form for the logarithmic scheme, made when it is first needed.
#pragma once

#include <memory>
#include <mutex>

namespace eostar {

struct LogTable;
struct TableData;

/// Thread-safe. A copy starts empty, since a table's data are copied in order to be changed.
class LogTableCache {
 public:
  LogTableCache() = default;
  LogTableCache(const LogTableCache& /*other*/) noexcept {}
  // NOLINTNEXTLINE(bugprone-unhandled-self-assignment,cert-oop54-cpp): emptying is always safe.
  LogTableCache& operator=(const LogTableCache& /*other*/) noexcept {
    table_.reset();
    return *this;
  }
  ~LogTableCache() = default;

  /// The owner is the table that this is a member of.
  [[nodiscard]] const LogTable& of(const TableData& owner) const;

 private:
  mutable std::mutex mutex_;
  mutable std::shared_ptr<const LogTable> table_;
};

}  // namespace eostar
