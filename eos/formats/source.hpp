// What a path stands for: which files make up the table that the user means.
#pragma once

#include "io/files.hpp"

#include <array>
#include <optional>
#include <string>
#include <variant>
#include <vector>

namespace eostar {

struct ComposeFiles {
  std::vector<InputFile> thermo{};                 ///< eos.thermo, or its parts eos.thermo0 ... eos.thermo9.
  std::array<std::optional<InputFile>, 3> axes{};  ///< eos.t, eos.nb and eos.yq; only eos.nb is needed.
  std::vector<InputFile> composition{};
  std::vector<InputFile> microscopic{};
  std::optional<InputFile> magnetic_axis{};
  bool is_slice = false;  ///< The pair eos.nb.ns and eos.thermo.ns.
};

/// A CompOSE table, its cold slice, both, or a single file of another format.
struct Source {
  std::optional<ComposeFiles> table{};
  std::optional<ComposeFiles> slice{};
  std::optional<InputFile> single_file{};
  std::optional<InputFile> simulation{};   ///< HDF5 or AthenaK's format, in place of a single file of text.
  std::optional<InputFile> mass_radius{};  ///< eos.mr
  std::string name{};
  std::vector<std::filesystem::path> files{};  ///< All on disk that belong to it.
};

/// Whether a folder is a CompOSE download, whole or not.
bool is_table_folder(const std::filesystem::path& folder);

/// By its name: whether a file is a table, or the one file that counts for a CompOSE table among many.
bool stands_for_table(const std::filesystem::path& file);

/// The files in a folder that CompOSE files named eos.* would be read with, or would hide, if put there.
std::vector<std::filesystem::path> table_files_in(const std::filesystem::path& folder);

/// The path is a folder, an archive, or any one file of a table. Throws InputError unless it holds one table.
Source find_source(const std::filesystem::path& path);

}  // namespace eostar
