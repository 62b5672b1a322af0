#include "plot/joint.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace eostar::plot {
namespace {

/// Draws the part of a barotrope between two pressures, as far as it has one, in both panels.
void add_matter(Figure& figure, const Barotrope& eos, double surface_potential,
                std::array<double, 2> pressures, const Line& style) {
  constexpr int steps = 200;
  const double lowest = std::max(pressures[0], eos.surface().pressure) * (1 + 1e-9);
  const double highest = std::min(pressures[1], eos.highest().pressure) * (1 - 1e-9);
  if (lowest >= highest) return;
  std::array lines{style, style};
  for (int step = 0; step <= steps; ++step) {
    const State state =
        eos.at_pressure(std::lerp(lowest, highest, std::pow(static_cast<double>(step) / steps, 2)));
    const double potential = surface_potential * std::exp(state.enthalpy);
    lines[0].points.push_back({potential, state.pressure});
    lines[1].points.push_back({potential, state.sound_speed_squared});
  }
  for (std::size_t panel = 0; panel < lines.size(); ++panel)
    figure.panels[panel].lines.push_back(lines[panel]);
}

}  // namespace

Figure joint_figure(const std::string& title, const Barotrope& core, const Barotrope& crust,
                    const CrustMatch& match) {
  const State& lower = match.joint.crust_end;
  const State& upper = match.joint.core_start;
  const double potential = match.eos.surface_chemical_potential().value();
  const Axis across{Text::formula("chemical potential *\u03bc* (MeV)")};
  Figure figure{title,
                {{across, {Text::formula("pressure *p* (MeV/fm^{3})")}},
                 {across, {Text::formula("sound speed squared (*c*^{2})")}}}};
  const auto pressure_at = [&match](double enthalpy) {
    return match.eos.at_enthalpy(std::min(enthalpy, match.eos.highest().enthalpy)).pressure;
  };
  const double lowest = pressure_at(0.5 * lower.enthalpy);
  const double highest = pressure_at(1.35 * upper.enthalpy);
  // The core's own mu0 may have been inferred from the crust.
  const double core_potential =
      potential * std::exp(upper.enthalpy - core.at_pressure(upper.pressure).enthalpy);
  add_matter(figure, crust, potential, {lower.pressure, highest},
             {.colour = Colour::sky, .dashed = true, .legend = Text("crust, not used")});
  add_matter(figure, core, core_potential, {lowest, upper.pressure},
             {.colour = Colour::orange, .dashed = true, .legend = Text("core, not used")});
  add_matter(figure, match.eos, potential, {lowest, lower.pressure},
             {.colour = Colour::blue, .legend = Text("crust")});
  add_matter(figure, match.eos, potential, {lower.pressure, upper.pressure},
             {.colour = Colour::green, .legend = Text("bridge")});
  add_matter(figure, match.eos, potential, {upper.pressure, highest},
             {.colour = Colour::vermilion, .legend = Text("core")});
  for (const State& end : {lower, upper}) {
    figure.panels[0].markers.push_back({{potential * std::exp(end.enthalpy), end.pressure}});
  }
  return figure;
}

}  // namespace eostar::plot
