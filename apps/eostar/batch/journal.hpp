// The file in which a batch keeps its finished blocks, in order, until the result is written.
//
// Each record is its size, its checksum and its bytes. The first holds the plan's fingerprint. Then each
// block has two, the second with its rows alone, which so need no copy. A kill or a power cut may spoil the
// last records, and reading stops at the first that is not whole.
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
  [[nodiscard]] const Tally& tally() const { return tally_; }

  void append(SolvedBlock block);
  /// Gives SolvedBlock::rows, for one block after another.
  void read_blocks(const std::function<void(std::string_view)>& use);
  /// Only if the blocks hold packed rows.
  void read_rows(const std::function<void(std::span<const BatchRow>)>& use);
  void remove();

 private:
  struct Closer {
    void operator()(std::FILE* file) const { static_cast<void>(std::fclose(file)); }
  };

  [[noreturn]] void fail() const;
  void open();
  void recover(const std::string& heading, bool resume);
  void check_heading(const std::string& heading);
  /// What these two give lasts until the next record is read.
  [[nodiscard]] std::optional<std::string_view> read_record();
  [[nodiscard]] std::optional<std::string_view> read_unchecked(std::uint64_t& hash);
  void write_record(std::string_view bytes);

  std::string path_;
  std::unique_ptr<std::FILE, Closer> file_;
  std::string record_;  ///< Kept, so that its memory serves every record.
  BlockSpan last_;
  Tally tally_;
  std::chrono::steady_clock::time_point synced_ = std::chrono::steady_clock::now();
};

}  // namespace eostar::app
