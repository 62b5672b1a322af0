// /export: a table for another code.
#include <eostar/export.hpp>
#include "base/strings.hpp"
#include "web/responses.hpp"
#include "web/views.hpp"

#include <nlohmann/json.hpp>

namespace eostar::app::web {
namespace {

std::string export_ending(ExportFormat format) {
  switch (format) {
    case ExportFormat::compose: return "-compose";
    case ExportFormat::csv: return ".csv";
    case ExportFormat::athtab: return ".athtab";
    default: return "-" + std::string(to_string(format)) + (is_cold(format) ? ".dat" : ".h5");
  }
}

}  // namespace

Response export_view(const Query& query, const ServedFolder& folder) {
  const ExportFormat format = parse_export_format(query.text("to"));
  const bool is_download = query.has("download") && query.choice("download", {"file"}) == "file";
  Words words = eos_command("export", query.text("eos"), query, folder);
  const std::string name = download_stem(words[1]) + export_ending(format);
  words.insert(words.end(), {"--to", std::string(to_string(format)), "-o", name});
  Workspace workspace(folder);
  const std::filesystem::path summary = workspace.run(words, "table");
  if (is_download) return file_download(name, workspace.path(name));
  // The hints for the code hold the whole path, and the file is not yet where the user will put it.
  const std::string text = replace_all(file_text(summary), workspace.path("").string(), "/path/to/");
  return json_response({{"commands", Json::array({command_line(words)})},
                        {"messages", workspace.messages()},
                        {"summary", text}});
}

}  // namespace eostar::app::web
