// What the commands that write or describe a table say of it.
#pragma once

#include <eostar/table.hpp>
#include "results/json.hpp"
#include "results/records.hpp"

namespace eostar::app {

/// The points, min and max of t, nb and yq.
Json axes_json(const Table& table);

/// They refer to the paths, which must outlive them.
Records file_records(std::span<const std::filesystem::path> files);

}  // namespace eostar::app
