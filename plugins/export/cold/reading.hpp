// A table as another code understands it.
#pragma once

#include <cstddef>

namespace eostar {

/// In MeV/fm^3. These need not obey the first law.
struct ReadMatter {
  double enthalpy = 0;  ///< The code's own log-enthalpy, which is 0 at its stars' surface.
  double pressure = 0;
  double energy_density = 0;
  double rest_mass_density = 0;
};

class Reading {
 public:
  virtual ~Reading() = default;

  [[nodiscard]] virtual std::size_t intervals() const = 0;
  /// At a share, from 0 to 1, of the way between two rows in the variable by which the code interpolates.
  [[nodiscard]] virtual ReadMatter at(std::size_t interval, double share) const = 0;

  /// Between the surface and the first row. Most codes repeat that row.
  [[nodiscard]] virtual ReadMatter below(double enthalpy) const {
    ReadMatter matter = at(0, 0);
    matter.enthalpy = enthalpy;
    return matter;
  }
};

}  // namespace eostar
