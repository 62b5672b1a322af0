// What a source is: its type, grid, ranges and particles.
#pragma once

#include <eostar/findings.hpp>
#include "check/content.hpp"

namespace eostar {

TableFacts table_facts(const SourceContent& content);
TableFacts model_facts(const Barotrope& model);

}  // namespace eostar
