#include "table/status.hpp"

#include "base/strings.hpp"

#include <fmt/format.h>

#include <cmath>

namespace eostar {
namespace {

std::string describe_coordinate(std::size_t axis, Thermal thermal, double value) {
  constexpr std::array<std::array<std::string_view, 2>, 5> thermal_symbols{
      {{"T", " MeV"}, {"S", ""}, {"e", " MeV/fm^3"}, {"e_scaled", ""}, {"p", " MeV/fm^3"}}};
  if (axis == density_axis) return fmt::format("n_b = {:.9g} fm^-3", value);
  if (axis == charge_axis) return fmt::format("Y_q = {:.9g}", value);
  const auto& [symbol, unit] = thermal_symbols[static_cast<std::size_t>(thermal)];
  return fmt::format("{} = {:.9g}{}", symbol, value, unit);
}

}  // namespace

std::string describe_point(const TableData& table, const EvaluatorOptions& options, const TablePoint& point) {
  const std::array coordinates{point.thermal, point.density, point.charge_fraction};
  std::vector<std::string> parts;
  for (std::size_t axis = 0; axis < 3; ++axis) {
    if (table.varies(axis) && !(axis == charge_axis && options.beta_equilibrium))
      parts.push_back(describe_coordinate(axis, options.thermal, coordinates[axis]));
  }
  return join(parts);
}

std::string_view to_string(PointStatus status) {
  constexpr std::array names{"ok",
                             "temperature_out_of_range",
                             "density_out_of_range",
                             "charge_fraction_out_of_range",
                             "missing_point",
                             "equilibrium_below",
                             "equilibrium_above",
                             "thermal_below",
                             "thermal_above"};
  return names.at(static_cast<std::size_t>(status));
}

std::string_view thermal_name(Thermal thermal) {
  constexpr std::array names{"temperature", "entropy", "energy density", "energy", "pressure"};
  return names.at(static_cast<std::size_t>(thermal));
}

Target thermal_target(const TableData& table, Thermal thermal, double value, double density) {
  // Infinity would turn differences into NaN; this is as far out of reach.
  value = std::clamp(value, -1e200, 1e200);
  constexpr double rounding = 1e-14;
  if (thermal == Thermal::energy_density) {
    const double energy = value / (density * table.neutron_mass);
    return {slot::energy, energy - 1, rounding * std::abs(energy)};
  }
  if (thermal == Thermal::pressure)
    return {slot::pressure, value / density, rounding * std::abs(value / density)};
  return {thermal == Thermal::entropy ? slot::entropy : slot::energy, value, rounding * std::abs(value)};
}

PointStatus status_of(NestedRoots roots) {
  if (roots.temperature == Root::missing || roots.charge == Root::missing) return PointStatus::missing_point;
  if (roots.temperature != Root::found)
    return roots.temperature == Root::below ? PointStatus::thermal_below : PointStatus::thermal_above;
  if (roots.charge == Root::found) return PointStatus::ok;
  return roots.charge == Root::below ? PointStatus::equilibrium_below : PointStatus::equilibrium_above;
}

std::string explain_status(const TableData& table, const EvaluatorOptions& options, const TablePoint& point,
                           PointStatus status) {
  const std::array coordinates{point.thermal, point.density, point.charge_fraction};
  const std::string where = describe_point(table, options, point);
  const auto outside = [&](std::size_t axis) {
    const std::string value = describe_coordinate(axis, options.thermal, coordinates[axis]);
    if (std::isnan(coordinates[axis])) return value + " is not a number";
    const auto& values = table.axes[axis].values;
    return fmt::format("{} is outside the table, which runs from {:.9g} to {:.9g}", value, values.front(),
                       values.back());
  };
  const bool below = status == PointStatus::equilibrium_below || status == PointStatus::thermal_below;
  const auto end = [&](std::size_t axis) {
    const auto& values = table.axes[axis].values;
    return describe_coordinate(axis, Thermal::temperature, below ? values.front() : values.back());
  };
  switch (status) {
    case PointStatus::ok: return "the table has a value at " + where;
    case PointStatus::temperature_out_of_range: return outside(temperature_axis);
    case PointStatus::density_out_of_range: return outside(density_axis);
    case PointStatus::charge_fraction_out_of_range: return outside(charge_axis);
    case PointStatus::missing_point: return "the table lacks a grid point that is needed at " + where;
    case PointStatus::equilibrium_below:
    case PointStatus::equilibrium_above:
      return fmt::format("beta equilibrium at {} lies {} the table, which {} at {}", where,
                         below ? "below" : "above", below ? "starts" : "ends", end(charge_axis));
    default:
      return fmt::format("no temperature gives {}: the table's {} is {} even at {}", where,
                         thermal_name(options.thermal), below ? "higher" : "lower", end(temperature_axis));
  }
}

}  // namespace eostar
