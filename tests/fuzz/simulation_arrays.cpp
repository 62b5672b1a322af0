// The layouts of HDF5 tables, without the HDF5 library. Each line of the input is one of
//   /GROUP     NAME|EXTENTS|VALUES     @ATTRIBUTE|VALUES     =ATTRIBUTE|TEXT|TEXT...
// An array repeats its values until it is full.
#include <eostar/evaluator.hpp>
#include <eostar/slice.hpp>
#include "base/strings.hpp"
#include "formats/simulation/simulation_file.hpp"
#include "fuzz.hpp"

#include <cstdlib>

namespace eostar::fuzz {
namespace {

/// Also "nan" and "inf".
std::vector<double> listed_numbers(std::string_view text) {
  std::vector<double> numbers;
  for (const std::string_view word : split(text, ' '))
    numbers.push_back(std::strtod(std::string(word).c_str(), nullptr));
  return numbers;
}

StoredArray listed_array(const std::vector<std::string_view>& parts) {
  StoredArray array{std::string(parts[0])};
  for (const double extent : parts[1].empty() ? std::vector<double>() : listed_numbers(parts[1]))
    array.shape.push_back(extent >= 0 && extent < 1e18 ? static_cast<std::size_t>(extent) : 0);
  array.read = [count = array.size(), numbers = listed_numbers(parts[2])] {
    if (count > 2000) throw InputError("claims more values than the file can hold");
    LargeArray<double> values(count);
    for (std::size_t index = 0; index < count; ++index) values[index] = numbers[index % numbers.size()];
    return values;
  };
  return array;
}

ArrayGroup listed_groups(std::string_view input) {
  ArrayGroup root;
  for (const std::string_view line : split(input, '\n')) {
    ArrayGroup& group = root.groups.empty() ? root : root.groups.back();
    const std::vector<std::string_view> parts = split(line, '|');
    if (line.size() > 1 && line[0] == '/') {
      root.groups.push_back({std::string(line.substr(1))});
    } else if (line.starts_with('=')) {
      group.text_attributes[std::string(parts[0].substr(1))] = {parts.begin() + 1, parts.end()};
    } else if (line.starts_with('@') && parts.size() == 2) {
      group.number_attributes[std::string(parts[0].substr(1))] = listed_numbers(parts[1]);
    } else if (parts.size() == 3) {
      group.arrays.push_back(listed_array(parts));
    }
  }
  return root;
}

}  // namespace

void simulation_arrays(std::string_view input) {
  const SimulationFile file({.simulation = InputFile{"/dev/null"}}, "arrays", listed_groups(input));
  attempt([&file] { static_cast<void>(file.star_matter({.composition = false, .strict = true})); });
  const Table table = file.table({});
  std::vector<Quantity> quantities = table.stored_quantities();
  quantities.push_back(parse_quantity("cs2"));
  std::vector<double> values(quantities.size());
  const TablePoint point{table.temperatures().back(), table.densities().front() * 1.01,
                         table.charge_fractions().front()};
  static_cast<void>(Evaluator(table, quantities).evaluate(point, values));
  static_cast<void>(slice_table(table));
}

}  // namespace eostar::fuzz
