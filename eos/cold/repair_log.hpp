// How the repair of a table reports what it changes, and refuses what it cannot mend.
#pragma once

#include "cold/rows.hpp"

#include <optional>
#include <set>
#include <string>
#include <string_view>

namespace eostar {

struct Refusal {
  std::size_t position;  ///< Of the row.
  std::string fault;     ///< Without any advice.
};

class RepairLog {
 public:
  RepairLog(ColdRows& table, bool strict)
      : table_(table), strict_(strict), original_size_(table.rows.size()) {}

  /// Adds a warning, or refuses the table if it is strict or has had too many repairs.
  void repair(const Row& row, const char* fault_kind, const std::string& fault, const std::string& remedy);
  /// The same with the repair's effect on a radius.
  void repair(const Row& row, const char* fault_kind, const std::string& fault, const std::string& remedy,
              double effect_km);

  [[noreturn]] void refuse(const Row& row, const std::string& cause);
  /// The row is one of the table's own. The message goes on with the likely misreading.
  [[noreturn]] void refuse_misread(const Row& row, std::string fault, const std::string& suspicion);
  [[nodiscard]] const std::optional<Refusal>& refusal() const { return refusal_; }

  /// Such as "n_b = 0.16 fm^-3".
  [[nodiscard]] std::string where(const Row& row) const;
  [[nodiscard]] std::string_view line_word() const { return table_.file.empty() ? "row" : "line"; }

 private:
  ColdRows& table_;
  bool strict_;
  std::size_t original_size_;
  std::size_t repairs_ = 0;
  std::set<std::string_view> listed_kinds_;
  std::size_t repairs_in_summary_ = 0;
  std::size_t summary_ = 0;  ///< Its place among the diagnostics.
  std::optional<Refusal> refusal_;
};

/// A fall, such as "38%".
std::string fall_text(double share);

/// The effect of a fault at a row, such as "moves radii by about 20 m".
std::string effect_text(const Row& row, double effect_km);

/// What is wrong with a row that is not finite.
std::string bad_value(const Row& row);

}  // namespace eostar
