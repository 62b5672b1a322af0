#include "common/command.hpp"

#include <eostar/error.hpp>
#include "base/diagnostic_kinds.hpp"
#include "base/strings.hpp"
#include "common/console.hpp"
#include "io/fields.hpp"

#include <fmt/format.h>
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

/// The command as it was typed, with a blank after it, and without the options that `choices` replace.
std::string command_line(const CommandHelp& program, std::span<char* const> words, std::string_view choices) {
  std::string line = program.name + " ";
  for (std::size_t index = 0; index < words.size(); ++index) {
    const std::string_view word = words[index];
    if (word.starts_with("--") && contains(choices, fmt::format(" {} ", word.substr(0, word.find('='))))) {
      index += contains(word, "=") ? 0 : 1;
      continue;
    }
    const bool needs_quotes =
        word.empty() || word.find_first_of(" \t\"'$&()*;<>?[]\\`{|}!#~") != std::string_view::npos;
    line += needs_quotes ? "'" + replace_all(word, "'", "'\\''") + "' " : std::string(word) + " ";
  }
  return line;
}

/// A name, and its help from the 37th column on.
std::string help_entry(const std::string& name, const std::string& help) {
  constexpr std::size_t column = 36;
  const std::string next_line = "\n" + std::string(column, ' ');
  const std::string start =
      name.size() + 2 < column ? fmt::format("  {:<{}}", name, column - 2) : "  " + name + next_line;
  return start + replace_all(help, "\n", next_line) + "\n";
}

std::string option_sections(const CLI::App& parser) {
  std::string text;
  std::string positionals;
  for (const std::string& group : parser.get_groups()) {
    std::string entries;
    for (const CLI::Option* const option : parser.get_options()) {
      if (option->get_group() != group) continue;
      const bool is_positional = option->get_positional();
      const std::string value = is_positional ? option->get_option_text() : option->get_type_name();
      const std::string name(trim(option->get_name(true, !is_positional) + " " + value));
      (is_positional ? positionals : entries) += help_entry(name, option->get_description());
    }
    if (!entries.empty()) text += fmt::format("\n{}:\n{}", group, entries);
  }
  return (positionals.empty() ? "" : "\nArguments:\n" + positionals) + text;
}

/// CLI11's own layout changes with its version, and its later ones break the examples' lines.
std::string help_text(const CLI::App& parser) {
  const CLI::App* const parent = parser.get_parent();
  std::string usage = (parent == nullptr ? "" : parent->get_name() + " ") + parser.get_name() + " [OPTIONS]";
  for (const CLI::Option* const option : parser.get_options()) {
    if (!option->get_positional()) continue;
    const std::string name = option->get_name(true) + std::string(trim(option->get_option_text()));
    usage += option->get_required() ? " " + name : " [" + name + "]";
  }
  std::string commands;
  for (const CLI::App* const command : parser.get_subcommands([](const CLI::App*) { return true; }))
    commands += help_entry(command->get_name(), command->get_description());
  return fmt::format("{}\nUsage: {}{}\n{}{}\n{}\n", parser.get_description(), usage,
                     commands.empty() ? "" : " [COMMAND]", option_sections(parser),
                     commands.empty() ? "" : "\nCommands:\n" + commands, parser.get_footer());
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
    parser_.set_help_flag("-h,--help", "Print this help")->group("Options");
    parser_.set_version_flag("--version", program.name + " " EOSTAR_VERSION, "Print the version")
        ->group("Options");
    parser_.footer(help_footer(program));
    parser_.require_subcommand(0, 1);
    for (const CommandFactory make : factories) add(make());
  }

  ExitStatus run(std::span<char* const> words) {
    if (!words.empty()) refuse_unknown_command(words.front());
    try {
      parser_.parse(std::vector<std::string>(words.rbegin(), words.rend()));
    } catch (const CLI::CallForHelp&) {
      return answer(
          help_text(parser_.get_subcommands().empty() ? parser_ : *parser_.get_subcommands().front()));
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
    parser->footer(help_footer(help));
    parser->get_help_ptr()->group("Options");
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

void Arguments::flag(const std::string& names, const std::string& help,
                     std::function<void(bool)> take) const {
  parser_
      ->add_flag_function(
          names, [take = std::move(take)](std::int64_t count) { take(count > 0); }, help)
      ->group(heading_);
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

void Arguments::values(const Option& option, std::vector<WrittenValue>& target) const {
  custom(option, [&target, name = long_name(option)](const std::string& text) {
    target = written_values(text, name);
  });
}

void Arguments::values(const Option& option, Dimension dimension, std::vector<double>& target) const {
  custom(option, [&target, dimension, name = long_name(option)](const std::string& text) {
    for (const WrittenValue& value : written_values(text, name))
      target.push_back(in_own_units(value, dimension, name));
  });
}

ExitStatus run_program(const CommandHelp& program, std::span<const CommandFactory> factories,
                       std::span<char* const> words) {
  try {
    return ProgramParser(program, factories).run(words);
  } catch (const NoSolution& error) {
    print_message(Severity::error, error.what());
    return ExitStatus::no_solution;
  } catch (const InputError& error) {
    const bool has_choices = error.details().kind == kind::several_readings;
    print_message(Severity::error,
                  has_choices
                      ? replace_all(error.what(), "\n  ", "\n  " + command_line(program, words, error.what()))
                      : error.what());
  } catch (const std::bad_alloc&) {
    print_message(Severity::error, "out of memory");
  } catch (const std::exception& error) {
    print_message(Severity::error, error.what());
  }
  return ExitStatus::bad_input;
}

}  // namespace eostar::app
