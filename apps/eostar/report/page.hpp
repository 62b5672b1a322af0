// The page of a report.
#pragma once

#include "report/data_sheet.hpp"

#include <span>

namespace eostar::app::report {

/// The data sheet of one EoS, or a comparison of several.
std::string report_page(std::span<const DataSheet> sheets, const SheetOptions& options);

}  // namespace eostar::app::report
