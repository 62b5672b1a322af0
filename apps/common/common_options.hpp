// The options that every command takes.
#pragma once

#include <eostar/star.hpp>
#include "common/command.hpp"

#include <string>
#include <vector>

namespace eostar::app {

class CommonOptions {
 public:
  /// `extra_formats` are those that the command writes itself, beyond table, csv and json.
  void declare(const Arguments& arguments, const std::vector<std::string>& extra_formats = {});
  /// For a command that makes a file or fills a folder: -o names that, and the result goes to standard
  /// output.
  void declare_with_product(const Arguments& arguments, const Option& output, std::string& target);
  void declare_with_folder(const Arguments& arguments, const std::string& help, std::string& folder);

  /// The same with the result on standard output, for a run in which -o names something else.
  [[nodiscard]] CommonOptions without_output() const;

  /// As given, or else the output's extension if that names a format, or else "table".
  [[nodiscard]] std::string format() const;
  [[nodiscard]] const std::string& output() const { return output_; }
  [[nodiscard]] bool quiet() const { return quiet_; }
  [[nodiscard]] const SolverOptions& solver() const { return solver_; }

 private:
  [[nodiscard]] bool is_format(const std::string& name) const;

  std::vector<std::string> formats_{"table", "csv", "json"};
  std::string format_;
  std::string output_;
  bool quiet_ = false;
  SolverOptions solver_;
};

/// In lower case, without the dot.
std::string extension_of(const std::string& path);

/// Declares --plot FILE.svg.
void declare_plot(const Arguments& arguments, const std::string& help, std::string& path);

}  // namespace eostar::app
