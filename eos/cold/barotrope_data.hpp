// What a Barotrope holds.
#pragma once

#include <eostar/barotrope.hpp>
#include <eostar/constants.hpp>
#include "base/diagnostic_kinds.hpp"
#include "base/files.hpp"
#include "cold/composition.hpp"
#include "cold/curve.hpp"

#include <optional>
#include <string>

namespace eostar {

struct BarotropeData {
  Curve curve{};
  std::optional<double> surface_chemical_potential{};
  double mass_per_baryon = constants::atomic_mass_unit_mev;
  bool self_bound = false;
  bool is_density_assumed = false;  ///< The source has none, and mu0 is iron's.
  Composition composition{};
  Provenance provenance{};
  std::optional<InputFile> mass_radius_file{};  ///< The eos.mr beside the table.
  std::optional<double> acausal_excess{};       ///< Set by seal.

  [[nodiscard]] State state(const CurvePoint& point) const;
  /// "n_b = 0.16 fm^-3", or the energy density if there is no n_b.
  [[nodiscard]] std::string describe(const CurvePoint& point) const;
  void report(Severity severity, Location location, std::string message, std::string_view kind = "");
};

/// Finishes the data and makes them immutable.
Barotrope seal(BarotropeData data);

}  // namespace eostar
