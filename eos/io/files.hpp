// Input files, on disk or inside an archive, as streams of bytes.
#pragma once

#include <eostar/error.hpp>

#include <filesystem>
#include <memory>
#include <span>
#include <string>
#include <vector>

namespace eostar {

struct InputFile {
  std::filesystem::path path;  ///< The file on disk.
  std::string member{};        ///< The name inside it, if it is an archive.

  /// The name for messages: the path, then the member.
  [[nodiscard]] std::string display() const;
  /// The last part of the name in lower case, without ".gz".
  [[nodiscard]] std::string plain_name() const;
  /// The display name of the folder that holds it.
  [[nodiscard]] std::string folder() const;
};

/// Whether the error lies in one of these files.
bool is_blamed(const std::vector<InputFile>& files, const InputError& error);

/// Whether a file is a zip or tar archive, by its content.
bool is_archive(const std::filesystem::path& path);

/// The files in a folder, or at any depth of an archive, sorted. Hidden ones and __MACOSX are left out.
std::vector<InputFile> list_files(const std::filesystem::path& folder_or_archive);

class ByteStream {
 public:
  virtual ~ByteStream() = default;
  /// Returns how many bytes were read, which is 0 only at the end.
  virtual std::size_t read(std::span<char> buffer) = 0;
  /// The same, but it returns less than the buffer's size only at the end.
  std::size_t fill(std::span<char> buffer);
};

/// Whether a file is compressed, or lies in an archive.
bool is_packed(const InputFile& file);

/// Opens a file, unpacking gzip, bzip2 and xz on the way.
std::unique_ptr<ByteStream> open_bytes(const InputFile& file);

}  // namespace eostar
