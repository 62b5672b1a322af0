#include "results/export_summary.hpp"

#include <nlohmann/json.hpp>

namespace eostar {

Records export_check_records(std::span<const ExportCheck> checks) {
  return {"checks",
          checks.size(),
          {{"mass_msun", cells_of(checks, &ExportCheck::mass_msun)},
           {"radius_km", cells_of(checks, &ExportCheck::radius_km)},
           {"mass_difference", cells_of(checks, &ExportCheck::mass_difference)},
           {"baryon_mass_difference", cells_of(checks, &ExportCheck::baryon_mass_difference)},
           {"radius_difference", cells_of(checks, &ExportCheck::radius_difference)}}};
}

Json export_json(ExportFormat format, const ExportReport& report) {
  return {{"format", to_string(format)},
          {"files", std::vector<std::string>(report.files.begin(), report.files.end())},
          {"rows", report.rows},
          {"units", report.units},
          {"mass_per_baryon_mev", report.mass_per_baryon ? Json(*report.mass_per_baryon) : Json()},
          {"usage", report.usage}};
}

}  // namespace eostar
