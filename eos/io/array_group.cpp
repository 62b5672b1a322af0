#include "io/array_group.hpp"

#include <algorithm>
#include <limits>
#include <memory>

namespace eostar {

std::size_t StoredArray::size() const {
  constexpr std::size_t largest = std::numeric_limits<std::size_t>::max();
  std::size_t count = 1;
  for (const std::size_t extent : shape)
    count = extent != 0 && count > largest / extent ? largest : count * extent;
  return count;
}

StoredArray array_of(std::string name, std::vector<std::size_t> shape, LargeArray<double> values) {
  return {std::move(name), std::move(shape),
          [kept = std::make_shared<const LargeArray<double>>(std::move(values))] { return *kept; }};
}

const StoredArray* ArrayGroup::find(std::string_view name) const {
  const auto found = std::find_if(arrays.begin(), arrays.end(),
                                  [name](const StoredArray& array) { return array.name == name; });
  return found == arrays.end() ? nullptr : &*found;
}

std::vector<const ArrayGroup*> ArrayGroup::with_descendants() const {
  std::vector<const ArrayGroup*> all{this};
  for (std::size_t next = 0; next < all.size(); ++next) {
    for (const ArrayGroup& group : all[next]->groups) all.push_back(&group);
  }
  return all;
}

}  // namespace eostar
