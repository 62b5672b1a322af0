// The program's commands. Each is defined in the file of its name.
#pragma once

#include "common/command.hpp"

#include <array>

namespace eostar::app {

std::unique_ptr<Command> mr_command();
std::unique_ptr<Command> star_command();
std::unique_ptr<Command> rotate_command();
std::unique_ptr<Command> eval_command();
std::unique_ptr<Command> slice_command();
std::unique_ptr<Command> check_command();
std::unique_ptr<Command> match_command();
std::unique_ptr<Command> generate_command();
std::unique_ptr<Command> export_command();
std::unique_ptr<Command> batch_command();
std::unique_ptr<Command> report_command();
std::unique_ptr<Command> serve_command();
std::unique_ptr<Command> compose_command();
std::unique_ptr<Command> list_command();

/// In the order of --help.
inline constexpr std::array commands{mr_command,      star_command,  rotate_command, check_command,
                                     match_command,   eval_command,  slice_command,  generate_command,
                                     export_command,  batch_command, report_command, serve_command,
                                     compose_command, list_command};

}  // namespace eostar::app
