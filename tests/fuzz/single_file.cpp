// Tables of one file, in any encoding or archive, with --columns and --units before them.
#include <eostar/load.hpp>
#include "fuzz.hpp"

#include <fstream>

void eostar::fuzz::single_file(std::string_view input) {
  const LoadOptions options{.columns = take_part(input), .units = take_part(input)};
  std::ofstream("table", std::ios::binary) << input;
  static_cast<void>(load_barotrope("table", options).acausal_from());
}
