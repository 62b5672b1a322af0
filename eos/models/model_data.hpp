// The parameter files of data/, which the build embeds in the library.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace eostar {

/// A line of such a file: a name and its numbers.
struct Record {
  std::string name;
  std::vector<double> values;
};

/// The text of data/<name>.txt. The build generates this function.
std::string_view embedded_data(std::string_view name);

std::vector<Record> data_records(std::string_view name);

}  // namespace eostar
