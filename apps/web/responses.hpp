// The kinds of answer.
#pragma once

#include "results/json.hpp"
#include "web/http/listener.hpp"

#include <filesystem>
#include <string>

namespace eostar::app::web {

Response json_response(const Json& value, int status = 200);

Response text_download(const std::string& name, std::string text);
/// The file is opened at once, and may then be removed. A folder is sent as a zip.
Response file_download(const std::string& name, const std::filesystem::path& path);

/// The start of a file's name for a table or a model, safe in a header and on a command line.
std::string download_stem(const std::string& source);

}  // namespace eostar::app::web
