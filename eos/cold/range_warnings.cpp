#include "cold/range_warnings.hpp"

#include <fmt/core.h>

namespace eostar {
namespace {

/// In MeV/fm^3: the lowest edge of a core (0.01 fm^-3), and nuclear density.
constexpr double core_energy_density = 9;
constexpr double saturation_energy_density = 150;

}  // namespace

bool has_outer_crust(const BarotropeData& data) {
  return data.curve.piece_start(0).energy_density() <= drip_energy_density;
}

bool has_crust(const BarotropeData& data) {
  return data.curve.piece_start(0).energy_density() <= core_energy_density;
}

void warn_about_range(BarotropeData& data) {
  const CurvePoint top = data.curve.piece_end(data.curve.size() - 1);
  const Location table{data.provenance.source};
  if (!data.self_bound && !has_outer_crust(data)) {
    const bool bare = !has_crust(data);
    data.report(
        Severity::warning, table,
        fmt::format("the table has no {}: it starts at {}, so radii come out too small, typically by {} km "
                    "at 1.4 Msun; --crust sly adds one",
                    bare ? "crust" : "outer crust", data.describe(data.curve.piece_start(0)),
                    bare ? 0.7 : 0.4),
        kind::no_crust);
  }
  if (top.energy_density() < saturation_energy_density && data.provenance.format != "model") {
    data.report(Severity::warning, table,
                fmt::format("the table ends at {}, below nuclear density: it is a crust without a core",
                            data.describe(top)),
                kind::no_core);
  }
}

}  // namespace eostar
