// The readings of a sheet's columns and units that physics allows.
#pragma once

#include "formats/layout.hpp"
#include "formats/plain/evidence.hpp"

#include <vector>

namespace eostar {

struct TableReading {
  Layout layout;
  Evidence evidence{};
  bool has_usual_units = true;
  std::optional<std::size_t> scaled_density{};  ///< A column that goes as n_b does, but in no known unit.
  std::vector<Row> rows{};                      ///< Some of the rising rows.
};

/// Every reading that the labels allow, and that could be matter. A label without a role or a unit allows
/// all.
std::vector<TableReading> candidate_readings(const Sheet& sheet, const Labels& labels,
                                             double mass_per_baryon);

/// Those of them against which no other has better evidence, and of those that give the same stars only one.
/// The units that the header mentions settle a tie.
std::vector<TableReading> best_readings(std::vector<TableReading> readings,
                                        const std::vector<std::string>& mentioned);

/// The evidence for the rows of a layout that is known.
Evidence evidence_for(const ColdRows& table);

bool give_same_stars(std::span<const Row> first, std::span<const Row> second);

}  // namespace eostar
