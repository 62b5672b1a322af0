#include "results/json.hpp"

#include "base/strings.hpp"

#include <nlohmann/json.hpp>

namespace eostar {

std::string json_member_text(const Json& value) {
  return replace_all(value.dump(2, ' ', false, Json::error_handler_t::replace), "\n", "\n  ");
}

std::string json_quoted(std::string_view text) { return json_member_text(Json(text)); }

}  // namespace eostar
