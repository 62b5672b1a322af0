// Sizes beyond which an input is refused. All lie far above real use; docs/reference/limits.md lists them.
#pragma once

#include <cstddef>

namespace eostar::limits {

inline constexpr std::size_t line_bytes = std::size_t{1} << 20U;
inline constexpr std::size_t small_file_bytes = std::size_t{1} << 28U;
inline constexpr std::size_t table_file_bytes = std::size_t{1} << 35U;
inline constexpr std::size_t packed_hdf5_bytes = std::size_t{1} << 32U;
inline constexpr std::size_t archive_members = 100'000;
inline constexpr std::size_t hdf5_objects = 10'000;
inline constexpr std::size_t axis_points = 1'000'000;
inline constexpr std::size_t grid_points = 100'000'000;
inline constexpr std::size_t table_columns = 2'000;
inline constexpr std::size_t table_values = 20 * grid_points;
inline constexpr std::size_t requested_axis_points = 10'000'000;
inline constexpr std::size_t requested_points = 1'000'000'000;
inline constexpr int sequence_points = 10'000'000;
inline constexpr int threads = 4096;

}  // namespace eostar::limits
