#include "spherical/panels.hpp"

#include "base/numbers.hpp"
#include "numerics/quadrature.hpp"
#include "spherical/projection.hpp"

#include <algorithm>
#include <cmath>

namespace eostar {
namespace {

using NodeValues = std::array<double, panel_degree + 1>;

/// Gauss-Lobatto nodes: for smooth p, the error of the interpolant is then orthogonal to low powers too.
constexpr NodeValues lobatto_nodes{-1, -0.8997579954114602, -0.6771862795107377, -0.3631174638261782,
                                   0,  0.3631174638261782,  0.6771862795107377,  0.8997579954114602,
                                   1};
constexpr std::array probe_points{-0.96, -0.8, -0.53, -0.18, 0.18, 0.53, 0.8, 0.96};

/// The Lagrange polynomial of each node, by powers.
constexpr std::array<NodeValues, panel_degree + 1> lagrange_basis = [] {
  std::array<NodeValues, panel_degree + 1> basis{};
  for (std::size_t node = 0; node <= panel_degree; ++node) basis[node] = lagrange_powers(lobatto_nodes, node);
  return basis;
}();

/// Narrower panels, relative to x, are straight lines: their nodes could not be told apart.
constexpr double narrowest_panel = 1e-9;

/// Layers below this share of the central x count as far from the centre.
constexpr double far_share = 0.7;
constexpr std::array tier_centres{0.07, 0.1, 0.14, 0.2, 0.28, 0.4, 0.56};

enum class Fit { close, far };

class PanelFitter {
 public:
  explicit PanelFitter(const Curve& curve) : curve_(curve), knots_(curve.knots()) {
    breaks_.reserve(curve.breaks().size());
    for (const std::size_t index : curve.breaks()) breaks_.push_back(knots_[index]);
  }

  /// Appends the panels from `from` to `to`.
  void fit(const PanelRequest& request, Fit kind, double from, double to, std::vector<Panel>& panels) {
    request_ = request;
    std::vector<double>& tops = pending_tops_;
    tops.reserve(32);
    tops.assign(1, to);
    if (kind == Fit::far) tops.push_back(to / 2);
    for (double bottom = from; !tops.empty();) {
      Panel panel{bottom, tops.back(), {}};
      if ((!is_too_steep(panel) && interpolate(panel)) || (kind == Fit::far && project(panel))) {
        panels.push_back(panel);
        bottom = panel.top;
        tops.pop_back();
      } else {
        tops.push_back(split_point(panel));
      }
    }
  }

 private:
  /// A thousandth of the first-order effect of the error is left, and the second-order one is its square.
  bool project(Panel& panel) const {
    const ProjectionError error = project_pressure(curve_, panel);
    const double share = (panel.top - panel.bottom) / request_.lowest_centre;
    const double allowed = request_.tolerance * request_.pressure_floor;
    return error.mean * share <= 2 * allowed &&
           error.largest <= allowed * std::min(1000.0, 0.5 / std::sqrt(request_.tolerance));
  }

  template <std::size_t Count>
  [[nodiscard]] std::array<double, Count> pressures(const Panel& panel,
                                                    std::array<double, Count> variables) const {
    for (double& variable : variables) variable = panel.mu_excess_at(variable);
    return curve_.pressures_at(variables);
  }

  /// Fills the polynomial, and returns whether it is close enough.
  bool interpolate(Panel& panel) const {
    const NodeValues values = pressures(panel, lobatto_nodes);
    const double lowest = values.front();
    if (is_narrow(panel)) {
      const double half_rise =
          curve_.at((panel.bottom + panel.top) / 2).density * (panel.top - panel.bottom) / 2;
      panel.pressure = {lowest + half_rise, half_rise};
      return true;
    }
    for (std::size_t node = 1; node <= panel_degree; ++node) {
      for (std::size_t power = 0; power <= panel_degree; ++power)
        panel.pressure[power] += (values[node] - lowest) * lagrange_basis[node][power];
    }
    panel.pressure[0] += lowest;
    return is_close(panel, values.back() - lowest);
  }

  /// An error in p moves a star by about its size over the central pressure, times the square root of the
  /// share of the star's enthalpy over which it lasts. Where a centre may lie, the density must be near too.
  [[nodiscard]] bool is_close(const Panel& panel, double rise) const {
    const double share = (panel.top - panel.bottom) / std::max(panel.top, request_.lowest_centre);
    const double relative = request_.tolerance / std::sqrt(share);
    const double cap = panel.top > request_.lowest_centre / 2 ? 1e-4 * rise : infinity;
    const auto agrees = [&](double variable, double exact) {
      const double allowed = std::min(relative * std::max(exact, request_.pressure_floor), cap);
      return std::abs(horner(panel.pressure, variable) - exact) <= allowed + 2e-14 * (exact + rise);
    };
    if (!std::ranges::equal(probe_points, pressures(panel, probe_points), agrees)) return false;
    const double scale = 2 / (panel.top - panel.bottom);
    for (std::size_t knot = curve_.locate(panel.bottom) + 1; knots_[knot] < panel.top; ++knot) {
      if (knots_[knot] <= panel.bottom) continue;
      if (!agrees((knots_[knot] - panel.bottom) * scale - 1, curve_.knot_pressures()[knot])) return false;
    }
    return true;
  }

  [[nodiscard]] bool is_narrow(const Panel& panel) const {
    return panel.top - panel.bottom < narrowest_panel * std::max(panel.top, 1e-3 * request_.lowest_centre);
  }

  /// Even an exact polynomial, as of a polytrope, has a rounding error in proportion to its whole rise.
  [[nodiscard]] bool is_too_steep(const Panel& panel) const {
    const auto [lowest, highest] = curve_.pressures_at(std::array{panel.bottom, panel.top});
    const double steepest = request_.is_single ? 50 : std::max(1e3, 1e13 * request_.tolerance);
    return highest - lowest > steepest * std::max(lowest, request_.pressure_floor) && !is_narrow(panel);
  }

  /// The point of a sorted list that is nearest to a target and inside the panel.
  static std::optional<double> nearest_inside(std::span<const double> points, double target,
                                              const Panel& panel) {
    const auto above = std::lower_bound(points.begin(), points.end(), target);
    const bool has_above = above != points.end() && *above < panel.top;
    const bool has_below = above != points.begin() && *(above - 1) > panel.bottom;
    if (has_above && (!has_below || *above - target < target - *(above - 1))) return *above;
    return has_below ? std::optional(*(above - 1)) : std::nullopt;
  }

  /// Near the middle of a scale between linear and logarithmic, at a kink or jump if any, else at a row.
  [[nodiscard]] double split_point(const Panel& panel) const {
    const double middle = square((std::sqrt(panel.bottom) + std::sqrt(panel.top)) / 2);
    if (const auto joint = nearest_inside(breaks_, middle, panel)) return *joint;
    return nearest_inside(knots_, middle, panel).value_or(middle);
  }

  const Curve& curve_;
  std::span<const double> knots_;
  std::vector<double> breaks_;
  std::vector<double> pending_tops_;
  PanelRequest request_{};
};

}  // namespace

double Panel::pressure_at(double mu_excess) const { return horner(pressure, variable(mu_excess)); }

double Panel::density_at(double mu_excess) const {
  std::array<double, panel_degree> slope{};
  for (std::size_t power = 1; power <= panel_degree; ++power)
    slope[power - 1] = static_cast<double>(power) * pressure[power];
  return horner(slope, variable(mu_excess)) * 2 / (top - bottom);
}

const Tier& Panels::tier(double centre) const {
  return *std::find_if(tiers.rbegin(), tiers.rend() - 1,
                       [centre](const Tier& candidate) { return candidate.lowest_centre <= centre; });
}

Panels fit_panels(const Curve& curve, const PanelRequest& request) {
  Panels panels;
  PanelFitter(curve).fit(request, Fit::close, 0, request.highest_centre, panels.list);
  panels.tiers = {{request.lowest_centre, request.pressure_floor, 0, panels.list.size()}};
  return panels;
}

Panels fit_tiers(const Curve& curve, const PanelRequest& request) {
  PanelFitter fitter(curve);
  std::vector<Panel> close;
  close.reserve(12);
  fitter.fit(request, Fit::close, far_share * request.lowest_centre, request.highest_centre, close);
  const auto depth = [&curve](double mu_excess) {
    return curve.at(mu_excess).pressure - curve.knot_pressures().front();
  };
  Panels panels;
  panels.list.reserve(4 * (close.size() + 4));
  panels.tiers.reserve(tier_centres.size() + 1);
  auto kept = close.begin();
  const auto add_tier = [&](double centre) {
    PanelRequest own = request;
    own.lowest_centre = centre;
    own.pressure_floor *= depth(centre) / depth(request.lowest_centre);
    const std::size_t first = panels.list.size();
    fitter.fit(own, Fit::far, 0, kept->bottom, panels.list);
    panels.list.insert(panels.list.end(), kept, close.end());
    panels.tiers.push_back({centre, own.pressure_floor, first, panels.list.size()});
  };
  add_tier(request.lowest_centre);
  for (const double centre : tier_centres) {
    if (centre <= request.lowest_centre || centre >= request.highest_centre) continue;
    const auto next = std::find_if(kept, close.end(),
                                   [centre](const Panel& panel) { return panel.top > far_share * centre; });
    // A tier must spare each of its stars enough panels to pay for its projections.
    if (next - kept < (request.is_single ? 4 : 2)) continue;
    kept = next;
    add_tier(centre);
  }
  return panels;
}

}  // namespace eostar
