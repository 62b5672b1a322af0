// What the reader and the writer of HDF5 share. Only those two include it.
#pragma once

#include <hdf5.h>

#include <mutex>

namespace eostar {

/// Every call of HDF5 is made while one lives. It holds the lock, since not every build of HDF5 is
/// thread-safe. It also keeps HDF5 from printing its error stack, and then restores what the host program had
/// set.
class Hdf5Access {
 public:
  Hdf5Access() {
    H5Eget_auto2(H5E_DEFAULT, &printer_, &context_);
    H5Eset_auto2(H5E_DEFAULT, nullptr, nullptr);
  }
  Hdf5Access(const Hdf5Access&) = delete;
  Hdf5Access& operator=(const Hdf5Access&) = delete;
  ~Hdf5Access() { H5Eset_auto2(H5E_DEFAULT, printer_, context_); }

 private:
  static std::recursive_mutex& mutex() {
    static std::recursive_mutex shared;
    return shared;
  }

  std::scoped_lock<std::recursive_mutex> lock_{mutex()};
  H5E_auto2_t printer_ = nullptr;
  void* context_ = nullptr;
};

/// Owns an identifier of any kind. HDF5 refuses an invalid one, so only the last of a chain needs a check.
class Hdf5Id {
 public:
  explicit Hdf5Id(hid_t id) : id_(id) {}
  Hdf5Id(const Hdf5Id&) = delete;
  Hdf5Id& operator=(const Hdf5Id&) = delete;
  ~Hdf5Id() {
    if (id_ >= 0) H5Idec_ref(id_);
  }
  operator hid_t() const { return id_; }

 private:
  hid_t id_;
};

}  // namespace eostar
