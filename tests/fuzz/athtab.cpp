// AthenaK's tables, and whatever else the first bytes of a file make of it, except HDF5.
#include <eostar/load.hpp>
#include <eostar/table.hpp>
#include "fuzz.hpp"
#include "io/content.hpp"

#include <fstream>

void eostar::fuzz::athtab(std::string_view input) {
  std::ofstream("table", std::ios::binary) << input;
  if (content_of({"table"}) == Content::hdf5) return;
  attempt([] { static_cast<void>(load_table("table", {.threads = 1})); });
  static_cast<void>(load_barotrope("table"));
}
