// CompOSE's own quantities under PyCompOSE's names, which its HDF5 files and AthenaK's tables share.
#pragma once

#include "export/hot/demands.hpp"
#include "export/hot/fields.hpp"

namespace eostar {

inline constexpr AxisOrder compose_field_order{density_axis, charge_axis, temperature_axis};

/// Q1 ... Q7, cs2 where it exists, all else that the table stores, and the Y[e] of a table in n_b alone.
/// Readers take the scale `mn` of Q3 ... Q7 for the mass per baryon, so those are scaled by that mass.
class ComposeFields : public FieldSet {
 public:
  /// With `needs_logarithms`, a pressure that is not positive counts as no value.
  ComposeFields(const Table& table, std::optional<double> mass_per_baryon, bool needs_logarithms);

  void convert(const TablePoint& point, std::span<const double> quantities,
               std::span<double> fields) const override;

  [[nodiscard]] double mass_per_baryon() const { return mass_; }
  /// Fills all but the usage, once the fields are computed.
  void describe(const std::filesystem::path& target, const ExportGrid& grid, ExportReport& report) const;

 private:
  void add_stored(const Table& table);
  void add_electron_fraction(const Table& table);

  double neutron_mass_, mass_;
  bool needs_logarithms_;
  bool has_sound_speed_;
  bool has_constant_electrons_ = false;
  std::vector<std::size_t> nuclear_places_;  ///< Of each A and Z, which are 0 where their set is absent.
  ValueLimit sound_speed_ = sound_speed_limit();
};

}  // namespace eostar
