// The file in which a batch keeps its finished blocks, in order, until the result is written.
//
// Each record is its size, its checksum and its bytes; the first holds the plan's fingerprint. A kill or a
// power cut may spoil the last records, and reading stops at the first that is not whole.
#pragma once

#include "batch/blocks.hpp"

#include <chrono>
#include <cstdio>
#include <span>

namespace eostar::app {

inline constexpr std::string_view journal_ending = ".journal";

class Journal {
 public:
  /// Opens and locks the journal of a result. One that holds work must be resumed, with the same plan.
  Journal(const std::filesystem::path& result, std::uint64_t fingerprint, bool resume);

  Journal(const Journal&) = delete;
  Journal& operator=(const Journal&) = delete;
  /// Removes the file if it holds no work.
  ~Journal();

  [[nodiscard]] const std::string& path() const { return path_; }
  /// How many rows it holds.
  [[nodiscard]] std::uint64_t rows() const { return last_.first + last_.count; }
  /// Of the items of those rows.
  [[nodiscard]] std::uint64_t input_hash() const { return last_.input_hash; }

  void append(SolvedBlock block);
  void read_rows(const std::function<void(std::span<const BatchRow>)>& use);
  void remove();

 private:
  struct Closer {
    void operator()(std::FILE* file) const { static_cast<void>(std::fclose(file)); }
  };

  [[noreturn]] void fail() const;
  void open();
  void recover(const std::string& heading, bool resume);
  [[nodiscard]] std::optional<std::string> read_record();
  void write_record(const std::string& bytes);

  std::string path_;
  std::unique_ptr<std::FILE, Closer> file_;
  BlockSpan last_;
  std::chrono::steady_clock::time_point synced_ = std::chrono::steady_clock::now();
};

}  // namespace eostar::app
