// Writing HDF5 files.
#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <span>
#include <string>
#include <vector>

namespace eostar {

/// Throws the InputError that opening the file would, if this build has no HDF5. Call it before long work.
void require_hdf5(const std::filesystem::path& target);

/// A file that appears whole on commit, or not at all. Names are paths such as "Parameters/nb", and "/" is
/// the root. Reals are stored as float64 and integers as int32, contiguously. Missing groups are made.
/// Failures are InputErrors.
class Hdf5File {
 public:
  explicit Hdf5File(const std::filesystem::path& target);
  Hdf5File(const Hdf5File&) = delete;
  Hdf5File& operator=(const Hdf5File&) = delete;
  ~Hdf5File();

  void group(const std::string& name);
  /// The shape is in C order; without one the dataset is a list.
  void dataset(const std::string& name, std::span<const double> values, std::vector<std::size_t> shape = {});
  void dataset(const std::string& name, std::span<const int> values, std::vector<std::size_t> shape = {});

  /// For a dataset too large to hold: makes room for it, and `fill` then writes all its values, part by part.
  /// `first` counts values in C order. Several threads may fill at once.
  enum class Type { real, integer, text };
  void allocate(const std::string& name, Type type, const std::vector<std::size_t>& shape);
  void fill(const std::string& name, std::size_t first, std::span<const double> values);
  void fill(const std::string& name, std::size_t first, std::span<const int> values);
  /// The same for a list of UTF-8 strings, each padded with zeros to one width. `first` counts bytes.
  void allocate_text(const std::string& name, std::size_t count, std::size_t width);
  void fill_text(const std::string& name, std::size_t first, const std::string& padded);

  /// Of a group or a dataset. Numbers are arrays, and text is one string of fixed length.
  void attribute(const std::string& owner, const std::string& name, std::span<const int> values);
  void attribute(const std::string& owner, const std::string& name, std::span<const double> values);
  void attribute(const std::string& owner, const std::string& name, const std::string& text);
  /// A list of short strings of variable length.
  void attribute(const std::string& owner, const std::string& name, const std::vector<std::string>& texts);
  /// Unsigned integers of 1, 2, 4 or 8 bytes: a list, or one scalar.
  void unsigned_attribute(const std::string& owner, const std::string& name,
                          const std::vector<std::uint64_t>& values, std::size_t bytes, bool is_list);

  void commit();

 private:
  struct Handles;
  std::unique_ptr<Handles> handles_;
};

}  // namespace eostar
