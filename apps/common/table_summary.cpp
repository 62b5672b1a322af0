#include "common/table_summary.hpp"

#include <nlohmann/json.hpp>

namespace eostar::app {

Json axes_json(const Table& table) {
  const auto extent = [](std::span<const double> axis) {
    return Json{{"points", axis.size()}, {"min", axis.front()}, {"max", axis.back()}};
  };
  return {{"t", extent(table.temperatures())},
          {"nb", extent(table.densities())},
          {"yq", extent(table.charge_fractions())}};
}

Records file_records(std::span<const std::filesystem::path> files) {
  const auto path = [files](std::size_t row) { return Cell(std::string_view(files[row].native())); };
  return {"files", files.size(), {{"path", path}}};
}

}  // namespace eostar::app
