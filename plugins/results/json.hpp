// JSON values whose keys keep their order. Include <nlohmann/json.hpp> to make one.
#pragma once

#include <nlohmann/json_fwd.hpp>

#include <string>
#include <string_view>

namespace eostar {

using Json = nlohmann::ordered_json;

/// Indented as a member of the top-level object. NaN becomes null, and bytes that are not UTF-8 become
/// U+FFFD.
std::string json_member_text(const Json& value);

/// The text as a JSON string.
std::string json_quoted(std::string_view text);

}  // namespace eostar
