#include "cold/curve.hpp"

#include "base/numbers.hpp"
#include "numerics/roots.hpp"

#include <algorithm>
#include <cmath>

namespace eostar {

inline void Curve::close_piece(double end, Joint joint) {
  const Piece& piece = pieces_.back();
  if (joints_.empty()) pressures_[0] = piece.pressure(0);
  if (!joints_.empty() && joint != Joint::smooth) breaks_.push_back(joints_.size());
  joints_.push_back(joint);
  knots_.push_back(end);
  pressures_.push_back(piece.pressure(end));
}

void Curve::append(const Piece& piece, double end, Joint joint) {
  pieces_.push_back(piece);
  close_piece(end, joint);
}

void Curve::append_scaled(const Quintic& shape, double factor, double length, double start_pressure,
                          Joint joint) {
  Piece& piece = pieces_.emplace_back();
  piece.origin = end();
  piece.length = length;
  piece.origin_pressure = start_pressure;
  std::ranges::transform(shape.coefficients, std::get<Quintic>(piece.shape).coefficients.begin(),
                         [factor](double coefficient) { return factor * coefficient; });
  close_piece(piece.origin + length, joint);
}

void Curve::append(const Curve& other, double from, Joint joint) {
  const double shift = (end() - from) / (1 + from);
  for (std::size_t index = other.locate(from); index < other.size(); ++index) {
    const double piece_end = shifted_mu_excess(other.knots_[index + 1], shift);
    if (other.knots_[index + 1] <= from || piece_end <= end()) continue;
    const bool first = other.knots_[index] <= from;
    append(other.pieces_[index].shifted(shift), piece_end, first ? joint : other.joints_[index]);
  }
}

void Curve::truncate(double end) {
  const std::size_t count = locate(end) + 1;
  causal_pieces_ = std::min(causal_pieces_, count - 1);
  pieces_.resize(count);
  joints_.resize(count);
  breaks_.erase(std::ranges::lower_bound(breaks_, count), breaks_.end());
  knots_.resize(count + 1);
  pressures_.resize(count + 1);
  knots_.back() = end;
  pressures_.back() = pieces_.back().pressure(end);
}

void Curve::reserve(std::size_t pieces) {
  pieces_.reserve(pieces);
  joints_.reserve(pieces);
  knots_.reserve(pieces + 1);
  pressures_.reserve(pieces + 1);
}

template <class Quantity>
CurvePoint Curve::invert(double value, Quantity quantity) const {
  std::size_t index = 0;
  for (std::size_t last = size() - 1; index < last;) {
    const std::size_t middle = (index + last) / 2;
    quantity(piece_end(middle)) < value ? index = middle + 1 : last = middle;
  }
  const CurvePoint start = piece_start(index);
  if (value < quantity(start) && joints_[index] == Joint::jump) {
    const CurvePoint below = piece_end(index - 1);
    const double share = (value - quantity(below)) / (quantity(start) - quantity(below));
    return {start.mu_excess, start.pressure, std::lerp(below.density, start.density, share), infinity};
  }
  // Analytic pieces span many decades; in the logarithm of the quantity they are nearly straight.
  const Piece& piece = pieces_[index];
  if (value <= quantity(start)) return start;
  const auto mismatch = [&](double mu_excess) { return std::log(quantity(piece.at(mu_excess)) / value); };
  double lower = knots_[index];
  double upper = knots_[index + 1];
  while (upper > 16 * lower && upper > 1e-300) (mismatch(upper / 16) < 0 ? lower : upper) = upper / 16;
  return piece.at(clamped_root(mismatch, lower, upper));  // A value beyond the range gives its end.
}

CurvePoint Curve::at_pressure(double pressure) const {
  // The pressure is continuous, so a value that matches a knot to rounding is that knot's lower side.
  const auto knot = std::lower_bound(pressures_.begin() + 1, pressures_.end(), pressure * (1 - 1e-14));
  if (knot != pressures_.end() && *knot <= pressure * (1 + 1e-14)) {
    return piece_end(static_cast<std::size_t>(knot - pressures_.begin()) - 1);
  }
  return invert(pressure, [](const CurvePoint& point) { return point.pressure; });
}

CurvePoint Curve::at_density(double density) const {
  return invert(density, [](const CurvePoint& point) { return point.density; });
}

CurvePoint Curve::at_energy_density(double energy_density) const {
  return invert(energy_density, [](const CurvePoint& point) { return point.energy_density(); });
}

bool Curve::is_surely_causal(std::size_t index) const {
  const Piece& piece = pieces_[index];
  const auto* const quintic = std::get_if<Quintic>(&piece.shape);
  if (quintic == nullptr || piece.origin != knots_[index]) return false;
  const double end = knots_[index + 1];
  // The step in e + p = (1 + x) nu must be twice that in p.
  return (1 + end) * horner(quintic->coefficients, (end - piece.origin) / piece.length) -
             (1 + piece.origin) * quintic->coefficients[0] >
         2.001 * (pressures_[index + 1] - pressures_[index]);
}

std::optional<double> Curve::check_causality() {
  const std::optional<double> onset = acausal_from();
  causal_pieces_ = onset ? locate(*onset) : size();
  return onset;
}

std::optional<double> Curve::acausal_from() const {
  // An interpolated piece counts only if its mean dp/de exceeds 1: then the table itself is acausal.
  constexpr double rounding = 1e-5;
  const auto speed_above_light = [this](double mu_excess) { return at(mu_excess).sound_speed_squared() - 1; };
  for (std::size_t index = causal_pieces_; index < size(); ++index) {
    if (is_surely_causal(index)) continue;
    const CurvePoint start = piece_start(index);
    const CurvePoint finish = piece_end(index);
    const double speed =
        std::holds_alternative<Quintic>(pieces_[index].shape)
            ? (finish.pressure - start.pressure) / (finish.energy_density() - start.energy_density())
            : std::max(start.sound_speed_squared(), finish.sound_speed_squared());
    if (!(speed > 1 + rounding)) continue;
    if (start.sound_speed_squared() < 1) {
      // A power law has cs^2 = (length + s (x - origin))/(1 + x).
      const Piece& piece = pieces_[index];
      if (const auto* law = std::get_if<PowerLaw>(&piece.shape))
        return piece.origin + (1 + piece.origin - piece.length) / (law->stiffness - 1);
      return find_root(speed_above_light, {start.mu_excess, finish.mu_excess, start.sound_speed_squared() - 1,
                                           std::max(finish.sound_speed_squared(), speed) - 1});
    }
    // The piece below may exceed 1 at both ends, though not on average; then the end nearer to 1 is taken.
    const bool began_below = index > 0 && joints_[index] == Joint::smooth;
    return began_below ? clamped_root(speed_above_light, knots_[index - 1], start.mu_excess)
                       : start.mu_excess;
  }
  return std::nullopt;
}

}  // namespace eostar
