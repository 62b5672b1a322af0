// How the libraries report: they throw an Error or return Diagnostics, and never print, exit or abort.
#pragma once

#include <cstddef>
#include <stdexcept>
#include <string>
#include <string_view>

namespace eostar {

/// A place in an input. The file may be empty, and line 0 means the file as a whole.
struct Location {
  std::string file{};
  std::size_t line = 0;

  /// "file:line: message", without the parts that are unknown; "row N: message" for a line of no file.
  [[nodiscard]] std::string describe(std::string_view message) const;
};

enum class Severity { note, warning, error };

[[nodiscard]] std::string_view to_string(Severity severity);

/// Something that the user should know, such as a repair made to a table.
struct Diagnostic {
  Severity severity = Severity::warning;
  Location location{};
  std::string message{};
  std::string kind{};  ///< A fixed word for programs, such as "no_crust"; it may be empty.

  [[nodiscard]] std::string text() const { return location.describe(message); }
};

class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A bad file or argument.
class InputError : public Error {
 public:
  explicit InputError(const std::string& cause) : InputError(Location{}, cause) {}
  InputError(Location location, const std::string& cause);

  [[nodiscard]] const Location& location() const { return location_; }
  [[nodiscard]] const std::string& cause() const { return cause_; }

 private:
  Location location_;
  std::string cause_;
};

/// The input is valid, but what was asked for does not exist or could not be found.
class NoSolution : public Error {
 public:
  using Error::Error;
};

}  // namespace eostar
