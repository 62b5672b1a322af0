// How a saved star holds its EoS: as LORENE's type 17, which is the path of a table.
#pragma once

#include <eostar/barotrope.hpp>

#include <cstdio>
#include <filesystem>
#include <optional>

namespace eostar::lorene {

inline constexpr int table_type = 17;

/// A name that only this matter has. LORENE does not notice when a table changes, so no other may replace it.
std::filesystem::path table_name(const Barotrope& eos);

/// The absolute path of that name in a folder. Throws InputError if a saved star cannot hold it.
std::filesystem::path table_path(const Barotrope& eos, const std::filesystem::path& folder);

/// Writes what follows the type and the name.
void save_table_path(const std::filesystem::path& table, std::FILE* file);

/// Reads a saved EoS, or as much of it as shows that it is no LORENE table.
std::optional<std::filesystem::path> read_table_path(std::FILE* file);

}  // namespace eostar::lorene
