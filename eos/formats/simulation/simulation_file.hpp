// The tables that simulation codes read: stellarcollapse, PyCompOSE, AthenaK and SpECTRE.
#pragma once

#include <eostar/table.hpp>
#include "formats/source.hpp"
#include "io/array_group.hpp"

namespace eostar {

/// Whether a provenance's format is one of these.
bool is_simulation_format(std::string_view format);

/// An open file whose layout has been recognised. All failures are InputErrors.
class SimulationFile {
 public:
  /// The source has a simulation file. The path is the source as it was given.
  SimulationFile(const Source& source, const std::string& path);
  /// With the arrays of an HDF5 file in place of the file itself.
  SimulationFile(const Source& source, const std::string& path, ArrayGroup root);
  SimulationFile(const SimulationFile&) = delete;
  SimulationFile& operator=(const SimulationFile&) = delete;

  [[nodiscard]] Table table(const TableOptions& options) const;

  /// Whether PyCompOSE's group "cold_slice" lies beside the table.
  [[nodiscard]] bool has_cold_slice() const { return cold_slice() != nullptr; }
  /// What stars are made from: that slice, or else the table. One in n_b alone loses its warm atmosphere.
  [[nodiscard]] Table star_matter(const TableOptions& options) const;

 private:
  void find_table();
  [[nodiscard]] const ArrayGroup* cold_slice() const;
  [[nodiscard]] TableData read(const ArrayGroup& group, const TableOptions& options) const;
  [[nodiscard]] TableData read_cold_slice(const TableOptions& options) const;

  InputFile file_;
  Provenance provenance_;
  ArrayGroup root_;
  const ArrayGroup* table_ = &root_;
};

}  // namespace eostar
