#include "batch/hash.hpp"

#include <array>
#include <bit>
#include <cstring>

namespace eostar::app {
namespace {

/// One to one in each argument. The rotation lets high bits reach low ones.
std::uint64_t mixed_in(std::uint64_t hash, std::uint64_t word) {
  constexpr std::uint64_t odd_factor = 0x9e3779b97f4a7c15;
  return std::rotl((hash ^ word) * odd_factor, 29);
}

std::uint64_t word_at(const char* bytes) {
  std::uint64_t word = 0;
  std::memcpy(&word, bytes, sizeof word);
  return word;
}

}  // namespace

std::uint64_t quick_hash(std::string_view bytes, std::uint64_t hash) {
  constexpr std::size_t word_bytes = sizeof hash;
  hash = mixed_in(hash, bytes.size() + 1);
  // Independent chains let the multiplications overlap.
  std::array<std::uint64_t, 4> chains{1, 2, 3, 4};
  while (bytes.size() >= sizeof chains) {
    for (std::uint64_t& chain : chains) {
      chain = mixed_in(chain, word_at(bytes.data()));
      bytes.remove_prefix(word_bytes);
    }
  }
  for (const std::uint64_t chain : chains) hash = mixed_in(hash, chain);
  for (; bytes.size() >= word_bytes; bytes.remove_prefix(word_bytes))
    hash = mixed_in(hash, word_at(bytes.data()));
  std::uint64_t rest = 0;
  for (const char byte : bytes) rest = rest << 8U | static_cast<unsigned char>(byte);
  return mixed_in(hash, rest);
}

}  // namespace eostar::app
