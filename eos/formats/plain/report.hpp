// What the user is told of an inferred reading.
#pragma once

#include "formats/plain/inference.hpp"

namespace eostar {

/// Names the one reading, the reason for it and the options that pin it. Where there are several, or the one
/// is doubtful, it throws an InputError that has a line for each. The header may be empty.
Diagnostic inference_warning(const std::vector<TableReading>& readings, const Labels& header,
                             const Location& location);

/// Says that the source, such as "the header", is followed, although another reading fits better.
Diagnostic rival_warning(const TableReading& rival, const std::string& source, const Location& location);

}  // namespace eostar
