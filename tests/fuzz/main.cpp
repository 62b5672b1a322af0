#include "fuzz.hpp"

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <map>

namespace eostar::fuzz {
namespace {

auto chosen_fuzzer() {
  const std::map<std::string, void (*)(std::string_view)> fuzzers{
      {"single_file", single_file}, {"compose_table", compose_table},
      {"athtab", athtab},           {"simulation_arrays", simulation_arrays},
      {"requests", requests},       {"batch_input", batch_input},
      {"arguments", arguments}};
  const char* const name = std::getenv("EOSTAR_FUZZER");  // NOLINT(concurrency-mt-unsafe)
  return fuzzers.at(name == nullptr ? "" : name);
}

}  // namespace

std::string take_part(std::string_view& input) {
  std::string part(input.substr(0, input.find('\f')));
  input.remove_prefix(std::min(input.size(), part.size() + 1));
  return part;
}

void write_parts(std::string_view input, std::initializer_list<const char*> files) {
  for (const char* const file : files) {
    const std::string part = take_part(input);
    std::filesystem::remove(file);
    if (!part.empty()) std::ofstream(file, std::ios::binary) << part;
  }
}

}  // namespace eostar::fuzz

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const auto parse = eostar::fuzz::chosen_fuzzer();
  const std::string input(data, data + size);
  eostar::fuzz::attempt([&input] { parse(input); });
  return 0;
}
