#include <eostar/scheme.hpp>

#include "base/option_errors.hpp"
#include "base/strings.hpp"

namespace eostar {

std::string_view to_string(InterpolationScheme scheme) {
  return scheme == InterpolationScheme::log ? "log" : "manual";
}

InterpolationScheme parse_scheme(std::string_view name) {
  for (const auto scheme : {InterpolationScheme::manual, InterpolationScheme::log}) {
    if (lower_case(name) == to_string(scheme)) return scheme;
  }
  throw option_error("scheme", " must be manual or log, not " + excerpt(name));
}

}  // namespace eostar
