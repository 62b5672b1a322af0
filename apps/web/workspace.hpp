// Where a request's commands run. The views run the very commands that they show, so the two cannot differ.
#pragma once

#include "results/json.hpp"
#include "web/served_folder.hpp"

#include <filesystem>
#include <string>
#include <vector>

namespace eostar::app::web {

/// A command line of eostar, without the program's name.
using Words = std::vector<std::string>;

/// As it is typed in a POSIX shell.
std::string command_line(const Words& words);

/// A new folder outside the served one, removed at the end. As it is empty, no file hides a built-in model.
class Workspace {
 public:
  explicit Workspace(const ServedFolder& folder);
  Workspace(const Workspace&) = delete;
  Workspace& operator=(const Workspace&) = delete;
  ~Workspace();

  [[nodiscard]] std::filesystem::path path(const std::string& name) const { return root_ / name; }

  /// Runs the command with this --format, and returns the file of its output. If there is no result, its
  /// error is thrown. A `subject` is put before the messages that do not begin with it.
  std::filesystem::path run(Words words, const std::string& format, const std::string& subject = "");
  Json run_for_json(const Words& words, const std::string& subject = "");
  /// Those of the commands so far, each with "severity" and "text".
  [[nodiscard]] Json messages() const;
  void report(Severity severity, std::string_view text);

 private:
  void report_all(const std::filesystem::path& errors, const std::string& subject);

  const ServedFolder& folder_;
  std::filesystem::path root_;
  std::vector<Diagnostic> messages_;
};

std::string file_text(const std::filesystem::path& path);

}  // namespace eostar::app::web
