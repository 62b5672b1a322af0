// HDF5 cannot close a file after a failed write, and then crashes at exit. So the space for each object is
// taken from the disk before HDF5 learns of it, and datasets' values are written bypassing the library.
#include "io/hdf5_file.hpp"

#include <eostar/error.hpp>
#include "io/hdf5_access.hpp"
#include "io/output.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include <cerrno>
#include <map>
#include <system_error>
#include <utility>

namespace eostar {
namespace {

/// A property list for new objects without time stamps, so that equal contents give equal files.
hid_t timeless_properties(hid_t kind) {
  const hid_t list = H5Pcreate(kind);
  H5Pset_obj_track_times(list, false);
  return list;
}

hid_t properties_making_groups() {
  const hid_t list = H5Pcreate(H5P_LINK_CREATE);
  H5Pset_create_intermediate_group(list, 1);
  return list;
}

hid_t space_of_shape(const std::vector<std::size_t>& shape) {
  const std::vector<hsize_t> extents(shape.begin(), shape.end());
  return H5Screate_simple(static_cast<int>(extents.size()), extents.data(), nullptr);
}

/// Returns an error number, or 0.
int take_disk_space(int descriptor, off_t from, off_t to) {
#ifdef F_PREALLOCATE  // macOS
  fstore_t request{F_ALLOCATEALL, F_PEOFPOSMODE, 0, to - from, 0};
  return fcntl(descriptor, F_PREALLOCATE, &request) != -1 || errno == ENOTSUP ? 0 : errno;
#else
  return posix_fallocate(descriptor, from, to - from);
#endif
}

}  // namespace

void require_hdf5(const std::filesystem::path& /*target*/) {}

struct Hdf5File::Handles {
  /// Where a dataset's values lie in the file.
  struct Extent {
    Type type;
    std::size_t address, bytes;
  };

  explicit Handles(const std::filesystem::path& target) : path(target.string()), output(target) {}
  Handles(const Handles&) = delete;
  Handles& operator=(const Handles&) = delete;
  ~Handles() {
    const Hdf5Access guard;
    if (file >= 0) H5Fclose(file);
    if (descriptor >= 0) close(descriptor);
  }

  [[noreturn]] void fail(const std::string& cause) const {
    throw InputError({path}, "cannot be written: " + cause);
  }
  [[noreturn]] void fail(int code) const { fail(std::generic_category().message(code)); }
  void check(hid_t outcome, const std::string& what) const {
    if (outcome < 0) fail("HDF5 refuses " + what);
  }

  [[nodiscard]] std::size_t size() const {
    hsize_t bytes = 0;
    if (file >= 0) check(H5Fget_filesize(file, &bytes), "to tell the size");
    return bytes;
  }

  /// Secures disk space for this many more bytes, and for the headers and indices that come with them.
  void reserve(std::size_t bytes) {
    constexpr std::size_t for_headers = 1U << 16U;
    const std::size_t needed = size() + bytes + for_headers;
    if (needed <= reserved) return;
    const int code = take_disk_space(descriptor, static_cast<off_t>(reserved), static_cast<off_t>(needed));
    if (code != 0 && code != EINVAL && code != EOPNOTSUPP) fail(code);
    reserved = needed;
  }

  void allocate(const std::string& name, Type type, hid_t element, const std::vector<std::size_t>& shape) {
    std::size_t bytes = H5Tget_size(element);
    for (const std::size_t extent : shape) bytes *= extent;
    reserve(bytes);
    const Hdf5Id links(properties_making_groups());
    const Hdf5Id space(space_of_shape(shape));
    const Hdf5Id creation(timeless_properties(H5P_DATASET_CREATE));
    if (bytes > 0) H5Pset_alloc_time(creation, H5D_ALLOC_TIME_EARLY);
    H5Pset_fill_time(creation, H5D_FILL_TIME_NEVER);
    const Hdf5Id made(H5Dcreate2(file, name.c_str(), element, space, links, creation, H5P_DEFAULT));
    check(made, "the dataset " + name);
    const haddr_t address = H5Dget_offset(made);
    if (bytes > 0 && address == HADDR_UNDEF) fail("HDF5 gives no place to the dataset " + name);
    extents[name] = {.type = type, .address = address, .bytes = bytes};
  }

  void fill(const std::string& name, Type type, std::size_t offset, std::span<const std::byte> bytes) const {
    const auto found = extents.find(name);
    if (found == extents.end() || found->second.type != type || offset + bytes.size() > found->second.bytes) {
      fail("the values do not fit the dataset " + name);
    }
    std::size_t address = found->second.address + offset;
    while (!bytes.empty()) {
      const ssize_t written = pwrite(descriptor, bytes.data(), bytes.size(), static_cast<off_t>(address));
      if (written < 0 && errno == EINTR) continue;
      if (written <= 0) fail(written < 0 ? errno : ENOSPC);
      address += static_cast<std::size_t>(written);
      bytes = bytes.subspan(static_cast<std::size_t>(written));
    }
  }

  void require_whole(const std::string& name, std::size_t bytes) const {
    if (extents.at(name).bytes != bytes) fail("the values do not have the shape of the dataset " + name);
  }

  void attach(const std::string& owner, const std::string& name, hid_t type, hid_t space,
              const void* values) {
    const auto count = static_cast<std::size_t>(H5Sget_simple_extent_npoints(space));
    reserve(count * H5Tget_size(type));
    const std::string what = fmt::format("the attribute {} of {}", name, owner);
    const Hdf5Id attribute(H5Acreate_by_name(file, owner.c_str(), name.c_str(), type, space, H5P_DEFAULT,
                                             H5P_DEFAULT, H5P_DEFAULT));
    check(attribute, what);
    if (count > 0) check(H5Awrite(attribute, type, values), what);
  }

  std::string path;
  OutputFile output;
  int descriptor = -1;
  hid_t file = H5I_INVALID_HID;
  std::size_t reserved = 0;
  std::map<std::string, Extent> extents;
};

Hdf5File::Hdf5File(const std::filesystem::path& target) {
  std::error_code ignored;
  if (std::filesystem::is_other(target, ignored)) {
    throw InputError({target.string()}, "is a device or a pipe, and HDF5 needs an ordinary file");
  }
  handles_ = std::make_unique<Handles>(target);
  Handles& own = *handles_;
  const char* const working = own.output.working_path().c_str();
  own.descriptor = open(working, O_RDWR | O_CLOEXEC);
  if (own.descriptor < 0) own.fail(errno);
  own.reserve(0);

  const Hdf5Access guard;
  const Hdf5Id creation(timeless_properties(H5P_FILE_CREATE));
  const Hdf5Id access(H5Pcreate(H5P_FILE_ACCESS));
  // Nobody else knows the working name, and many cluster file systems have no locks.
  H5Pset_file_locking(access, false, true);
  own.file = H5Fcreate(working, H5F_ACC_TRUNC, creation, access);
  own.check(own.file, "to create it");
  own.reserved = 0;  // The truncation gave the space back.
  own.reserve(0);
}

Hdf5File::~Hdf5File() = default;

void Hdf5File::group(const std::string& name) {
  const Hdf5Access guard;
  handles_->reserve(0);
  const Hdf5Id links(properties_making_groups());
  const Hdf5Id creation(timeless_properties(H5P_GROUP_CREATE));
  const Hdf5Id made(H5Gcreate2(handles_->file, name.c_str(), links, creation, H5P_DEFAULT));
  handles_->check(made, "the group " + name);
}

void Hdf5File::allocate(const std::string& name, Type type, const std::vector<std::size_t>& shape) {
  const Hdf5Access guard;
  handles_->allocate(name, type, type == Type::real ? H5T_NATIVE_DOUBLE : H5T_NATIVE_INT, shape);
}

void Hdf5File::allocate_text(const std::string& name, std::size_t count, std::size_t width) {
  const Hdf5Access guard;
  const Hdf5Id element(H5Tcopy(H5T_C_S1));
  H5Tset_size(element, width);
  H5Tset_strpad(element, H5T_STR_NULLPAD);
  H5Tset_cset(element, H5T_CSET_UTF8);
  handles_->allocate(name, Type::text, element, {count});
}

void Hdf5File::fill_text(const std::string& name, std::size_t first, const std::string& padded) {
  handles_->fill(name, Type::text, first, std::as_bytes(std::span(padded)));
}

void Hdf5File::fill(const std::string& name, std::size_t first, std::span<const double> values) {
  handles_->fill(name, Type::real, first * sizeof(double), std::as_bytes(values));
}

void Hdf5File::fill(const std::string& name, std::size_t first, std::span<const int> values) {
  handles_->fill(name, Type::integer, first * sizeof(int), std::as_bytes(values));
}

void Hdf5File::dataset(const std::string& name, std::span<const double> values,
                       std::vector<std::size_t> shape) {
  if (shape.empty()) shape.push_back(values.size());
  allocate(name, Type::real, shape);
  handles_->require_whole(name, values.size_bytes());
  fill(name, 0, values);
}

void Hdf5File::dataset(const std::string& name, std::span<const int> values, std::vector<std::size_t> shape) {
  if (shape.empty()) shape.push_back(values.size());
  allocate(name, Type::integer, shape);
  handles_->require_whole(name, values.size_bytes());
  fill(name, 0, values);
}

void Hdf5File::attribute(const std::string& owner, const std::string& name, std::span<const int> values) {
  const Hdf5Access guard;
  handles_->attach(owner, name, H5T_NATIVE_INT, Hdf5Id(space_of_shape({values.size()})), values.data());
}

void Hdf5File::attribute(const std::string& owner, const std::string& name, std::span<const double> values) {
  const Hdf5Access guard;
  handles_->attach(owner, name, H5T_NATIVE_DOUBLE, Hdf5Id(space_of_shape({values.size()})), values.data());
}

void Hdf5File::attribute(const std::string& owner, const std::string& name, const std::string& text) {
  const Hdf5Access guard;
  const Hdf5Id type(H5Tcopy(H5T_C_S1));
  H5Tset_size(type, text.size() + 1);
  handles_->attach(owner, name, type, Hdf5Id(H5Screate(H5S_SCALAR)), text.c_str());
}

void Hdf5File::attribute(const std::string& owner, const std::string& name,
                         const std::vector<std::string>& texts) {
  const Hdf5Access guard;
  const Hdf5Id type(H5Tcopy(H5T_C_S1));
  H5Tset_size(type, H5T_VARIABLE);
  std::vector<const char*> pointers;
  pointers.reserve(texts.size());
  for (const std::string& text : texts) pointers.push_back(text.c_str());
  handles_->attach(owner, name, type, Hdf5Id(space_of_shape({texts.size()})), pointers.data());
}

void Hdf5File::unsigned_attribute(const std::string& owner, const std::string& name,
                                  const std::vector<std::uint64_t>& values, std::size_t bytes, bool is_list) {
  const Hdf5Access guard;
  const Hdf5Id type(H5Tcopy(H5T_STD_U8LE));
  H5Tset_precision(type, 8 * bytes);
  std::vector<unsigned char> digits;
  for (const std::uint64_t value : values) {
    for (std::size_t byte = 0; byte < bytes; ++byte)
      digits.push_back(static_cast<unsigned char>(value >> (8 * byte)));
  }
  const Hdf5Id space(is_list ? space_of_shape({values.size()}) : H5Screate(H5S_SCALAR));
  handles_->attach(owner, name, type, space, digits.data());
}

void Hdf5File::commit() {
  const Hdf5Access guard;
  Handles& own = *handles_;
  own.check(H5Fflush(own.file, H5F_SCOPE_LOCAL), "to finish it");
  const std::size_t size = own.size();
  own.check(H5Fclose(std::exchange(own.file, H5I_INVALID_HID)), "to close it");
  if (ftruncate(own.descriptor, static_cast<off_t>(size)) != 0) own.fail(errno);
  if (close(std::exchange(own.descriptor, -1)) != 0) own.fail(errno);
  own.output.commit();
}

}  // namespace eostar
