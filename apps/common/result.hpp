// What a command hands to the user: messages as they arise, and at the end a result in the chosen format.
#pragma once

#include <eostar/barotrope.hpp>
#include <eostar/constants.hpp>
#include <eostar/table.hpp>
#include "common/common_options.hpp"
#include "plot/figure.hpp"
#include "results/json.hpp"
#include "results/records.hpp"

#include <filesystem>
#include <span>
#include <string>
#include <vector>

namespace eostar::app {

class Result {
 public:
  /// `side_outputs` are the files of options such as --plot, empty where not given. Throws an InputError if
  /// an output cannot be made or two are the same, so make the Result before any work.
  explicit Result(CommonOptions options, const std::vector<std::string>& side_outputs = {});

  /// Throws an InputError if an output would replace one of these.
  void protect(std::span<const std::filesystem::path> inputs) const;
  /// Protects the source's files, reports its diagnostics and fills the JSON key "eos".
  void describe(const Provenance& provenance, double mass_per_baryon);
  void describe(const Barotrope& eos);
  void describe(const Table& table, double mass_per_baryon = constants::atomic_mass_unit_mev);

  /// Prints at once, unless --quiet and no error, and keeps the text for the JSON keys "warnings" and
  /// "notes".
  void report(const Diagnostic& diagnostic);
  void report(std::span<const Diagnostic> diagnostics);

  /// Warns if the ending of the path promises other content than `format`, such as "csv".
  void check_ending(const std::string& path, std::string_view format);

  /// Keeps the text without printing it.
  void keep(const Diagnostic& diagnostic);

  /// Adds a JSON key, which follows the records.
  void add(std::string_view key, const Json& value);

  /// Writes the records as CSV, or the whole JSON document. Any other format is left to `write_text`.
  void write(const Records& records, const std::function<void(const Sink&)>& write_text) const;

  /// The JSON document around a list too long to hold: see write_json_rows. The messages follow the list, and
  /// the closing begins a line.
  [[nodiscard]] std::string document_opening(std::string_view key) const;
  [[nodiscard]] std::string document_closing() const;

  [[nodiscard]] const std::vector<std::string>& warnings() const { return warnings_; }

  /// The JSON document, whatever the format.
  void write_document(const Records& records, const Sink& sink) const;

 private:
  void describe(const Provenance& provenance, const Json& masses);

  CommonOptions options_;
  std::vector<std::string> files_;
  std::string eos_text_ = "null";
  std::string added_text_;
  std::vector<std::string> warnings_;
  std::vector<std::string> notes_;
};

/// Gives `write` a sink for a file that appears whole, or for standard output.
void write_output(const std::string& path, const std::function<void(const Sink&)>& write);

void write_figure(const std::string& path, const plot::Figure& figure);

}  // namespace eostar::app
