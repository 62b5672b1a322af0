// eostar compose: the dialogue and the files of CompOSE's own program.
#include "base/limits.hpp"
#include "commands.hpp"
#include "compose/tasks.hpp"

namespace eostar::app {
namespace {

class ComposeCommand : public Command {
 public:
  [[nodiscard]] CommandHelp help() const override {
    return {"compose",
            "Stand in for CompOSE's program, in the current folder",
            {"eostar compose           # task 1 writes eos.quantities, and 2 eos.parameters",
             "echo 3 | eostar compose  # task 3 makes eos.table from them, in MeV and fm"}};
  }

  void declare(const Arguments& arguments) override {
    arguments.flag("--strict", "Refuse repeated or missing rows, and fail if a point has no root",
                   options_.strict);
    arguments.integer({"--threads", "N", "Default 0: all cores. Results do not depend on it"},
                      options_.threads, 0, limits::threads);
  }

  [[nodiscard]] ExitStatus run() const override { return compose::run_task(options_); }

 private:
  compose::TaskOptions options_;
};

}  // namespace

std::unique_ptr<Command> compose_command() { return std::make_unique<ComposeCommand>(); }

}  // namespace eostar::app
