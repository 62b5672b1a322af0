#include "models/parametric/smooth_law.hpp"

#include "base/numbers.hpp"
#include "models/parametric/model_curve.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace eostar {
namespace {

/// The largest change of ln p in a step. The error of e(p) is then about 1e-8, and goes as its sixth power.
constexpr double widest_law_step = 0.25;
constexpr double softest_law_index = 0.01;
constexpr double stiffest_law_index = 1000;
/// In MeV/fm^3.
constexpr double highest_law_density = 1e12;
/// Only a polynomial of a high degree needs so many.
constexpr int most_law_steps = 20000;

struct LawNode {
  double argument;
  GrowthRates rates;
  double pressure, density;
  Jet mu_rate{};      ///< dx/dt, with its derivatives by t.
  Jet density_jet{};  ///< nu, with its derivatives by x.
};

/// The integral of the quintic that has these jets at its ends.
double hermite_integral(const Jet& start, const Jet& end, double width) {
  return width * horner<3>({(start.value + end.value) / 2, (start.first - end.first) * 0.1,
                            (start.second + end.second) * (1.0 / 120)},
                           width);
}

LawNode law_node(double argument, const GrowthRates& rates, double pressure, double density) {
  const auto& [a, b] = rates;
  const double ratio = pressure / density;
  const double ratio_rate = a.value - b.value;
  const Jet mu_rate{
      ratio * a.value, ratio * (a.first + a.value * ratio_rate),
      ratio * (a.second + 2 * a.first * ratio_rate + a.value * (square(ratio_rate) + a.first - b.first))};
  const double inverse = 1 / mu_rate.value;
  const double scale = density * inverse;
  const double bend = scale * inverse * (b.first + b.value * (b.value - mu_rate.first * inverse));
  return {argument, rates, pressure, density, mu_rate, {density, scale * b.value, bend}};
}

/// The inverse of the distance in t over which the matter changes much.
double law_pace(const GrowthRates& rates) {
  const auto& [a, b] = rates;
  const double inverse = 1 / std::abs(a.value * b.value);
  const double first = (std::abs(a.first * b.value) + std::abs(b.first * a.value)) * inverse;
  const double second = (std::abs(a.second * b.value) + std::abs(b.second * a.value)) * inverse;
  return std::max({a.value, 2 * b.value, 3 * first, 3 * std::sqrt(second)});
}

bool is_followable(const LawNode& node, double mu_excess) {
  const auto& [a, b] = node.rates;
  return a.value >= softest_law_index * b.value && a.value <= stiffest_law_index * b.value &&
         node.density < highest_law_density &&
         node.mu_rate.value > least_resolved_share * mu_excess * b.value;
}

LawNode next_law_node(const LawNode& start, double argument, const GrowthRates& rates) {
  const double width = argument - start.argument;
  return law_node(argument, rates,
                  start.pressure * std::exp(hermite_integral(start.rates.pressure, rates.pressure, width)),
                  start.density * std::exp(hermite_integral(start.rates.density, rates.density, width)));
}

/// Returns false if the piece reaches the end of all models.
bool append_law_step(Curve& curve, const LawNode& start, const LawNode& end, Joint joint) {
  const double origin = curve.end();
  const double length = hermite_integral(start.mu_rate, end.mu_rate, end.argument - start.argument);
  const Quintic quintic{hermite_quintic(on_unit_interval(start.density_jet, length),
                                        on_unit_interval(end.density_jet, length))};
  const double top = std::min(origin + length, highest_model_mu_excess);
  if (top > origin) curve.append({origin, length, curve.knot_pressures().back(), quintic}, top, joint);
  return top < highest_model_mu_excess;
}

}  // namespace

bool append_smooth_law(Curve& curve, const SmoothLaw& law, double span, Joint joint) {
  const CurvePoint first = curve.piece_end(curve.size() - 1);
  LawNode node = law_node(0, law(0), first.pressure, first.density);
  double pace = law_pace(node.rates);
  for (int step = 0; node.argument < span; ++step) {
    if (step == most_law_steps || !is_followable(node, curve.end())) return false;
    const double left = span - node.argument;
    const double steps = std::ceil(left * pace * (1 / widest_law_step));
    const double argument = steps > 1 ? node.argument + left / steps : span;
    const GrowthRates rates = law(argument);
    const double end_pace = law_pace(rates);
    // The law may quicken within a step, or change its sign.
    if (!(end_pace * (argument - node.argument) < 2 * widest_law_step && rates.pressure.value > 0)) {
      pace *= 2;
      continue;
    }
    const LawNode next = next_law_node(node, argument, rates);
    if (!append_law_step(curve, node, next, std::exchange(joint, Joint::smooth))) return false;
    node = next;
    pace = end_pace;
  }
  return true;
}

}  // namespace eostar
