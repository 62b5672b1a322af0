// A member of an ensemble as the row of a batch.
#pragma once

#include <eostar/ensemble.hpp>
#include <eostar/load.hpp>
#include "batch/items.hpp"

#include <array>
#include <string_view>

namespace eostar::app {

struct BatchPlan {
  LoadOptions load{};
  EnsembleOptions stars{};
  bool curves = false;
  bool macro = false;           ///< Files for NMMA.
  bool macro_pressure = false;  ///< With the central pressure as their fourth column.
  bool hdf5 = false;

  /// Whether a worker can write whole lines of the result. The number of a file for NMMA depends on all
  /// earlier rows.
  [[nodiscard]] bool is_plain_csv() const { return !hdf5 && !macro; }
  /// Changes with everything that changes a row. Take it before the crust is loaded.
  [[nodiscard]] std::uint64_t fingerprint() const;
};

enum class RowStatus : std::uint8_t {
  ok,
  partial,  ///< The EoS has stars, but a value does not exist, or they are nothing like neutron stars.
  failed,
};
inline constexpr std::array<std::string_view, 3> row_status_names{"ok", "partial", "failed"};

/// The numbers of each star of a curve; none if the plan has no curves. An unstable star has the branch -1.
std::vector<std::string> curve_keys(const BatchPlan& plan);

struct BatchRow {
  RowStatus status = RowStatus::ok;
  std::string name{}, source{}, cause{}, warnings{};
  std::vector<double> values{};  ///< NaN where there is none.
  std::vector<double> curves{};  ///< The plan's points for one key after another; empty if there are none.
  std::string macro{};           ///< The text of NMMA's file; empty if there is none.
  std::string line{};  ///< For CSV, in place of all above but the status, a failure's cause and the macro.

  template <class Archive>
  void visit(Archive& archive) {
    archive(status, name, source, cause, warnings, values, curves, macro, line);
  }
};

/// Whatever goes wrong with the EoS becomes the row's cause.
BatchRow solve_row(const BatchItem& item, const BatchPlan& plan);

}  // namespace eostar::app
