// A CompOSE table in up to three of temperature, baryon density and charge fraction.
#pragma once

#include <eostar/progress.hpp>
#include <eostar/provenance.hpp>
#include <eostar/quantity.hpp>

#include <filesystem>
#include <memory>
#include <span>
#include <string>
#include <vector>

namespace eostar {

struct TableData;

/// The places of the three axes in arrays; the last varies fastest in storage.
inline constexpr std::size_t temperature_axis = 0;
inline constexpr std::size_t density_axis = 1;
inline constexpr std::size_t charge_axis = 2;

/// Immutable, thread-safe and cheap to copy. An Evaluator interpolates it.
class Table {
 public:
  explicit Table(std::shared_ptr<const TableData> data);

  /// The axes, rising, in MeV and fm^-3. A constant axis has one value, which is NaN if its file is missing.
  [[nodiscard]] std::span<const double> temperatures() const;
  [[nodiscard]] std::span<const double> densities() const;
  [[nodiscard]] std::span<const double> charge_fractions() const;
  /// The same by the place of the axis, and whether it has more than one point.
  [[nodiscard]] std::span<const double> axis(std::size_t place) const;
  [[nodiscard]] bool varies(std::size_t place) const { return axis(place).size() > 1; }
  /// How many axes have more than one point.
  [[nodiscard]] int dimensions() const;
  /// The grid points that lack a row in one of the files read, or whose thermodynamic row is not finite.
  [[nodiscard]] std::size_t missing_points() const;

  /// In MeV, as the table states them.
  [[nodiscard]] double neutron_mass() const;
  [[nodiscard]] double proton_mass() const;
  [[nodiscard]] bool has_leptons() const;

  /// What it holds beyond the standard quantities, in order of first appearance.
  [[nodiscard]] std::vector<Quantity> stored_quantities() const;
  /// What else follows from it: those of the groups from `further` on.
  [[nodiscard]] std::vector<Quantity> further_quantities() const;
  [[nodiscard]] const Provenance& provenance() const;

  /// For eostar's own libraries; the type is not part of the installed interface.
  [[nodiscard]] const TableData& data() const { return *data_; }

 private:
  std::shared_ptr<const TableData> data_;
};

struct TableOptions {
  bool composition = true;  ///< Read eos.compo, if there is one.
  bool microscopic = true;  ///< Read eos.micro, if there is one.
  bool strict = false;      ///< Refuse repeated, missing and non-finite rows.
  int threads = 0;          ///< 0 for all.
};

/// The source is a folder, an archive or one file of the table. A .ns pair is read if it stands alone or is
/// the file named. The files of stellarcollapse, PyCompOSE, AthenaK and SpECTRE are read too. Throws
/// InputError.
[[nodiscard]] Table load_table(const std::string& source, const TableOptions& options = {});

struct SaveOptions {
  int threads = 0;  ///< 0 for all.
  ProgressCallback progress{};
};

/// Writes the table's files into a folder, which is made if need be; a slice becomes eos.nb.ns and
/// eos.thermo.ns. Numbers keep every digit. No file appears unless all can be written. Throws InputError,
/// also if one of the table's own inputs would be replaced, or files of another table would remain. Returns
/// the files.
std::vector<std::filesystem::path> save_table(const Table& table, const std::filesystem::path& folder,
                                              const SaveOptions& options = {});

}  // namespace eostar
