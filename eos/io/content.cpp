#include "io/content.hpp"

#include <array>
#include <string_view>

namespace eostar {
namespace {

struct Signature {
  std::string_view bytes;
  Content content;
  std::size_t offset = 0;
};

/// The first that fits counts. HDF5 may follow a block that is the user's own, as it does in MATLAB's files.
constexpr auto signatures = std::to_array<Signature>({
    {"PK\x03\x04", Content::archive},
    {"PK\x05\x06", Content::archive},
    {"ustar", Content::archive, 257},
    {"MATLAB 7.3 MAT-file", Content::matlab_hdf5},
    {"MATLAB 5.0 MAT-file", Content::matlab},
    {"\x89HDF", Content::hdf5},
    {"\x89HDF\r\n\x1a\n", Content::hdf5, 512},
    {"<metadatabegin>", Content::athtab},
    {"\x93NUMPY", Content::numpy},
    {"\x80\x02", Content::pickle},
    {"\x80\x03", Content::pickle},
    {"\x80\x04", Content::pickle},
    {"\x80\x05", Content::pickle},
    {"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", Content::old_excel},
    {"PAR1\x15", Content::parquet},
    {"SIMPLE  =    ", Content::fits},
});

}  // namespace

Content content_of(const InputFile& file) {
  std::error_code error;
  if (!std::filesystem::is_regular_file(file.path, error)) return Content::other;
  std::array<char, 520> buffer{};
  const std::string_view start(buffer.data(), open_bytes(file)->fill(buffer));
  for (const auto& [bytes, content, offset] : signatures) {
    if (start.size() > offset && start.substr(offset).starts_with(bytes)) return content;
  }
  return Content::other;
}

}  // namespace eostar
