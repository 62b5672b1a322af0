#include "io/hdf5_input.hpp"

#include "base/diagnostic_kinds.hpp"
#include "base/limits.hpp"
#include "base/strings.hpp"
#include "io/hdf5_access.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <memory>

namespace eostar {
namespace {

constexpr int deepest_group = 6;
constexpr hssize_t longest_attribute = 64;

/// Deflate shrinks nothing by more than a factor of 1032, and a number of single precision has 4 bytes.
std::size_t most_values_in(hsize_t bytes) { return 4'000'000 + 260 * bytes; }

/// HDF5's own words for the innermost cause of its last failure.
std::string hdf5_cause() {
  std::string cause = "no cause given";
  const auto keep = [](unsigned depth, const H5E_error2_t* error, void* text) noexcept -> herr_t {
    if (depth == 0 && error->desc != nullptr) *static_cast<std::string*>(text) = error->desc;
    return 0;
  };
  H5Ewalk2(H5E_DEFAULT, H5E_WALK_UPWARD, keep, &cause);
  return cause.substr(0, cause.find('\n'));
}

std::string unpacked_bytes(const InputFile& file) {
  constexpr std::size_t step = std::size_t{1} << 20U;
  const auto stream = open_bytes(file);
  std::string bytes;
  for (std::size_t count = step; count == step;) {
    if (bytes.size() >= limits::packed_hdf5_bytes) {
      throw InputError(
          {file.display()},
          fmt::format("is larger than the limit of {} GiB for a packed HDF5 file; unpack it first",
                      limits::packed_hdf5_bytes >> 30U),
          {kind::out_of_range});
    }
    bytes.resize(bytes.size() + step);
    count = stream->fill(std::span(bytes).last(step));
    bytes.resize(bytes.size() - step + count);
  }
  return bytes;
}

/// An open file, which its arrays share.
class Hdf5Input {
 public:
  explicit Hdf5Input(const InputFile& file) : name_(file.display()) {
    std::string image = is_packed(file) ? unpacked_bytes(file) : "";
    const Hdf5Access guard;
    const Hdf5Id access(H5Pcreate(H5P_FILE_ACCESS));
    // Many cluster file systems have no locks.
    H5Pset_file_locking(access, false, true);
    // An image must have a name that no file has.
    const std::string path = image.empty() ? file.path.string() : name_ + "/unpacked";
    if (!image.empty()) {
      H5Pset_fapl_core(access, image.size(), false);
      H5Pset_file_image(access, image.data(), image.size());
      std::string().swap(image);
    }
    file_ = H5Fopen(path.c_str(), H5F_ACC_RDONLY, access);
    check(file_, "its header");
    hsize_t bytes = 0;
    H5Fget_filesize(file_, &bytes);
    values_left_ = most_values_in(bytes);
  }
  Hdf5Input(const Hdf5Input&) = delete;
  Hdf5Input& operator=(const Hdf5Input&) = delete;
  ~Hdf5Input() {
    const Hdf5Access guard;
    H5Fclose(file_);
  }

  [[nodiscard]] hid_t id() const { return file_; }

  [[noreturn]] void fail(const std::string& cause, const char* fault = kind::unreadable) const {
    throw InputError({name_}, cause, {fault});
  }

  void check(hid_t outcome, std::string_view what) const {
    if (outcome >= 0) return;
    fail(fmt::format("HDF5 cannot read {}; is the file damaged or cut off? ({})", what, hdf5_cause()));
  }

  LargeArray<double> read(const std::string& path, std::size_t count) {
    const Hdf5Access guard;
    const std::string what = "the dataset " + excerpt(path);
    const Hdf5Id dataset(H5Dopen2(file_, path.c_str(), H5P_DEFAULT));
    check(dataset, what);
    require_own_values(dataset, what);
    if (count == 0) return {};
    const hsize_t bytes = H5Dget_storage_size(dataset);
    if (bytes == 0) fail(what + " was never written");
    if (count > std::min(values_left_, most_values_in(bytes)))
      fail(what + " claims more values than it can hold");
    values_left_ -= count;
    LargeArray<double> values(count);
    const Hdf5Id space(H5Dget_space(dataset));
    if (H5Sget_simple_extent_npoints(space) != static_cast<hssize_t>(count)) fail(what + " has changed");
    check(H5Dread(dataset, H5T_NATIVE_DOUBLE, H5S_ALL, H5S_ALL, H5P_DEFAULT, values.data()), what);
    return values;
  }

 private:
  void require_own_values(hid_t dataset, const std::string& what) const {
    const Hdf5Id creation(H5Dget_create_plist(dataset));
    if (H5Pget_layout(creation) == H5D_VIRTUAL || H5Pget_external_count(creation) > 0)
      fail(what + " keeps its values in another file, which is not read", kind::format);
    for (int place = 0; place < H5Pget_nfilters(creation); ++place) {
      std::array<char, 32> filter_name{};
      const H5Z_filter_t filter =
          H5Pget_filter2(creation, static_cast<unsigned>(place), nullptr, nullptr, nullptr,
                         filter_name.size() - 1, filter_name.data(), nullptr);
      if (H5Zfilter_avail(filter) > 0) continue;
      fail(fmt::format("{} is compressed by the filter {}, which this HDF5 lacks; write it with gzip", what,
                       excerpt(filter_name.data())),
           kind::format);
    }
  }

  std::string name_;
  hid_t file_ = H5I_INVALID_HID;
  std::size_t values_left_ = 0;
};

bool is_numeric(hid_t type) { return H5Tget_class(type) == H5T_FLOAT || H5Tget_class(type) == H5T_INTEGER; }

std::vector<std::string> read_text_attribute(hid_t attribute, hid_t type, std::size_t count) {
  std::vector<std::string> texts;
  if (H5Tis_variable_str(type) > 0) {
    std::vector<char*> pointers(count);
    if (H5Aread(attribute, type, pointers.data()) < 0) return {};
    for (char* const pointer : pointers) {
      texts.emplace_back(pointer == nullptr ? "" : pointer);
      H5free_memory(pointer);
    }
    return texts;
  }
  const std::size_t width = H5Tget_size(type);
  if (width > limits::line_bytes) return {};
  std::string letters(count * width, '\0');
  if (H5Aread(attribute, type, letters.data()) < 0) return {};
  for (std::size_t index = 0; index < count; ++index) {
    const std::string_view padded = std::string_view(letters).substr(index * width, width);
    texts.emplace_back(trim(padded.substr(0, padded.find('\0'))));
  }
  return texts;
}

/// One that cannot be read is left out, and whoever needs it reports that.
void read_attribute(hid_t owner, const std::string& name, ArrayGroup& group) {
  const Hdf5Id attribute(H5Aopen(owner, name.c_str(), H5P_DEFAULT));
  const Hdf5Id type(H5Aget_type(attribute));
  const hssize_t count = H5Sget_simple_extent_npoints(Hdf5Id(H5Aget_space(attribute)));
  if (count < 1 || count > longest_attribute) return;
  std::vector<double> numbers(static_cast<std::size_t>(count));
  if (H5Tget_class(type) == H5T_STRING) {
    group.text_attributes[name] = read_text_attribute(attribute, type, numbers.size());
  } else if (H5Aread(attribute, H5T_NATIVE_DOUBLE, numbers.data()) >= 0) {
    group.number_attributes[name] = std::move(numbers);
  }
}

/// Lists the groups of a file.
class Hdf5Walk {
 public:
  explicit Hdf5Walk(std::shared_ptr<Hdf5Input> input) : input_(std::move(input)) {}

  // NOLINTNEXTLINE(misc-no-recursion): the depth is limited.
  ArrayGroup group(hid_t id, const std::string& path, int depth) {
    ArrayGroup result{.path = path};
    for (const std::string& name : attribute_names(id)) read_attribute(id, name, result);
    for (const std::string& name : member_names(id)) {
      const std::string member = path.empty() ? name : fmt::format("{}/{}", path, name);
      const Hdf5Id object(H5Oopen(id, name.c_str(), H5P_DEFAULT));
      input_->check(object, excerpt(member));
      if (H5Iget_type(object) == H5I_DATASET) add_dataset(object, name, member, result);
      if (H5Iget_type(object) == H5I_GROUP && depth < deepest_group)
        result.groups.push_back(group(object, member, depth + 1));
    }
    return result;
  }

 private:
  using Names = std::vector<std::string>;

  /// A result other than 0 ends HDF5's iteration.
  static herr_t add_name(const char* name, void* list) noexcept {
    Names& names = *static_cast<Names*>(list);
    names.emplace_back(name);
    return names.size() > limits::hdf5_objects ? 1 : 0;
  }

  Names counted(Names names) {
    objects_ += names.size();
    if (objects_ <= limits::hdf5_objects) return names;
    input_->fail(
        fmt::format("holds more than the limit of {} datasets, groups and attributes", limits::hdf5_objects),
        kind::out_of_range);
  }

  Names attribute_names(hid_t id) {
    const auto add = [](hid_t, const char* name, const H5A_info_t*, void* list) {
      return add_name(name, list);
    };
    Names names;
    input_->check(H5Aiterate2(id, H5_INDEX_NAME, H5_ITER_INC, nullptr, add, &names), "a list of attributes");
    return counted(std::move(names));
  }

  Names member_names(hid_t id) {
    const auto add = [](hid_t, const char* name, const H5L_info_t* link, void* list) {
      return link->type == H5L_TYPE_HARD ? add_name(name, list) : 0;
    };
    Names names;
    input_->check(H5Literate(id, H5_INDEX_NAME, H5_ITER_INC, nullptr, add, &names), "a list of datasets");
    return counted(std::move(names));
  }

  void add_dataset(hid_t dataset, const std::string& name, const std::string& path, ArrayGroup& group) {
    const Hdf5Id space(H5Dget_space(dataset));
    if (!is_numeric(Hdf5Id(H5Dget_type(dataset))) || H5Sget_simple_extent_type(space) == H5S_NULL)
      return group.other_datasets.push_back(name);
    std::array<hsize_t, H5S_MAX_RANK> extents{};
    const int rank = H5Sget_simple_extent_dims(space, extents.data(), nullptr);
    input_->check(rank, "the shape of " + excerpt(path));
    StoredArray array{name, {extents.begin(), extents.begin() + rank}};
    array.read = [input = input_, path, count = array.size()] { return input->read(path, count); };
    group.arrays.push_back(std::move(array));
  }

  std::shared_ptr<Hdf5Input> input_;
  std::size_t objects_ = 0;
};

}  // namespace

ArrayGroup open_hdf5(const InputFile& file) {
  const auto input = std::make_shared<Hdf5Input>(file);
  const Hdf5Access guard;
  const Hdf5Id root(H5Gopen2(input->id(), "/", H5P_DEFAULT));
  input->check(root, "its root group");
  return Hdf5Walk(input).group(root, "", 0);
}

}  // namespace eostar
