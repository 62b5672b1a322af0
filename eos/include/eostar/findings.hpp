// What a check says about an equation of state. <eostar/check.hpp> makes one.
#pragma once

#include <eostar/provenance.hpp>

#include <optional>
#include <string>
#include <vector>

namespace eostar {

/// All cases of one kind in one file. The location is that of the case that the message describes.
struct Finding : Diagnostic {
  std::size_t count = 1;
  std::vector<std::size_t> lines{};  ///< Rising; the first ones, and that of the location.
};

struct ValueRange {
  std::size_t points = 0;  ///< 0 for a model.
  double lowest = 0, highest = 0;
};

/// What a source is. That which it does not have, or which could not be read, is empty.
struct TableFacts {
  std::string type{};  ///< Such as "cold table" or "table in T, n_b and Y_q".
  int dimensions = 0;
  std::optional<ValueRange> temperature{};  ///< MeV
  std::optional<ValueRange> density{};      ///< fm^-3
  std::optional<ValueRange> charge_fraction{};
  std::optional<ValueRange> pressure{};  ///< These two in MeV/fm^3.
  std::optional<ValueRange> energy_density{};
  std::optional<double> neutron_mass{};  ///< These two in MeV, as the table states them.
  std::optional<double> proton_mass{};
  std::optional<bool> has_leptons{};
  std::vector<std::string> particles{};
  std::size_t additional_columns = 0;
  std::size_t microscopic_columns = 0;
};

struct CheckReport {
  Provenance provenance{};  ///< Its diagnostics are among the findings instead.
  TableFacts facts{};
  std::vector<Finding> findings{};  ///< Errors, then warnings, then notes.

  [[nodiscard]] bool passed() const {
    return findings.empty() || findings.front().severity != Severity::error;
  }
};

}  // namespace eostar
