// Where a barotrope or a table came from, and all that was done to it.
#pragma once

#include <eostar/error.hpp>

#include <filesystem>
#include <string>
#include <vector>

namespace eostar {

struct Provenance {
  std::string name{};
  std::string source{};                        ///< The path or model, as given.
  std::string format{};                        ///< "compose", "lorene", "model", ...
  std::vector<std::filesystem::path> files{};  ///< The files that belong to the source.
  std::vector<Diagnostic> diagnostics{};       ///< Every repair, assumption and doubt.
};

}  // namespace eostar
