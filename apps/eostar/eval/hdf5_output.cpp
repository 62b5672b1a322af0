#include "eval/output.hpp"

#include "base/strings.hpp"
#include "io/hdf5_file.hpp"

#include <fmt/format.h>

namespace eostar::app {
namespace {

void describe_sweep(const Sweep& sweep, Hdf5File& file) {
  const Table& table = sweep.table();
  const PointSet& points = sweep.points();
  file.attribute("/", "program", "eostar " EOSTAR_VERSION);
  file.attribute("/", "name", table.provenance().name);
  file.attribute("/", "source", table.provenance().source);
  file.attribute("/", "neutron_mass_mev", std::array{table.neutron_mass()});
  file.attribute("/", "proton_mass_mev", std::array{table.proton_mass()});
  file.attribute("/", "order", sweep.settings().order);
  file.attribute("/", "scheme", std::string(to_string(sweep.settings().scheme)));
  file.attribute("/", "beta_equilibrium", std::array{points.beta_equilibrium ? 1 : 0});
  file.attribute("/", "axes",
                 points.is_list ? "point" : fmt::format("{},nb,yq", coordinate_of(0, points.thermal).key));
}

std::string status_meanings() {
  std::vector<std::string> meanings;
  for (int code = 0; code <= static_cast<int>(PointStatus::thermal_above); ++code)
    meanings.push_back(fmt::format("{} {}", code, to_string(static_cast<PointStatus>(code))));
  return join(meanings);
}

}  // namespace

void write_points_as_hdf5(Sweep& sweep, const std::string& path, Result& result) {
  const PointSet& points = sweep.points();
  Hdf5File file(path);
  describe_sweep(sweep, file);
  std::vector<const PointColumn*> full_columns;
  for (const PointColumn& column : sweep.columns()) {
    const QuantityLabel& names = column.label;
    if (column.given_axis && !points.is_list) {
      std::vector<double> axis = points.values.at(*column.given_axis);
      for (double& value : axis) value *= column.factor;
      file.dataset(names.name, axis);
    } else {
      file.allocate(names.name, Hdf5File::Type::real, points.shape());
      full_columns.push_back(&column);
    }
    file.attribute(names.name, "unit", names.unit);
    file.attribute(names.name, "description", names.description);
  }
  file.allocate("status", Hdf5File::Type::integer, points.shape());
  file.attribute("status", "description", status_meanings());

  const auto store = [&](const PointBlock& block) {
    std::vector<double> values(block.points.size());
    for (const PointColumn* column : full_columns) {
      for (std::size_t row = 0; row < values.size(); ++row) values[row] = column->value(block, row);
      file.fill(column->label.name, block.first, values);
    }
    std::vector<int> statuses;
    statuses.reserve(block.outcomes.size());
    for (const PointOutcome& outcome : block.outcomes) statuses.push_back(static_cast<int>(outcome.status));
    file.fill("status", block.first, statuses);
  };
  sweep.run(false, store, [](const PointBlock&) {});
  sweep.report_failures(result);
  constexpr std::size_t longest_attribute = 60'000;
  file.attribute("/", "warnings", join(result.warnings(), "\n").substr(0, longest_attribute));
  file.commit();
}

}  // namespace eostar::app
