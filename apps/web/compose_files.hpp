// A request as the files of CompOSE's program.
#pragma once

#include "web/grid_request.hpp"

namespace eostar::app::web {

/// eos.parameters, eos.quantities, or the eos.table that `eostar compose` makes from those two.
Response compose_download(const std::string& name, const GridRequest& request, const Workspace& workspace);

/// The quantities asked for that have no index in eos.quantities, and so are not in those files.
std::vector<std::string> beyond_compose(const GridRequest& request);

}  // namespace eostar::app::web
