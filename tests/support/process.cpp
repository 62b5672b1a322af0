#include "support/process.hpp"

#include "process/child.hpp"
#include "support/files.hpp"

#include <utility>

namespace eostar::testing {

ProcessResult run_process(std::vector<std::string> words, const ProcessOptions& options) {
  const ScratchFolder streams;
  const std::string input = streams.write("input", options.input);
  const std::string output = streams.write("output", "");
  const std::string errors = streams.write("errors", "");
  const std::string& output_target = options.output_path.empty() ? output : options.output_path;

  const int status = app::run_child(std::move(words), {options.folder, input, output_target, errors});
  return {status, file_content(output), file_content(errors)};
}

}  // namespace eostar::testing
