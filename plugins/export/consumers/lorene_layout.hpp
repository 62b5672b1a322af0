// The file layout of LORENE, which FUKA shares.
#pragma once

#include "export/cold/consumer.hpp"

namespace eostar {

class LoreneLayout : public Consumer {
 public:
  using Consumer::Consumer;

  Sheet write(std::span<const CurvePoint> rows, const std::filesystem::path& target,
              ExportReport& report) const override;

 protected:
  /// n in fm^-3, e in g/cm^3 and p in dyn/cm^2. In the file they follow the row's number.
  static Samples lorene_numbers(double baryon_density, const CurvePoint& point);

  /// The same three from a line with or without that number, with e and p in MeV/fm^3.
  struct Line {
    explicit Line(std::span<const double> numbers);
    double density, energy_density, pressure;
  };

 private:
  /// One line on what the column n means to the code.
  [[nodiscard]] virtual std::string density_remark(const CurvePoint& first) const = 0;
  [[nodiscard]] virtual std::string usage(const std::filesystem::path& file, ExportReport& report) const = 0;
};

}  // namespace eostar
