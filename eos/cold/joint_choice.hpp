// Which joint the options ask for, or why there is none.
#pragma once

#include <eostar/crust.hpp>
#include "cold/barotrope_data.hpp"
#include "cold/bridge.hpp"

namespace eostar {

struct JointChoice {
  CurvePoint crust_end, core_start;  ///< In the crust's variables.
  double core_excess;                ///< Of the core's start, in its own.
  std::optional<Bridge> bridge;      ///< Nothing for a crossing.
  std::string reason;
};

/// Both must have a chemical potential.
JointChoice choose_joint(const BarotropeData& core, const BarotropeData& crust, const JoinOptions& options);

}  // namespace eostar
