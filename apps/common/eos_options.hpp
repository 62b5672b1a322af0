// The EOS argument, and the options that apply wherever it stands.
#pragma once

#include <eostar/load.hpp>
#include "common/command.hpp"
#include "common/result.hpp"

#include <string>

namespace eostar::app {

class EosOptions {
 public:
  void declare(const Arguments& arguments);

  /// Also makes the barotrope the subject of the result: see Result::describe.
  [[nodiscard]] Barotrope load(Result& result) const;

  /// The name of the loaded barotrope, and its transition if one was added.
  [[nodiscard]] std::string title(const Barotrope& eos) const;

 private:
  std::string source_;
  LoadOptions options_;
};

}  // namespace eostar::app
