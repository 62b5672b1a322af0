#include "support/hdf5.hpp"

#include <hdf5.h>

#include <functional>
#include <stdexcept>

namespace eostar::testing {
namespace {

template <typename Outcome>
Outcome hdf5_checked(Outcome outcome) {
  if (outcome < 0) throw std::runtime_error("the HDF5 file cannot be read");
  return outcome;
}

/// Closes the type and the space. `read` takes the type in memory and a buffer.
Hdf5Array read_hdf5_array(hid_t type, hid_t space, const std::function<herr_t(hid_t, void*)>& read) {
  Hdf5Array array;
  std::vector<hsize_t> extents(static_cast<std::size_t>(hdf5_checked(H5Sget_simple_extent_ndims(space))));
  H5Sget_simple_extent_dims(space, extents.data(), nullptr);
  array.shape.assign(extents.begin(), extents.end());
  const auto count = static_cast<std::size_t>(H5Sget_simple_extent_npoints(space));
  const H5T_class_t kind = H5Tget_class(type);
  if (H5Tis_variable_str(type) > 0) {
    array.type = "variable string";
    std::vector<char*> texts(count);
    hdf5_checked(read(type, texts.data()));
    for (char* const text : texts) {
      array.text.append(text).append("\n");
      H5free_memory(text);
    }
  } else if (kind == H5T_STRING) {
    array.type = "string";
    array.text.resize(count * H5Tget_size(type));
    if (count > 0) hdf5_checked(read(type, array.text.data()));
    std::erase(array.text, '\0');
  } else {
    array.type = (kind == H5T_FLOAT ? "float" : "int") + std::to_string(8 * H5Tget_size(type));
    array.values.resize(count);
    if (count > 0) hdf5_checked(read(H5T_NATIVE_DOUBLE, array.values.data()));
  }
  H5Tclose(type);
  H5Sclose(space);
  return array;
}

template <typename Information>
herr_t collect_hdf5_name(hid_t /*owner*/, const char* name, const Information* /*unused*/, void* names) {
  static_cast<std::vector<std::string>*>(names)->emplace_back(name);
  return 0;
}

Hdf5Object read_hdf5_object(hid_t file, const std::string& path) {
  const hid_t id = hdf5_checked(H5Oopen(file, path.c_str(), H5P_DEFAULT));
  Hdf5Object object;
  object.is_group = H5Iget_type(id) == H5I_GROUP;
  if (!object.is_group) {
    static_cast<Hdf5Array&>(object) = read_hdf5_array(
        H5Dget_type(id), H5Dget_space(id),
        [id](hid_t type, void* buffer) { return H5Dread(id, type, H5S_ALL, H5S_ALL, H5P_DEFAULT, buffer); });
  }
  std::vector<std::string> names;
  hdf5_checked(H5Aiterate2(id, H5_INDEX_NAME, H5_ITER_INC, nullptr, collect_hdf5_name<H5A_info_t>, &names));
  for (const std::string& name : names) {
    const hid_t attribute = hdf5_checked(H5Aopen(id, name.c_str(), H5P_DEFAULT));
    object.attributes[name] =
        read_hdf5_array(H5Aget_type(attribute), H5Aget_space(attribute),
                        [attribute](hid_t type, void* buffer) { return H5Aread(attribute, type, buffer); });
    H5Aclose(attribute);
  }
  H5Oclose(id);
  return object;
}

}  // namespace

std::map<std::string, Hdf5Object> read_hdf5(const std::filesystem::path& file) {
  const hid_t id = hdf5_checked(H5Fopen(file.c_str(), H5F_ACC_RDONLY, H5P_DEFAULT));
  std::vector<std::string> paths{"/"};
  hdf5_checked(H5Lvisit(id, H5_INDEX_NAME, H5_ITER_INC, collect_hdf5_name<H5L_info_t>, &paths));
  std::map<std::string, Hdf5Object> objects;
  for (const std::string& path : paths) objects[path] = read_hdf5_object(id, path);
  H5Fclose(id);
  return objects;
}

}  // namespace eostar::testing
