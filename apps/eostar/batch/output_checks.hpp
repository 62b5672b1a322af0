// That a batch's outputs replace none of its inputs.
#pragma once

#include "batch/items.hpp"

namespace eostar::app {

/// Reads all inputs once, so that a bad one stops the batch before any work. Returns the number of items.
/// Throws InputError if there is none, or if the result or the folder for NMMA, which may be empty, is among
/// them.
std::uint64_t survey_inputs(const std::vector<std::string>& inputs, const std::filesystem::path& result,
                            const std::filesystem::path& macro_folder, const DiagnosticSink& warn);

}  // namespace eostar::app
