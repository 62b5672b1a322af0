// The checks that need no stars. Each adds what it finds to the list.
#pragma once

#include "check/finding_list.hpp"
#include "cold/rows.hpp"
#include "table/table_data.hpp"

#include <span>

namespace eostar {

/// Of a CompOSE table of any shape: rows that are missing, repeated, not finite or oddly numbered.
void check_stored_rows(const TableData& table, FindingList& findings);
/// The Euler relation, and what else a single row of eos.thermo shows.
void check_points(const TableData& table, FindingList& findings);
/// Baryon number and charge in eos.compo.
void check_composition(const TableData& table, FindingList& findings);
/// Between neighbours along each axis: the first law, stability, causality, heating and gaps.
void check_neighbours(const TableData& table, FindingList& findings);

/// Of rows that the repair refuses: every row that is not finite, or where p, e or n_b falls.
void check_refused_rows(const ColdRows& table, FindingList& findings);
/// Of rows that it accepts: transitions, gaps and the first law. `cold` is their CompOSE table, or null.
void check_repaired_rows(const ColdRows& original, const ColdRows& repaired, const TableData* cold,
                         FindingList& findings);

/// Whether a node has a row, and a finite one.
bool is_usable(const Node& node);
/// "T = 1 MeV, n_b = 0.1 fm^-3", for the axes that vary; with two nodes, the ranges between their places.
std::string describe_place(const TableData& table, std::size_t node);
std::string describe_region(const TableData& table, const std::array<std::size_t, 3>& lowest,
                            const std::array<std::size_t, 3>& highest);

/// The places in a rising list from which the step is far wider than those around it.
std::vector<std::size_t> find_gaps(std::span<const double> values);
/// Whether the pressure barely rises between two rows, as across a phase transition.
bool is_flat_step(const Row& lower, const Row& upper);

}  // namespace eostar
