// Replaces hdf5_file.cpp and hdf5_input.cpp in a build without HDF5. No file can be opened, so no other
// member is ever called.
#include "io/hdf5_file.hpp"

#include <eostar/error.hpp>
#include "base/diagnostic_kinds.hpp"
#include "io/hdf5_input.hpp"

namespace eostar {

ArrayGroup open_hdf5(const InputFile& file) {
  throw InputError({file.display()}, "is an HDF5 file, and this eostar was built without HDF5 (EOSTAR_HDF5)",
                   {kind::format});
}

struct Hdf5File::Handles {};

void require_hdf5(const std::filesystem::path& target) {
  throw InputError({target.string()}, "cannot be written: this eostar was built without HDF5 (EOSTAR_HDF5)");
}

Hdf5File::Hdf5File(const std::filesystem::path& target) { require_hdf5(target); }
Hdf5File::~Hdf5File() = default;

void Hdf5File::group(const std::string&) {}
void Hdf5File::dataset(const std::string&, std::span<const double>, std::vector<std::size_t>) {}
void Hdf5File::dataset(const std::string&, std::span<const int>, std::vector<std::size_t>) {}
void Hdf5File::allocate(const std::string&, Type, const std::vector<std::size_t>&) {}
void Hdf5File::fill(const std::string&, std::size_t, std::span<const double>) {}
void Hdf5File::fill(const std::string&, std::size_t, std::span<const int>) {}
void Hdf5File::allocate_text(const std::string&, std::size_t, std::size_t) {}
void Hdf5File::fill_text(const std::string&, std::size_t, const std::string&) {}
void Hdf5File::attribute(const std::string&, const std::string&, std::span<const int>) {}
void Hdf5File::attribute(const std::string&, const std::string&, std::span<const double>) {}
void Hdf5File::attribute(const std::string&, const std::string&, const std::string&) {}
void Hdf5File::attribute(const std::string&, const std::string&, const std::vector<std::string>&) {}
void Hdf5File::unsigned_attribute(const std::string&, const std::string&, const std::vector<std::uint64_t>&,
                                  std::size_t, bool) {}
void Hdf5File::commit() {}

}  // namespace eostar
