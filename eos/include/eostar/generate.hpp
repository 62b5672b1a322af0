// Tables of uniform Skyrme matter at finite temperature, with no nuclei; see docs/method/skyrme-matter.md.
#pragma once

#include <eostar/load.hpp>
#include <eostar/table.hpp>

#include <string>
#include <vector>

namespace eostar {

struct GenerateOptions {
  /// Rising. An empty axis stands for the one that the CompOSE manual recommends.
  std::vector<double> temperatures{};      ///< MeV; by default 81 from 0.1 to 158.
  std::vector<double> densities{};         ///< fm^-3; by default 301 from 1e-12 to 1.
  std::vector<double> charge_fractions{};  ///< By default 60 from 0.01 to 0.6.
  bool leptons = true;                     ///< Electrons, positrons and photons.
  bool muons = false;                      ///< At the chemical potential of the electrons.
  int threads = 0;                         ///< 0 for all. The table does not depend on it.
  ProgressCallback progress{};             ///< Counts grid points.
};

/// The CompOSE manual's second temperature axis, first sinh(f i)/sinh(f) for i = 1 ... count, with the f that
/// makes it end at `last`. It is even at low values and logarithmic at high ones. Throws InputError.
[[nodiscard]] std::vector<double> sinh_axis(double first, double last, std::size_t count);

/// The model is a name from skyrme_models(), or a file of Skyrme parameters. Throws InputError.
[[nodiscard]] Table generate_table(const std::string& model, const GenerateOptions& options = {});

[[nodiscard]] std::vector<BuiltInModel> skyrme_models();

}  // namespace eostar
