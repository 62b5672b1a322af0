// A list of points in a text file.
#pragma once

#include "eval/points.hpp"

namespace eostar::app {

/// Turns `points`, which holds what the options gave, into the file's list. The columns are named by
/// `columns`, or else by the file's header, or else are the coordinates that the table still needs.
void read_points(const std::string& path, const std::string& columns, const Table& table, PointSet& points,
                 Result& result);

}  // namespace eostar::app
