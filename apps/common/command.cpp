#include "common/command.hpp"

#include <eostar/error.hpp>
#include "base/fields.hpp"
#include "base/strings.hpp"
#include "common/console.hpp"

#include <fmt/core.h>
#include <CLI/CLI.hpp>

#include <algorithm>
#include <cmath>
#include <new>
#include <utility>

namespace eostar::app {
namespace {

std::string long_name(const Option& option) { return std::string(split(option.names, ',').back()); }

std::string help_footer(const CommandHelp& help) {
  return "Examples:\n  " + join(help.examples, "\n  ") +
         "\n\nExit status: 0 done, 1 no such star or point, no convergence or a failed check,\n2 bad usage "
         "or bad input.";
}

template <class Target>
auto number_reader(const Option& option, Target& target) {
  return [&target, name = long_name(option)](const std::string& value) {
    target = number_argument(value, name);
  };
}

/// The parser of the whole program, and the commands whose variables it fills.
class ProgramParser {
 public:
  ProgramParser(const CommandHelp& program, std::span<const CommandFactory> factories)
      : parser_(program.purpose, program.name) {
    parser_.set_help_flag("-h,--help", "Print this help");
    parser_.set_version_flag("--version", program.name + " " EOSTAR_VERSION, "Print the version");
    parser_.footer(help_footer(program));
    parser_.require_subcommand(0, 1);
    parser_.get_formatter()->column_width(36);
    parser_.get_formatter()->label("SUBCOMMAND", "COMMAND");
    parser_.get_formatter()->label("Positionals", "Arguments");
    for (const CommandFactory make : factories) add(make());
  }

  ExitStatus run(std::span<char* const> words) {
    if (!words.empty()) refuse_unknown_command(words.front());
    try {
      parser_.parse(std::vector<std::string>(words.rbegin(), words.rend()));
    } catch (const CLI::CallForHelp&) {
      return answer(parser_.help());
    } catch (const CLI::CallForVersion& version) {
      return answer(fmt::format("{}\n", version.what()));
    } catch (const CLI::ParseError& error) {
      throw usage_error(error.what());
    }
    for (std::size_t index = 0; index < commands_.size(); ++index) {
      if (parser_.got_subcommand(names_[index])) return commands_[index]->run();
    }
    throw usage_error("name a command: " + join(names_));
  }

 private:
  void add(std::unique_ptr<Command> command) {
    const CommandHelp help = command->help();
    CLI::App* const parser = parser_.add_subcommand(help.name, help.purpose);
    parser->group("Commands")->footer(help_footer(help));
    command->declare(Arguments(*parser));
    names_.push_back(help.name);
    commands_.push_back(std::move(command));
  }

  void refuse_unknown_command(std::string_view word) const {
    if (word.starts_with('-') || std::find(names_.begin(), names_.end(), word) != names_.end()) return;
    throw usage_error(fmt::format("{} is not one of the commands {}", excerpt(word), join(names_)));
  }

  [[nodiscard]] InputError usage_error(std::string_view cause) const {
    std::string command = parser_.get_name();
    for (const CLI::App* const chosen : parser_.get_subcommands()) command += " " + chosen->get_name();
    return InputError(fmt::format("{} (see '{} --help')", cause, command));
  }

  static ExitStatus answer(std::string_view text) {
    Destination screen;
    screen.write(text);
    screen.finish();
    return ExitStatus::done;
  }

  CLI::App parser_;
  std::vector<std::string> names_;
  std::vector<std::unique_ptr<Command>> commands_;
};

}  // namespace

Arguments::Arguments(CLI::App& parser, std::string heading)
    : parser_(&parser), heading_(std::move(heading)) {}

Arguments Arguments::section(std::string heading) const { return Arguments(*parser_, std::move(heading)); }

void Arguments::positional(const std::string& name, const std::string& help, std::string& target) const {
  parser_->add_option(name, target, help)->required()->option_text(" ");
}

void Arguments::optional_positional(const std::string& name, const std::string& help,
                                    std::string& target) const {
  parser_->add_option(name, target, help)->option_text(" ");
}

void Arguments::positionals(const std::string& name, const std::string& help,
                            std::vector<std::string>& target) const {
  parser_->add_option(name, target, help)->required()->option_text("...");
}

void Arguments::flag(const std::string& names, const std::string& help, bool& target) const {
  parser_->add_flag(names, target, help)->group(heading_);
}

void Arguments::custom(const Option& option, std::function<void(const std::string&)> read) const {
  const auto checked_read = [option, read = std::move(read)](const std::string& value) {
    // CLI11 takes whatever follows for the value, so "-o --strict" would write a file of that name.
    if (value.empty() || value.starts_with("--")) {
      throw InputError(fmt::format("{} needs a value: {}", long_name(option), option.value));
    }
    read(value);
  };
  parser_->add_option_function<std::string>(option.names, checked_read, option.help)
      ->type_name(option.value)
      ->group(heading_);
}

void Arguments::text(const Option& option, std::string& target) const {
  custom(option, [&target](const std::string& value) { target = value; });
}

void Arguments::number(const Option& option, double& target) const {
  custom(option, number_reader(option, target));
}

void Arguments::number(const Option& option, std::optional<double>& target) const {
  custom(option, number_reader(option, target));
}

void Arguments::integer(const Option& option, int& target, int lowest, int highest) const {
  integer(
      option, [&target](int value) { target = value; }, lowest, highest);
}

void Arguments::integer(const Option& option, std::function<void(int)> take, int lowest, int highest) const {
  custom(option,
         [take = std::move(take), lowest, highest, name = long_name(option)](const std::string& value) {
           const double given = number_argument(value, name);
           if (given != std::floor(given) || given < lowest || given > highest) {
             throw InputError(fmt::format("{} must be a whole number from {} to {}, not {}", name, lowest,
                                          highest, excerpt(value)));
           }
           take(static_cast<int>(given));
         });
}

void Arguments::numbers(const Option& option, std::vector<double>& target) const {
  custom(option, [&target, name = long_name(option)](const std::string& value) {
    for (const auto item : split(value, ',')) target.push_back(number_argument(item, name));
  });
}

ExitStatus run_program(const CommandHelp& program, std::span<const CommandFactory> factories,
                       std::span<char* const> words) {
  try {
    return ProgramParser(program, factories).run(words);
  } catch (const NoSolution& error) {
    print_message(Severity::error, error.what());
    return ExitStatus::no_solution;
  } catch (const std::bad_alloc&) {
    print_message(Severity::error, "out of memory");
  } catch (const std::exception& error) {
    print_message(Severity::error, error.what());
  }
  return ExitStatus::bad_input;
}

}  // namespace eostar::app
