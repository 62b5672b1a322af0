// From a request to the target of a root, and from a root's failure to a status and its sentence.
#pragma once

#include <eostar/evaluator.hpp>
#include "table/inversion.hpp"

namespace eostar {

/// By the axis.
inline constexpr std::array out_of_range_statuses{PointStatus::temperature_out_of_range,
                                                  PointStatus::density_out_of_range,
                                                  PointStatus::charge_fraction_out_of_range};

/// The coordinates that vary and are not solved for, with their symbols and units.
std::string describe_point(const TableData& table, const EvaluatorOptions& options, const TablePoint& point);

std::string_view thermal_name(Thermal thermal);

Target thermal_target(const TableData& table, Thermal thermal, double value, double density);

PointStatus status_of(NestedRoots roots);

std::string explain_status(const TableData& table, const EvaluatorOptions& options, const TablePoint& point,
                           PointStatus status);

}  // namespace eostar
