// What an export wrote, as records and JSON.
#pragma once

#include <eostar/export.hpp>
#include "results/json.hpp"
#include "results/records.hpp"

namespace eostar {

/// Under the key "checks". They must outlive the result.
Records export_check_records(std::span<const ExportCheck> checks);
Json export_json(ExportFormat format, const ExportReport& report);

}  // namespace eostar
