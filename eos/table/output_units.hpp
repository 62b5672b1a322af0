// A table's coordinates and quantities in cgs units and in kelvin.
#pragma once

#include <eostar/evaluator.hpp>

#include <string>
#include <string_view>

namespace eostar {

/// A unit, and the factor that takes a value in MeV and fm to it.
struct ConvertedUnit {
  std::string name;
  double factor = 1;
};

/// The two choices are independent. Entropies and heat capacities stay in k_B.
struct OutputUnits {
  bool cgs = false;     ///< erg and cm. As elsewhere in eostar, the energy density is then in g/cm^3.
  bool kelvin = false;  ///< For T, also in derivatives by T.

  [[nodiscard]] bool is_nuclear() const { return !cgs && !kelvin; }
  [[nodiscard]] ConvertedUnit of(Quantity quantity) const;
  /// Of a point's coordinate along an axis. `thermal` is what stands for T.
  [[nodiscard]] ConvertedUnit of_coordinate(std::size_t axis, Thermal thermal = Thermal::temperature) const;
};

/// "nuclear", "cgs", "kelvin" or "cgs,kelvin". Throws InputError.
OutputUnits parse_output_units(std::string_view text);

}  // namespace eostar
