// The columns of SGRID, which Elliptica shares: rho_0, eps and p with G = c = Msun = 1.
#pragma once

#include "export/cold/consumer.hpp"

namespace eostar {

class GeometricLayout : public Consumer {
 public:
  GeometricLayout(const ConsumerDemands& demands, const ConsumerSetting& setting)
      : Consumer(demands, setting), mass_(setting.asked_mass.value_or(setting.chemical_potential)) {}

  [[nodiscard]] double mass_per_baryon(const CurvePoint& /*first*/) const override { return mass_; }
  Sheet write(std::span<const CurvePoint> rows, const std::filesystem::path& target,
              ExportReport& report) const override;

 protected:
  /// eps
  [[nodiscard]] double internal_energy(const CurvePoint& point) const {
    return specific_energy(point, mass_);
  }

 private:
  [[nodiscard]] Samples numbers(const CurvePoint& point, const CurvePoint& first) const override;
  [[nodiscard]] virtual std::string usage(const std::filesystem::path& file, const Sheet& table) const = 0;

  double mass_;
};

}  // namespace eostar
