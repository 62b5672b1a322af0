// A check and the changes of --fix, as text, records and JSON.
#pragma once

#include <eostar/findings.hpp>
#include <eostar/fix.hpp>
#include "results/json.hpp"
#include "results/records.hpp"

namespace eostar {

struct NamedFact {
  std::string_view name;
  std::string value;
};

/// Such as "cold table, format compose".
std::string type_text(const CheckReport& report);
std::vector<NamedFact> named_facts(const TableFacts& facts, double mass_per_baryon);
/// The two above, as lines.
std::string facts_text(const CheckReport& report, double mass_per_baryon);
Json facts_json(const TableFacts& facts);

/// Such as " [7 cases: lines 3-8, 20]", with the first few runs; empty for a single case.
std::string cases_text(const Finding& finding);
std::string verdict_text(const CheckReport& report);
/// A line for each finding, or only for the errors, and then the verdict.
std::string findings_text(const CheckReport& report, bool only_errors);
Records finding_records(std::span<const Finding> findings);

/// Those of the table as a whole, and the first twenty on its lines.
std::string changes_text(std::span<const TableChange> changes);
Records change_records(std::span<const TableChange> changes);
Json changes_json(std::span<const TableChange> changes);

}  // namespace eostar
