// A sound-speed profile as pieces of a barotrope.
//
// d nu/dx = nu/((1 + x) cs^2) is integrated along the profile's own variable, in which nothing is singular at
// cs^2 = 0. Each step becomes the quintic nu(x) that has the exact first two derivatives at its ends.
#include <eostar/sound_speed.hpp>

#include "base/numbers.hpp"
#include "cold/hermite.hpp"
#include "cold/plausibility.hpp"
#include "models/registry.hpp"

#include <fmt/format.h>
#include <boost/numeric/odeint/algebra/array_algebra.hpp>
#include <boost/numeric/odeint/stepper/runge_kutta4.hpp>

#include <algorithm>
#include <cmath>
#include <utility>

namespace eostar {
namespace {

/// Below this cs^2, mu hardly changes, and nu is taken to be straight in it.
constexpr double softest_quintic = 1e-5;
/// A step changes ln nu, ln mu and ln cs^2 by no more than these.
constexpr double widest_compression = 0.04;
constexpr double widest_speed_change = 0.12;
/// More nodes than this sample a smooth curve, and the solvers need not stop at each.
constexpr std::size_t most_kinked_nodes = 50;
constexpr double highest_profile_density = 1e12;

/// The profile between two nodes.
struct SpeedSegment {
  double start, end, start_speed, end_speed;
  double slope = (end_speed - start_speed) / (end - start);

  /// From the softer end, so that rounding cannot make it negative.
  [[nodiscard]] double speed(double node) const {
    return slope < 0 ? end_speed + slope * (node - end) : start_speed + slope * (node - start);
  }
};

class ProfileBuilder {
 public:
  ProfileBuilder(Curve& curve, ProfileVariable variable, double potential, const CurvePoint& start)
      : curve_(curve), variable_(variable), potential_(potential), place_{start.mu_excess, start.density} {
    const bool is_in_jump = start.density > curve.piece_end(curve.size() - 1).density * (1 + 1e-12);
    joint_ = is_in_jump ? Joint::jump : Joint::kink;
  }

  void add(const SpeedSegment& segment, bool starts_at_kink) {
    if (starts_at_kink) joint_ = std::max(joint_, Joint::kink);
    // A piece counts as acausal by its mean cs^2, so none may reach across cs^2 = 1.
    const bool meets_light = (segment.start_speed - 1) * (segment.end_speed - 1) < 0;
    const double crossing = meets_light ? segment.start + (1 - segment.start_speed) / segment.slope : 0;
    for (double node = segment.start; node < segment.end;) {
      const double end = node < crossing ? std::min(crossing, segment.end) : segment.end;
      const double left = end - node;
      const double steps = std::ceil(left / longest_step(segment, node));
      const double next = steps > 1 ? std::max(node + left / steps, std::nextafter(node, infinity)) : end;
      add_step(segment, std::exchange(node, next), next);
    }
  }

 private:
  struct Place {
    double mu_excess, density;
  };

  /// dx and d nu by the profile's variable.
  [[nodiscard]] Place rates(const Place& place, double speed) const {
    const double scaled_potential = 1 + place.mu_excess;
    switch (variable_) {
      case ProfileVariable::density:
        // nu does not depend on x here, so the division need not wait for it.
        return {scaled_potential * (speed * potential_ / place.density), potential_};
      case ProfileVariable::energy_density: return {speed / place.density, 1 / scaled_potential};
      default: return {1 / potential_, place.density / (potential_ * scaled_potential * speed)};
    }
  }

  [[nodiscard]] double longest_step(const SpeedSegment& segment, double node) const {
    const double speed = segment.speed(node);
    const Place rate = rates(place_, speed);
    const double by_matter =
        widest_compression / std::max(rate.density / place_.density, rate.mu_excess / (1 + place_.mu_excess));
    const double by_speed =
        std::max(widest_speed_change * speed, softest_quintic / 2) / std::abs(segment.slope);
    return std::min({by_matter, by_speed, segment.end - node});
  }

  /// By two steps of the classical Runge-Kutta method.
  [[nodiscard]] Place advance(const SpeedSegment& segment, double from, double to) const {
    using Values = std::array<double, 2>;
    const auto system = [&](const Values& values, Values& slopes, double node) {
      const Place rate = rates({values[0], values[1]}, segment.speed(std::min(to, node)));
      slopes = {rate.mu_excess, rate.density};
    };
    const double step = (to - from) / 2;
    Values values{place_.mu_excess, place_.density};
    boost::numeric::odeint::runge_kutta4<Values> stepper;
    for (const double node : {from, from + step}) stepper.do_step(system, values, node, step);
    return {values[0], values[1]};
  }

  /// nu, with its derivatives by x/length.
  [[nodiscard]] Jet jet(const SpeedSegment& segment, double node, const Place& place, double length) const {
    const double speed = segment.speed(node);
    const double first = place.density / ((1 + place.mu_excess) * speed);
    const double speed_slope = segment.slope / rates(place, speed).mu_excess;
    const double second = first * ((1 / speed - 1) / (1 + place.mu_excess) - speed_slope / speed);
    return {place.density, first * length, second * length * length};
  }

  void add_step(const SpeedSegment& segment, double from, double to) {
    const Place end = advance(segment, from, to);
    if (!(end.density < highest_profile_density && end.mu_excess < highest_model_mu_excess))
      throw InputError("the sound-speed profile reaches densities far beyond any star's; end it sooner");
    const double origin = curve_.end();
    const double length = end.mu_excess - origin;
    if (length > 1e-13) {
      Quintic quintic{{place_.density, end.density - place_.density}};
      if (std::min(segment.speed(from), segment.speed(to)) >= softest_quintic && length > 1e-10)
        quintic = {hermite_quintic(jet(segment, from, place_, length), jet(segment, to, end, length))};
      curve_.append({origin, length, curve_.knot_pressures().back(), quintic}, end.mu_excess, joint_);
      joint_ = Joint::smooth;
    } else {
      joint_ = Joint::jump;
    }
    place_ = end;
  }

  Curve& curve_;
  ProfileVariable variable_;
  double potential_;
  Place place_;
  Joint joint_;
};

void check_profile(const SoundSpeedProfile& profile) {
  const auto nodes = profile.nodes;
  if (nodes.size() < 2 || nodes.size() != profile.sound_speed_squared.size()) {
    throw InputError(
        fmt::format("a sound-speed profile needs two or more nodes with one cs^2 each, not {} and {}",
                    nodes.size(), profile.sound_speed_squared.size()));
  }
  // In mu, a vanishing sound speed would compress the matter without bound.
  const double softest = profile.variable == ProfileVariable::chemical_potential ? 1e-4 : 0;
  for (std::size_t index = 0; index < nodes.size(); ++index) {
    require_positive(nodes[index], "each node of the sound-speed profile");
    require_within(profile.sound_speed_squared[index], softest, 10, "each cs^2 of the profile");
    if ((index > 0 && nodes[index] < nodes[index - 1]) || (index > 1 && nodes[index] == nodes[index - 2]) ||
        nodes.front() == nodes.back()) {
      throw InputError(fmt::format("the nodes of the sound-speed profile must rise, but node {} is {}",
                                   index + 1, nodes[index]));
    }
  }
}

CurvePoint profile_start(const BarotropeData& data, ProfileVariable variable, double node) {
  if (variable != ProfileVariable::energy_density && !data.surface_chemical_potential)
    throw InputError("the base EoS has no baryon density, so the profile must be in the energy density");
  const Curve& curve = data.curve;
  const double potential = data.surface_chemical_potential.value_or(1);
  const auto value = [&](const CurvePoint& point) {
    if (variable == ProfileVariable::energy_density) return point.energy_density();
    return variable == ProfileVariable::density ? point.density / potential
                                                : potential * (1 + point.mu_excess);
  };
  const double lowest = value(curve.piece_start(0));
  const double highest = value(curve.piece_end(curve.size() - 1));
  if (!(node > lowest * (1 + 1e-12) && node <= highest)) {
    throw InputError(
        {},
        fmt::format("the profile starts at {}, outside its base EoS, which covers {:.6g} to {:.6g}", node,
                    lowest, highest),
        {kind::out_of_range, "", range_values(node, lowest, highest)});
  }
  if (variable == ProfileVariable::energy_density) return curve.at_energy_density(node);
  return variable == ProfileVariable::density ? curve.at_density(node * potential)
                                              : curve.at(node / potential - 1);
}

/// Replaces all above the profile's first node.
void add_sound_speed_profile(BarotropeData& data, const SoundSpeedProfile& profile) {
  check_profile(profile);
  const auto nodes = profile.nodes;
  const auto speeds = profile.sound_speed_squared;
  const CurvePoint start = profile_start(data, profile.variable, nodes[0]);
  data.curve.truncate(start.mu_excess);
  data.composition.truncate(start.energy_density());
  data.mass_radius_file.reset();
  ProfileBuilder builder(data.curve, profile.variable, data.surface_chemical_potential.value_or(1), start);
  for (std::size_t index = 0; index + 1 < nodes.size(); ++index) {
    const bool is_step = index > 0 && nodes[index] == nodes[index - 1];
    builder.add({nodes[index], nodes[index + 1], speeds[index], speeds[index + 1]},
                is_step || nodes.size() <= most_kinked_nodes);
  }
}

/// Its mu0 is iron's by definition, so there is nothing to warn of.
BarotropeData sound_speed_barotrope(const Parameters& given, double mass_per_baryon) {
  static const Barotrope base = seal(built_in_barotrope("sly", mass_per_baryon));
  const auto [variable, name] = given.has("e1")    ? std::pair{ProfileVariable::energy_density, "e#"}
                                : given.has("mu1") ? std::pair{ProfileVariable::chemical_potential, "mu#"}
                                                   : std::pair{ProfileVariable::density, "n#"};
  const std::vector<double> nodes = given.nodes(name);
  BarotropeData data = base.data();
  data.provenance.diagnostics.clear();
  add_sound_speed_profile(data, {variable, nodes, given.nodes("cs2_#")});
  return data;
}

}  // namespace

FamilyEntry sound_speed_family() {
  const Parameter speed{"cs2_#", measure::speed_squared, "The sound speed squared at a node", true};
  return {{"sound-speed",
           "n1=0.2,cs2_1=0.1,n2=0.6,cs2_2=0.7,n3=2,cs2_3=0.4",
           "cs^2 linear between nodes, above SLy",
           "",
           {{{"n#", measure::density, "The baryon density of a node"}, speed},
            {{"e#", measure::energy_density, "The energy density of a node, in place of n"}, speed},
            {{"mu#", measure::energy, "The chemical potential of a node, in place of n"}, speed}}},
          sound_speed_barotrope};
}

Barotrope barotrope_from_sound_speed(const Barotrope& base, const SoundSpeedProfile& profile) {
  BarotropeData data = base.data();
  add_sound_speed_profile(data, profile);
  data.provenance.source = data.provenance.name = "sound speed on " + data.provenance.name;
  data.retract(kind::no_core);
  judge_plausibility(data);
  refuse_if_strict(data);
  return seal(std::move(data));
}

}  // namespace eostar
