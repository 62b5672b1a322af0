#include "io/files.hpp"

#include <eostar/error.hpp>
#include "base/limits.hpp"
#include "base/strings.hpp"
#include "io/content.hpp"

#include <archive.h>
#include <archive_entry.h>
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <clocale>
#include <cstdio>
#include <system_error>

namespace eostar {
namespace {

namespace fs = std::filesystem;

/// A stream that can show its first bytes before they are read, so that pipes work too.
class PeekedStream final : public ByteStream {
 public:
  explicit PeekedStream(std::unique_ptr<ByteStream> source) : source_(std::move(source)), start_(512, '\0') {
    start_.resize(source_->read(start_));
  }

  [[nodiscard]] std::string_view start() const { return start_; }

  std::size_t read(std::span<char> buffer) override {
    if (start_.empty()) return source_->read(buffer);
    const std::size_t count = start_.copy(buffer.data(), buffer.size());
    start_.erase(0, count);
    return count;
  }

 private:
  std::unique_ptr<ByteStream> source_;
  std::string start_;
};

class DiskStream final : public ByteStream {
 public:
  explicit DiskStream(const fs::path& path) : name_(path.string()), file_(std::fopen(path.c_str(), "rb")) {
    if (!file_) fail();
  }

  std::size_t read(std::span<char> buffer) override {
    const std::size_t count = std::fread(buffer.data(), 1, buffer.size(), file_.get());
    if (std::ferror(file_.get()) != 0) fail();
    return count;
  }

 private:
  struct Closer {
    void operator()(std::FILE* file) const { static_cast<void>(std::fclose(file)); }
  };

  [[noreturn]] void fail() const {
    throw InputError({name_}, "cannot be read: " + std::generic_category().message(errno));
  }

  std::string name_;
  std::unique_ptr<std::FILE, Closer> file_;
};

/// libarchive converts member names to the thread's character set, and loses accented ones in plain "C".
class Utf8Scope {
 public:
  Utf8Scope() {
    static const locale_t utf8 = newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
    previous_ = uselocale(utf8);
  }
  Utf8Scope(const Utf8Scope&) = delete;
  Utf8Scope& operator=(const Utf8Scope&) = delete;
  ~Utf8Scope() { uselocale(previous_); }

 private:
  locale_t previous_;
};

/// The members of an archive one after another, or the content of a compressed stream.
class ArchiveStream final : public ByteStream {
 public:
  explicit ArchiveStream(const fs::path& path) : name_(path.string()) {
    archive_read_support_format_zip_seekable(archive_.get());
    archive_read_support_format_tar(archive_.get());
    support_compression();
    if (archive_read_open_filename(archive_.get(), path.c_str(), buffer_.size()) != ARCHIVE_OK) fail();
  }

  ArchiveStream(std::unique_ptr<ByteStream> source, std::string name)
      : name_(std::move(name)), source_(std::move(source)) {
    archive_read_support_format_raw(archive_.get());
    archive_read_support_format_empty(archive_.get());
    support_compression();
    if (archive_read_open(archive_.get(), this, nullptr, refill, nullptr) != ARCHIVE_OK) fail();
    next_member();
  }

  /// Moves to the next regular file and returns its name, which is empty at the end.
  std::string next_member() {
    const Utf8Scope scope;
    for (std::size_t skipped = 0; skipped < limits::archive_members; ++skipped) {
      archive_entry* entry = nullptr;
      const int status = archive_read_next_header(archive_.get(), &entry);
      ended_ = status == ARCHIVE_EOF;
      if (ended_) return {};
      if (status < ARCHIVE_WARN) fail();
      const char* const member = archive_entry_pathname(entry);
      if (archive_entry_filetype(entry) == AE_IFREG && member != nullptr) return member;
    }
    throw InputError({name_}, fmt::format("holds more than {} entries", limits::archive_members));
  }

  std::size_t read(std::span<char> buffer) override {
    if (ended_) return 0;
    const la_ssize_t count = archive_read_data(archive_.get(), buffer.data(), buffer.size());
    if (count < 0) fail();
    return static_cast<std::size_t>(count);
  }

 private:
  void support_compression() {
    archive_read_support_filter_gzip(archive_.get());
    archive_read_support_filter_bzip2(archive_.get());
    archive_read_support_filter_xz(archive_.get());
  }

  static la_ssize_t refill(archive* handle, void* context, const void** data) noexcept {
    auto& self = *static_cast<ArchiveStream*>(context);
    *data = self.buffer_.data();
    try {
      return static_cast<la_ssize_t>(self.source_->read(self.buffer_));
    } catch (const std::exception& error) {
      archive_set_error(handle, EIO, "%s", error.what());
      return ARCHIVE_FATAL;
    }
  }

  [[noreturn]] void fail() const {
    const char* const cause = archive_error_string(archive_.get());
    throw InputError({name_}, fmt::format("cannot be unpacked; is the download complete? ({})",
                                          cause != nullptr ? trim(cause) : "damaged data"));
  }

  std::string name_;
  std::unique_ptr<ByteStream> source_;
  std::array<char, 1U << 16U> buffer_{};
  std::unique_ptr<archive, int (*)(archive*)> archive_{archive_read_new(), archive_read_free};
  bool ended_ = false;
};

bool is_compressed(std::string_view start) {
  return start.starts_with("\x1f\x8b") || start.starts_with("BZh") || start.starts_with("\xfd\x37zXZ");
}

bool is_hidden(const fs::path& path) {
  return path.filename().string().starts_with('.') || contains(path.string(), "__MACOSX");
}

std::vector<InputFile> list_archive(const fs::path& path) {
  std::vector<InputFile> files;
  ArchiveStream stream(path);
  std::size_t count = 0;
  for (auto member = stream.next_member(); !member.empty(); member = stream.next_member()) {
    if (++count > limits::archive_members) {
      throw InputError({path.string()}, fmt::format("holds more than {} files", limits::archive_members));
    }
    if (!is_hidden(member)) files.push_back({path, member});
  }
  return files;
}

std::vector<InputFile> list_folder(const fs::path& path) {
  std::vector<InputFile> files;
  std::error_code error;
  const fs::directory_iterator entries(path.empty() ? "." : path, error);
  if (error) throw InputError({path.string()}, "cannot be read: " + error.message());
  for (const auto& entry : entries) {
    const auto name = entry.path().filename();
    if (!entry.is_directory(error) && !is_hidden(name)) files.push_back({path / name});
  }
  return files;
}

std::unique_ptr<ByteStream> open_packed(const InputFile& file) {
  if (file.member.empty()) return std::make_unique<DiskStream>(file.path);
  auto stream = std::make_unique<ArchiveStream>(file.path);
  for (auto member = stream->next_member(); member != file.member; member = stream->next_member()) {
    if (member.empty()) throw InputError({file.display()}, "is not in the archive");
  }
  return stream;
}

}  // namespace

std::string InputFile::display() const {
  return member.empty() ? path.string() : path.string() + "/" + member;
}

std::string InputFile::plain_name() const {
  const std::string name = lower_case(fs::path(display()).filename().string());
  return name.ends_with(".gz") ? name.substr(0, name.size() - 3) : name;
}

std::string InputFile::folder() const { return fs::path(display()).parent_path().string(); }

bool is_blamed(const std::vector<InputFile>& files, const InputError& error) {
  return std::any_of(files.begin(), files.end(),
                     [&error](const InputFile& file) { return file.display() == error.location().file; });
}

bool is_archive(const fs::path& path) { return content_of({path}) == Content::archive; }

std::vector<InputFile> list_files(const fs::path& folder_or_archive) {
  auto files =
      is_archive(folder_or_archive) ? list_archive(folder_or_archive) : list_folder(folder_or_archive);
  std::sort(files.begin(), files.end(),
            [](const InputFile& left, const InputFile& right) { return left.display() < right.display(); });
  return files;
}

std::size_t ByteStream::fill(std::span<char> buffer) {
  std::size_t size = 0;
  while (size < buffer.size()) {
    const std::size_t count = read(buffer.subspan(size));
    if (count == 0) break;
    size += count;
  }
  return size;
}

bool is_packed(const InputFile& file) {
  return !file.member.empty() || is_compressed(PeekedStream(open_packed(file)).start());
}

std::unique_ptr<ByteStream> open_bytes(const InputFile& file) {
  auto stream = std::make_unique<PeekedStream>(open_packed(file));
  if (!is_compressed(stream->start())) return stream;
  return std::make_unique<ArchiveStream>(std::move(stream), file.display());
}

}  // namespace eostar
