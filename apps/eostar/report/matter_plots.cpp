#include "base/strings.hpp"
#include "report/plots.hpp"

#include <algorithm>
#include <cmath>
#include <map>

namespace eostar::app::report {
namespace {

constexpr double least_fraction = 1e-3;

std::optional<Star> heaviest_of(const DataSheet& sheet) {
  return sheet.sequence.value ? sheet.sequence.value->summary().maximum : std::nullopt;
}

/// Even in ln e, over two decades that end a little past the centre of the heaviest star.
std::vector<State> core_states(const DataSheet& sheet) {
  constexpr int steps = 1200;
  const Barotrope& eos = *sheet.eos.value;
  double highest = eos.highest().energy_density;
  if (const auto star = heaviest_of(sheet))
    highest = std::min(highest, 1.2 * star->central_energy_density_mev_fm3);
  const double lowest = std::max(highest / 100, eos.surface().energy_density);
  std::vector<State> states;
  for (int step = 0; step <= steps; ++step)
    states.push_back(eos.at_energy_density(lowest * std::pow(highest / lowest, 1.0 * step / steps)));
  return states;
}

/// A quantity against the energy density, with the centres of the heaviest star and that of 1.4 Msun.
plot::Panel state_panel(const DataSheet& sheet, double State::*quantity, const plot::Axis& axis) {
  plot::Panel panel{
      {plot::Text::formula("Energy density *e* [MeV/fm^{3}]"), axis.scale, axis.lowest}, axis, {{}}};
  for (const State& state : core_states(sheet))
    panel.lines[0].points.push_back({state.energy_density, state.*quantity});
  const auto mark = [&](const std::optional<Star>& star, const char* label, plot::Shape shape,
                        plot::Colour colour) {
    if (!star) return;
    const State centre = sheet.eos.value->at_enthalpy(star->central_enthalpy);
    panel.markers.push_back(
        {{centre.energy_density, centre.*quantity}, plot::Text::formula(label), shape, colour});
  };
  mark(heaviest_of(sheet), "heaviest star", plot::Shape::diamond, plot::Colour::vermilion);
  if (sheet.sequence.value)
    mark(sheet.sequence.value->summary().canonical, "1.4 *M*_{\u2299}", plot::Shape::circle,
         plot::Colour::black);
  return panel;
}

plot::Panel pressure_panel(const DataSheet& sheet) {
  plot::Panel panel = state_panel(
      sheet, &State::pressure, {plot::Text::formula("Pressure *p* [MeV/fm^{3}]"), plot::Scale::logarithmic});
  // At a bare surface the pressure falls to nothing.
  const auto& points = panel.lines[0].points;
  panel.y.lowest = std::max(points.front().y / 2, 1e-5 * points.back().y);
  return panel;
}

plot::Panel sound_panel(const DataSheet& sheet) {
  plot::Panel panel = state_panel(
      sheet, &State::sound_speed_squared,
      {plot::Text::formula("Sound speed squared *c*_{s}^{2} [*c*^{2}]"), plot::Scale::linear, 0.0});
  double fastest = 1;
  for (const plot::Point& point : panel.lines[0].points) fastest = std::max(fastest, point.y);
  panel.y.highest = 1.1 * fastest;
  panel.x.highest = 1.03 * panel.lines[0].points.back().x;
  return panel;
}

void add_sound_limits(plot::Panel& panel) {
  for (const double limit : {1.0 / 3, 1.0})
    panel.lines.insert(panel.lines.begin(),
                       {{{0, limit}, {*panel.x.highest, limit}}, plot::Colour::grey, true});
}

plot::Text particle_symbol(int particle) {
  std::string name = particle_name(particle);
  for (const auto& [word, letter] : {std::pair{"Lambda", "\u039B"},
                                     {"Sigma", "\u03A3"},
                                     {"Xi", "\u039E"},
                                     {"Delta", "\u0394"},
                                     {"mu", "\u03BC"}}) {
    if (!name.starts_with(word)) continue;
    const std::string charge = replace_all(replace_all(name, word, ""), "-", "\u2212");
    return plot::Text::formula(letter + (charge.starts_with('_') ? charge : "^{" + charge + "}"));
  }
  return plot::Text(name);
}

/// Each particle is named beside its line, and each at another share of the line's length.
void add_particle(int particle, const std::vector<plot::Point>& points, plot::Panel& panel) {
  std::vector<plot::Point> shown;
  std::copy_if(points.begin(), points.end(), std::back_inserter(shown),
               [](plot::Point point) { return point.y > 1.5 * least_fraction; });
  if (shown.empty()) return;
  const std::size_t count = panel.lines.size();
  const auto colour = static_cast<plot::Colour>(count % most_sheets);
  // Leptons are dashed and on top, since Y_e often lies on Y_p.
  const bool is_lepton = particle < 10;
  panel.lines.insert(is_lepton ? panel.lines.end() : panel.lines.begin(), {points, colour, is_lepton});
  const double place =
      std::lerp(shown.front().x, shown.back().x, 0.85 - 0.2 * static_cast<double>(count % 4));
  const auto anchor =
      std::find_if(shown.begin(), shown.end() - 1, [place](plot::Point point) { return point.x >= place; });
  panel.markers.push_back({*anchor, particle_symbol(particle), plot::Shape::none, colour});
}

plot::Panel composition_panel(const DataSheet& sheet) {
  const Barotrope& eos = *sheet.eos.value;
  const std::vector<State> states = core_states(sheet);
  std::map<int, std::vector<plot::Point>> particles;
  for (const State& state : states) {
    if (state.sound_speed_squared == 0) continue;  // inside a jump
    // A particle that is absent lies below the frame, so that its line rises out of the axis.
    for (const auto [particle, fraction] : eos.composition(state.enthalpy))
      particles[particle].push_back({state.density, std::max(fraction, least_fraction / 2)});
  }
  plot::Panel panel{
      {plot::Text::formula("Baryon density *n*_{b} [fm^{\u22123}]"), plot::Scale::linear, 0.0,
       states.back().density},
      {plot::Text::formula("Particles per baryon *Y*_{i}"), plot::Scale::logarithmic, least_fraction, 3.0}};
  for (const auto& [particle, points] : particles) add_particle(particle, points, panel);
  if (panel.lines.empty()) throw NoSolution("the source gives no composition of the core");
  if (const auto onset = direct_urca_threshold(eos).onset; onset && onset->density < states.back().density) {
    panel.lines.push_back(
        {{{onset->density, least_fraction}, {onset->density, 3}}, plot::Colour::grey, true});
    panel.markers.push_back(
        {{onset->density, 1.9}, plot::Text("direct Urca"), plot::Shape::none, plot::Colour::grey});
  }
  return panel;
}

}  // namespace

std::vector<Plot> matter_plots(std::span<const DataSheet> sheets) {
  const auto of_matter = [](plot::Panel (*draw)(const DataSheet&)) {
    return [draw](const DataSheet& sheet) {
      return sheet.eos.then([&](const Barotrope& /*exists*/) { return draw(sheet); });
    };
  };
  Attempt<plot::Panel> sound = overlay(sheets, of_matter(sound_panel));
  if (sound.value) add_sound_limits(*sound.value);
  std::vector<Plot> plots{
      {"Pressure", "Markers are the centres of the heaviest static star and that of 1.4 Msun.",
       overlay(sheets, of_matter(pressure_panel))},
      {"Sound speed", "Dashes mark the conformal value, 1/3, and the speed of light.", sound}};
  for (const DataSheet& sheet : sheets) {
    plots.push_back({sheets.size() == 1 ? "Composition" : "Composition of " + sheet.name,
                     "The particles that the source lists. Leptons are dashed.",
                     of_matter(composition_panel)(sheet)});
  }
  return plots;
}

}  // namespace eostar::app::report
