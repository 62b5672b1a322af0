#include "properties.hpp"

#include "base/strings.hpp"

#include <fmt/format.h>

namespace eostar::c {
namespace {

template <class Value>
const Value& find_property(const std::map<std::string_view, Value>& values, const char* name) {
  const auto entry = values.find(required(name, "the name"));
  if (entry != values.end()) return entry->second;
  std::vector<std::string> names;
  names.reserve(values.size());
  for (const auto& [known, value] : values) names.emplace_back(known);
  throw unknown_property(name, names);
}

}  // namespace

InputError unknown_property(std::string_view name, const std::vector<std::string>& known) {
  return InputError(
      fmt::format("there is no property {} of this type; there are {}", excerpt(name), join(known)));
}

void Properties::add(const Provenance& provenance) {
  texts["name"] = provenance.name;
  texts["format"] = provenance.format;
  add(provenance.diagnostics);
}

void Properties::add(const std::vector<Diagnostic>& diagnostics) {
  std::string& lines = texts["diagnostics"];
  double& warnings = numbers["warning_count"];
  for (const Diagnostic& diagnostic : diagnostics) {
    lines += fmt::format("{}: {}\n", to_string(diagnostic.severity), diagnostic.text());
    if (diagnostic.severity != Severity::note) ++warnings;
  }
}

void Properties::get(const char* name, double* value) const {
  *required(value, "the place for the value") = find_property(numbers, name);
}

void Properties::get(const char* name, const char** text) const {
  *required(text, "the place for the text") = find_property(texts, name).c_str();
}

}  // namespace eostar::c
