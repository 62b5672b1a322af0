// The parameters of a request.
#pragma once

#include "web/http/listener.hpp"

#include <string>
#include <string_view>
#include <vector>

namespace eostar::app::web {

/// What is wrong with a parameter is thrown as an InputError.
class Query {
 public:
  /// `known` are the names that the route takes, between commas.
  Query(Fields parameters, std::string_view known);

  [[nodiscard]] bool has(const std::string& name) const { return parameters_.contains(name); }
  /// Without a default, it must be given.
  [[nodiscard]] std::string text(const std::string& name, const char* otherwise = nullptr) const;
  /// One of the choices, by default the first.
  [[nodiscard]] std::string choice(const std::string& name, const std::vector<std::string>& choices) const;
  /// "0", which is the default, or "1".
  [[nodiscard]] bool flag(const std::string& name) const { return choice(name, {"0", "1"}) == "1"; }
  [[nodiscard]] std::vector<std::string> all(const std::string& name) const;

 private:
  Fields parameters_;
};

}  // namespace eostar::app::web
