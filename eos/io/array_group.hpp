// Named arrays of numbers in nested groups, as HDF5 and AthenaK's files hold them.
#pragma once

#include "numerics/large_array.hpp"

#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace eostar {

struct StoredArray {
  std::string name{};
  std::vector<std::size_t> shape{};  ///< In C order; empty for a scalar.
  /// Gives size() values. Throws InputError if they are damaged.
  std::function<LargeArray<double>()> read{};

  /// The largest size_t if the product overflows.
  [[nodiscard]] std::size_t size() const;
};

/// An array that is in memory already.
StoredArray array_of(std::string name, std::vector<std::size_t> shape, LargeArray<double> values);

// NOLINTNEXTLINE(misc-no-recursion): a tree of limited depth.
struct ArrayGroup {
  std::string path{};  ///< Such as "dd2.eos"; empty for the root.
  std::vector<StoredArray> arrays{};
  std::vector<std::string> other_datasets{};  ///< Those that hold no numbers.
  std::map<std::string, std::vector<double>> number_attributes{};
  std::map<std::string, std::vector<std::string>> text_attributes{};
  std::vector<ArrayGroup> groups{};

  [[nodiscard]] const StoredArray* find(std::string_view name) const;
  /// This group and all below it, each before its own groups.
  [[nodiscard]] std::vector<const ArrayGroup*> with_descendants() const;
};

}  // namespace eostar
