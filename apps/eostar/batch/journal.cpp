#include "batch/journal.hpp"

#include "batch/hash.hpp"
#include "io/bytes.hpp"

#include <fmt/format.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <system_error>
#include <utility>

namespace eostar::app {
namespace {

/// The most work that a power cut can lose.
constexpr std::chrono::seconds journal_sync_interval{30};
constexpr std::string_view journal_format = "eostar batch journal 2 ";
constexpr std::size_t record_frame_bytes = 2 * sizeof(std::uint64_t);

std::size_t size_of(std::FILE* file) {
  struct stat facts {};
  return fstat(fileno(file), &facts) == 0 ? static_cast<std::size_t>(facts.st_size) : 0;
}

}  // namespace

Journal::Journal(const std::filesystem::path& result, std::uint64_t fingerprint, bool resume)
    : path_(result.string() + std::string(journal_ending)) {
  open();
  const std::string heading = fmt::format("{}{:016x}", journal_format, fingerprint);
  const bool is_resumed = size_of(file_.get()) >= record_frame_bytes + heading.size();
  if (is_resumed) recover(heading, resume);
  const long whole = std::ftell(file_.get());
  // Once a file has been cut to nothing, ext4 writes all of it to the disk when it is closed.
  const bool has_spoilt_end = size_of(file_.get()) > static_cast<std::size_t>(whole);
  if (has_spoilt_end && ftruncate(fileno(file_.get()), whole) != 0) fail();
  if (std::fseek(file_.get(), 0, SEEK_END) != 0) fail();
  if (!is_resumed) write_record(heading);
}

Journal::~Journal() {
  if (rows() == 0) remove();
}

void Journal::fail() const {
  throw InputError({path_}, "cannot be written: " + std::generic_category().message(errno));
}

void Journal::open() {
  file_.reset(std::fopen(path_.c_str(), "a+b"));
  if (!file_) fail();
  // Some cluster file systems have no locks, and fail in another way.
  if (flock(fileno(file_.get()), LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK)
    throw InputError({path_}, "another batch is writing this result");
  if (std::fseek(file_.get(), 0, SEEK_SET) != 0) fail();
}

/// Leaves the file's position after the last whole block.
void Journal::recover(const std::string& heading, bool resume) {
  if (!resume)
    throw InputError({path_}, "holds an unfinished batch; add --resume to finish it, or delete it");
  check_heading(heading);
  long whole = std::ftell(file_.get());
  while (const auto record = read_record()) {
    const auto block = unpack<SolvedBlock>(*record);
    if (block.span.first != rows() || !read_record()) break;
    last_ = block.span;
    tally_.add(block.tally);
    whole = std::ftell(file_.get());
  }
  if (std::fseek(file_.get(), whole, SEEK_SET) != 0) fail();
}

/// All formats frame their heading alike, but their checksums differ.
void Journal::check_heading(const std::string& heading) {
  std::uint64_t hash = 0;
  const std::string_view found = read_unchecked(hash).value_or("");
  if (found == heading) return;
  if (!found.starts_with(journal_format)) {
    throw InputError({path_},
                     "is not a journal of this version of eostar; finish the batch with the version that "
                     "began it, or delete it");
  }
  throw InputError({path_},
                   "was begun with other options or by another version; repeat that command, or delete it");
}

std::optional<std::string_view> Journal::read_unchecked(std::uint64_t& hash) {
  std::array<std::uint64_t, 2> frame{};
  if (std::fread(frame.data(), record_frame_bytes, 1, file_.get()) != 1) return std::nullopt;
  if (frame[0] > size_of(file_.get()) - static_cast<std::size_t>(std::ftell(file_.get())))
    return std::nullopt;
  record_.resize(frame[0]);
  if (std::fread(record_.data(), record_.size(), 1, file_.get()) != 1) return std::nullopt;
  hash = frame[1];
  return record_;
}

std::optional<std::string_view> Journal::read_record() {
  std::uint64_t hash = 0;
  const auto bytes = read_unchecked(hash);
  return bytes && quick_hash(*bytes) == hash ? bytes : std::nullopt;
}

void Journal::write_record(std::string_view bytes) {
  const std::array<std::uint64_t, 2> frame{bytes.size(), quick_hash(bytes)};
  if (std::fwrite(frame.data(), record_frame_bytes, 1, file_.get()) != 1 ||
      std::fwrite(bytes.data(), bytes.size(), 1, file_.get()) != 1 || std::fflush(file_.get()) != 0) {
    fail();
  }
}

void Journal::append(SolvedBlock block) {
  last_ = block.span;
  tally_.add(block.tally);
  const std::string bytes = std::exchange(block.rows, {});
  write_record(pack(std::move(block)));
  write_record(bytes);
  if (const auto now = std::chrono::steady_clock::now(); now > synced_ + journal_sync_interval) {
    static_cast<void>(fsync(fileno(file_.get())));
    synced_ = now;
  }
}

void Journal::read_blocks(const std::function<void(std::string_view)>& use) {
  if (std::fseek(file_.get(), 0, SEEK_SET) != 0) fail();
  std::uint64_t count = 0;
  static_cast<void>(read_record());
  while (const auto record = read_record()) {
    const auto span = unpack<BlockSpan>(*record);
    const auto bytes = read_record();
    if (!bytes) break;
    count += span.count;
    use(*bytes);
  }
  if (count != rows())
    throw InputError({path_}, "was damaged during the run; --resume computes the lost rows again");
}

void Journal::read_rows(const std::function<void(std::span<const BatchRow>)>& use) {
  read_blocks([&use](std::string_view rows) { use(unpack<std::vector<BatchRow>>(rows)); });
}

void Journal::remove() { static_cast<void>(std::remove(path_.c_str())); }

}  // namespace eostar::app
