// The function p(mu) of a barotrope: pieces end to end, in the variables of piece.hpp.
#pragma once

#include "cold/piece.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <optional>
#include <span>
#include <vector>

namespace eostar {

/// How a piece meets the one below. The pressure is always continuous.
enum class Joint : unsigned char {
  smooth,  ///< Inside a segment.
  kink,    ///< The sound speed jumps.
  jump,    ///< The density jumps.
};

/// Models without an end of their own stop here, at h = 6, far beyond any stable star.
inline constexpr double highest_model_mu_excess = 402.4287934927351;

class Curve {
 public:
  /// Adds a piece that holds from the present end, at first 0, up to `end`.
  void append(const Piece& piece, double end, Joint joint);
  /// The same for a multiple of a quintic that starts at the present end, which is built in place.
  void append_scaled(const Quintic& shape, double factor, double length, double start_pressure, Joint joint);
  /// Adds the part of another curve above x = `from`, shifted so that it starts at the present end.
  void append(const Curve& other, double from, Joint joint);
  /// Drops all above x = `end`.
  void truncate(double end);
  void reserve(std::size_t pieces);

  [[nodiscard]] std::size_t size() const { return joints_.size(); }
  [[nodiscard]] const Piece& piece(std::size_t index) const { return pieces_[index]; }
  /// The joint at the start of a piece.
  [[nodiscard]] Joint joint(std::size_t index) const { return joints_[index]; }
  /// The pieces, other than the first, that start with a kink or a jump.
  [[nodiscard]] std::span<const std::size_t> breaks() const { return breaks_; }
  /// x and the pressure at the size() + 1 ends of the pieces.
  [[nodiscard]] std::span<const double> knots() const { return knots_; }
  [[nodiscard]] std::span<const double> knot_pressures() const { return pressures_; }
  [[nodiscard]] double end() const { return knots_.back(); }

  [[nodiscard]] CurvePoint piece_start(std::size_t index) const { return pieces_[index].at(knots_[index]); }
  [[nodiscard]] CurvePoint piece_end(std::size_t index) const { return pieces_[index].at(knots_[index + 1]); }

  /// The piece that holds an x; at a knot, the lower one.
  [[nodiscard]] std::size_t locate(double mu_excess) const {
    return locate(mu_excess, 0, std::max<std::size_t>(size(), 1) - 1);
  }
  /// The same among the pieces from `first` to `last`.
  [[nodiscard]] std::size_t locate(double mu_excess, std::size_t first, std::size_t last) const {
    // A search without branches: the arguments of a solver's calls are too scattered to predict.
    for (std::size_t count = last - first + 1; count > 1;) {
      const std::size_t half = count / 2;
      first += knots_[first + half] < mu_excess ? half : 0;
      count -= half;
    }
    return first;
  }
  [[nodiscard]] CurvePoint at(double mu_excess) const { return pieces_[locate(mu_excess)].at(mu_excess); }
  /// The pressures at rising x, which is quicker than one by one.
  template <std::size_t Count>
  [[nodiscard]] std::array<double, Count> pressures_at(std::array<double, Count> mu_excesses) const;

  /// The inverses clamp to the range. Inside a jump they give the mixture, whose slope is infinite.
  [[nodiscard]] CurvePoint at_pressure(double pressure) const;
  [[nodiscard]] CurvePoint at_density(double density) const;
  [[nodiscard]] CurvePoint at_energy_density(double energy_density) const;

  /// The x from which sound is faster than light.
  [[nodiscard]] std::optional<double> acausal_from() const;
  /// The same, but it remembers the causal pieces, so that a copy which is continued does not test them
  /// again.
  std::optional<double> check_causality();

 private:
  /// Enters the last piece in the other lists.
  void close_piece(double end, Joint joint);
  [[nodiscard]] bool is_surely_causal(std::size_t index) const;
  template <class Quantity>
  [[nodiscard]] CurvePoint invert(double value, Quantity quantity) const;

  std::vector<Piece> pieces_;
  std::vector<Joint> joints_;
  std::vector<std::size_t> breaks_;
  std::vector<double> knots_{0.0};
  std::vector<double> pressures_{0.0};
  std::size_t causal_pieces_ = 0;
};

template <std::size_t Count>
std::array<double, Count> Curve::pressures_at(std::array<double, Count> mu_excesses) const {
  // The searches are interleaved, which hides the latency of memory.
  std::array<std::size_t, Count> places{};
  places.fill(locate(mu_excesses.front()));
  for (std::size_t count = std::max(locate(mu_excesses.back()), places[0]) - places[0] + 1; count > 1;) {
    const std::size_t half = count / 2;
    for (std::size_t index = 0; index < Count; ++index)
      places[index] += knots_[places[index] + half] < mu_excesses[index] ? half : 0;
    count -= half;
  }
  for (std::size_t index = 0; index < Count; ++index)
    mu_excesses[index] = pieces_[places[index]].pressure(mu_excesses[index]);
  return mu_excesses;
}

}  // namespace eostar
