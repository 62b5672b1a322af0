// Steering a walker to the star that was asked for, on its present grid.
#pragma once

#include "rotating/search.hpp"
#include "rotating/walker.hpp"

namespace eostar::rotating {

/// All values are with G = c = Msun = 1.
enum class Measure { kepler_fraction, axis_ratio, central_velocity, angular_momentum, mass, baryon_energy };

struct Target {
  Measure measure;
  double value;

  [[nodiscard]] double of(const Totals& totals) const;
  [[nodiscard]] double miss(const Totals& totals) const { return of(totals) / value - 1; }
};

struct Request {
  Target spin;
  double enthalpy = 0;  ///< If the star has another target, this is where its search starts.
  bool at_peak = false;
  std::optional<Target> star{};  ///< Something that rises with the enthalpy.
  SearchRange range{};           ///< Of that search, in ln H.
  double slope = 1;              ///< A guess of d ln(target)/d ln H.
};

/// Where a target is out of reach, the walker rests at the star that comes nearest.
struct Verdict {
  Reach spin = Reach::found;
  Reach star = Reach::found;

  [[nodiscard]] bool is_found() const { return spin == Reach::found && star == Reach::found; }
};

/// It remembers its searches, so that they are short on the next grid.
class Steering {
 public:
  Steering(Walker& walker, const Request& request);

  /// Throws NoSolution if an iteration fails.
  Verdict steer();

 private:
  Reach spin_up(double enthalpy);
  Reach reach_axis_ratio(double enthalpy, double ratio);
  Reach reach_by_fraction(double enthalpy);
  Reach reach_by_flattening(double enthalpy);
  Reach reach_frequency(double enthalpy);
  Reach reach_differential_kepler(double enthalpy);
  void move(double enthalpy, SpinCondition condition, double spin);
  [[noreturn]] void fail() const;
  [[nodiscard]] double residual() const;

  Walker& walker_;
  Request request_;
  Guess star_guess_;
  std::optional<Guess> spin_guess_;
  bool is_rigid_;
  bool is_slow_ = false;
};

}  // namespace eostar::rotating
