// Reading HDF5 files back.
#pragma once

#include <cstddef>
#include <filesystem>
#include <map>
#include <string>
#include <vector>

namespace eostar::testing {

/// The contents of a dataset or an attribute.
struct Hdf5Array {
  std::string type;                ///< "float64", "int32" and the like, "string" or "variable string"
  std::vector<std::size_t> shape;  ///< In C order; empty for a scalar.
  std::vector<double> values;      ///< Integers too.
  std::string text;                ///< Fixed strings without their padding, or variable ones a line each.
};

struct Hdf5Object : Hdf5Array {
  bool is_group = false;
  std::map<std::string, Hdf5Array> attributes;
};

/// Every group and dataset, by a path such as "Parameters/nb"; the root is "/". Throws if it cannot be read.
std::map<std::string, Hdf5Object> read_hdf5(const std::filesystem::path& file);

}  // namespace eostar::testing
