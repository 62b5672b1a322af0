// What a table leaves unsaid, and so fills with a placeholder.
#pragma once

#include <eostar/evaluator.hpp>
#include "table/table_data.hpp"

namespace eostar {

/// Whether it is a table in T and n_b of matter in beta equilibrium, whose Y_q of 0 is a placeholder.
bool is_warm_equilibrium(const TableData& table);

/// Whether mu_q is 0 everywhere, which no matter with leptons has.
bool lacks_charge_potential(const TableData& table);

/// A warning for each placeholder that the evaluator's quantities depend on.
std::vector<Diagnostic> placeholder_warnings(const Evaluator& evaluator);

}  // namespace eostar
