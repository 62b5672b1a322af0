// The file eos.parameters: at which points to tabulate, and how to interpolate.
#pragma once

#include <eostar/error.hpp>
#include <eostar/evaluator.hpp>

#include <array>
#include <string>
#include <vector>

namespace eostar::app::compose {

inline constexpr const char* sampling_file = "eos.parameters";

struct GridAxis {
  double minimum = 0;
  double maximum = 0;
  std::size_t count = 0;
  bool is_logarithmic = false;

  [[nodiscard]] double at(std::size_t index) const;
};

struct Sampling {
  std::array<int, 3> order{1, 1, 1};
  bool beta_equilibrium = false;
  bool fixed_entropy = false;  ///< The first coordinate is then the entropy per baryon.
  bool is_grid = false;
  std::array<GridAxis, 3> grid{};
  std::vector<TablePoint> list{};
  /// Where the flags and the listed points stand, if they were read from the file.
  std::size_t flags_line = 0;
  std::vector<std::size_t> list_lines{};

  [[nodiscard]] std::size_t size() const;
  /// Of a grid's point along each axis; Y_q varies fastest.
  [[nodiscard]] std::array<std::size_t, 3> place(std::size_t index) const;
  /// Fills in consecutive points.
  void fill(std::size_t first, std::span<TablePoint> points) const;
  [[nodiscard]] Location location(std::size_t index) const;
};

/// Reads the present layout, or the older one with one flag and a line for each axis. Throws InputError.
Sampling read_sampling();
std::string sampling_text(const Sampling& sampling);

/// "T" or "S", "n_b" and "Y_q".
std::string coordinate_name(const Sampling& sampling, std::size_t axis);

/// What files show for a coordinate: 0 for the NaN of a constant axis that the table does not state.
double stated(double coordinate);

}  // namespace eostar::app::compose
