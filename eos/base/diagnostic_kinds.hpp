// The values of Diagnostic::kind that one part of eostar looks for in what another reported.
#pragma once

#include <string_view>

namespace eostar::kind {

inline constexpr std::string_view crust_joint = "crust_joint";
inline constexpr std::string_view no_core = "no_core";
inline constexpr std::string_view no_crust = "no_crust";
inline constexpr std::string_view no_density = "no_density";

}  // namespace eostar::kind
