// The routes that compute. Each is defined in the file of its name, and throws an Error for a bad request.
#pragma once

#include "web/query.hpp"
#include "web/workspace.hpp"

namespace eostar::app::web {

Response list_view(const Query& query, const ServedFolder& folder);
Response eval_view(const Query& query, const ServedFolder& folder);
Response mass_radius_view(const Query& query, const ServedFolder& folder);
Response export_view(const Query& query, const ServedFolder& folder);

/// The start of a command on an EoS, with the crust of the query if it has one.
inline Words eos_command(const char* command, const std::string& eos, const Query& query,
                         const ServedFolder& folder) {
  Words words{command, folder.source(eos)};
  if (query.has("crust")) words.insert(words.end(), {"--crust", folder.source(query.text("crust"))});
  return words;
}

}  // namespace eostar::app::web
