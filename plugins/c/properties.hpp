// What a handle tells about itself, by name.
#pragma once

#include "boundary.hpp"

#include <eostar/provenance.hpp>

#include <map>
#include <string>
#include <vector>

namespace eostar::c {

struct Properties {
  std::map<std::string_view, double> numbers{};
  std::map<std::string_view, std::string> texts{};

  /// Adds "name", "format", "diagnostics" and "warning_count".
  void add(const Provenance& provenance);
  /// Adds the last two of those.
  void add(const std::vector<Diagnostic>& diagnostics);

  /// These throw InputError for a name that they lack.
  void get(const char* name, double* value) const;
  void get(const char* name, const char** text) const;
};

InputError unknown_property(std::string_view name, const std::vector<std::string>& known);

template <class Handle, class Value>
eostar_status get_property(const Handle* handle, const char* name, Value* value) noexcept {
  return guarded([&] {
    required(handle, "the handle")->properties.get(name, value);
    return EOSTAR_OK;
  });
}

}  // namespace eostar::c
