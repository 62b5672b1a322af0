// Running a program as a child process.
#pragma once

#include <string>
#include <vector>

namespace eostar::testing {

struct ProcessOptions {
  std::string folder{};       ///< To run in; the current one if empty.
  std::string input{};        ///< What it reads on standard input.
  std::string output_path{};  ///< Where standard output goes, if it is not to be captured.
};

struct ProcessResult {
  int status = 0;  ///< The exit status, or 128 plus the signal that ended it.
  std::string output;
  std::string errors;
};

/// The first word is the program's path. No shell is involved.
ProcessResult run_process(std::vector<std::string> words, const ProcessOptions& options = {});

}  // namespace eostar::testing
