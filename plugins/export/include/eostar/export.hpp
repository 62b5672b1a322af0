// Tables for other codes. docs/guides/exports.md gives each format's columns, limits and conventions.
#pragma once

#include <eostar/barotrope.hpp>
#include <eostar/constants.hpp>
#include <eostar/scheme.hpp>
#include <eostar/table.hpp>

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace eostar {

/// A format holds a barotrope or a table in T, n_b and Y_q; is_cold tells which.
enum class ExportFormat {
  compose,
  lorene,
  rns,
  fuka,
  sgrid,
  elliptica,
  lal,
  csv,
  stellarcollapse,
  pycompose,
  athtab,
  spectre,
};

/// The enumerator's name.
[[nodiscard]] std::string_view to_string(ExportFormat format);
/// Throws InputError, with the names that exist.
[[nodiscard]] ExportFormat parse_export_format(std::string_view name);
[[nodiscard]] std::vector<ExportFormat> export_formats();
/// Whether the format holds a barotrope.
[[nodiscard]] bool is_cold(ExportFormat format);

/// One star, solved from the barotrope and from the file as its consumer reads it, at equal central pressure.
struct ExportCheck {
  double mass_msun = 0;  ///< These two are of the barotrope's star.
  double radius_km = 0;
  double mass_difference = 0;  ///< The file's value over the barotrope's, less 1.
  double radius_difference = 0;
  /// With the report's mass per baryon on both sides; NaN if there is no baryon mass.
  double baryon_mass_difference = 0;
};

struct ExportReport {
  std::vector<std::filesystem::path> files{};
  std::size_t rows = 0;  ///< Or grid points.
  std::string units{};   ///< The columns or datasets, in words.
  /// In MeV: what the consumer's rest mass amounts to for each baryon. Nothing if the EoS has no density.
  std::optional<double> mass_per_baryon{};
  std::string usage{};                ///< What to tell the consumer, such as lines for its parameter file.
  std::vector<ExportCheck> checks{};  ///< For a barotrope: a star of 1.4 Msun, if any, and the heaviest.
  std::vector<Diagnostic> diagnostics{};  ///< Each way in which the file departs from its source.
};

struct ExportOptions {
  int rows = 0;         ///< At most this many. 0 for as many as the consumer needs and can take.
  double bound = 1e-4;  ///< A larger difference in a check is a warning.
  /// In MeV. By default the barotrope's, if that is not the atomic mass unit, or else the one that gives the
  /// consumer the right star.
  std::optional<double> mass_per_baryon{};
};

/// The target is a file, or a folder for `compose`. It appears whole or not at all. Throws InputError, also
/// if one of the barotrope's own inputs would be replaced.
ExportReport export_barotrope(const Barotrope& eos, ExportFormat format, const std::filesystem::path& target,
                              const ExportOptions& options = {});

struct TableExportOptions {
  /// In MeV. By default the atomic mass unit for stellarcollapse, and the table's neutron mass for others.
  std::optional<double> mass_per_baryon{};
  int threads = 0;  ///< 0 for all.
  ProgressCallback progress{};
  InterpolationScheme scheme = InterpolationScheme::log;  ///< For the derivatives, and for new grid points.
};

/// For a format that is not cold, or for `compose`, which then gets the whole table. Throws like
/// export_barotrope.
ExportReport export_table(const Table& table, ExportFormat format, const std::filesystem::path& target,
                          const TableExportOptions& options = {});

}  // namespace eostar
