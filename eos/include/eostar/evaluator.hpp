// Interpolation of a table, at a given or a solved temperature and charge fraction.
#pragma once

#include <eostar/scheme.hpp>
#include <eostar/table.hpp>

#include <array>
#include <limits>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace eostar {

/// What the first coordinate of a point is.
enum class Thermal {
  temperature,     ///< MeV
  entropy,         ///< Per baryon.
  energy_density,  ///< MeV/fm^3, rest mass included.
  scaled_energy,   ///< e/(n_b m_n) - 1, which keeps its digits at low temperature.
  pressure,        ///< MeV/fm^3
};

struct EvaluatorOptions {
  std::array<int, 3> order{3, 3, 3};  ///< 1, 2 or 3, along T, n_b and Y_q.
  Thermal thermal = Thermal::temperature;
  bool beta_equilibrium = false;  ///< Solve mu_l = 0 for Y_q, and ignore the point's own.
  /// The value of a quantity that does not exist, such as a heat capacity without a temperature axis.
  double undefined = std::numeric_limits<double>::quiet_NaN();
  InterpolationScheme scheme = InterpolationScheme::manual;
};

/// A coordinate along a constant axis is ignored.
struct TablePoint {
  double thermal = 0;
  double density = 0;
  double charge_fraction = 0;
};

enum class PointStatus {
  ok,
  temperature_out_of_range,  ///< These three also stand for a coordinate that is NaN.
  density_out_of_range,
  charge_fraction_out_of_range,
  missing_point,      ///< A corner of the cell is not in the table.
  equilibrium_below,  ///< Beta equilibrium lies below the Y_q axis.
  equilibrium_above,
  thermal_below,  ///< The entropy, energy or pressure is less than at any temperature of the table.
  thermal_above,
};

/// The enumerator's name.
[[nodiscard]] std::string_view to_string(PointStatus status);

/// Where the table was evaluated. Unless the status is ok, the coordinates that were to be solved for are
/// NaN.
struct PointOutcome {
  PointStatus status = PointStatus::ok;
  double temperature = 0;
  double density = 0;
  double charge_fraction = 0;
};

struct EvaluatorData;

/// Gives a fixed list of quantities, and computes no others. Immutable, thread-safe and cheap to copy.
class Evaluator {
 public:
  /// Throws InputError for a bad order, a quantity that the table lacks, or a solution that it cannot have.
  Evaluator(Table table, std::vector<Quantity> quantities, const EvaluatorOptions& options = {});

  /// Fills one value for each quantity, all NaN unless the status is ok. It does not allocate. Throws
  /// InputError only if `values` has the wrong size.
  [[nodiscard]] PointOutcome evaluate(const TablePoint& point, std::span<double> values) const;

  /// The same for many points, whose values follow one another. 0 threads means all.
  void evaluate(std::span<const TablePoint> points, std::span<PointOutcome> outcomes,
                std::span<double> values, int threads = 1) const;

  /// A sentence that gives the cause of a status, with the point and the limit that it passes.
  [[nodiscard]] std::string explain(const TablePoint& point, PointStatus status) const;

  [[nodiscard]] const Table& table() const;
  [[nodiscard]] const std::vector<Quantity>& quantities() const;
  [[nodiscard]] const EvaluatorOptions& options() const;

 private:
  std::shared_ptr<const EvaluatorData> data_;
};

}  // namespace eostar
