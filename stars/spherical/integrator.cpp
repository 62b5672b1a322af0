#include "spherical/integrator.hpp"

#include <eostar/constants.hpp>
#include "base/numbers.hpp"

#include <algorithm>
#include <bit>
#include <cstdint>
#include <cstring>
#include <type_traits>

namespace eostar {
namespace {

constexpr std::size_t most_extra_steps = 20'000;

// NOLINTBEGIN(modernize-avoid-c-arrays): a template argument would lose the vectors' alignment.
template <int Width, class Scalar>
class Batch {
 public:
  using Number = Lanes<Width, Scalar>;
  static constexpr int lanes = sizeof(Number) / sizeof(Scalar);

  /// Spare lanes repeat the last star.
  EOSTAR_INLINE Batch(const Integration& integration, std::span<const Centre> centres)
      : panels_(integration.panels), tolerance_(static_cast<Scalar>(integration.tolerance)) {
    for (int lane = 0; lane < lanes; ++lane) {
      const Centre& centre = centres[std::min<std::size_t>(lane, centres.size() - 1)];
      centre_[lane] = static_cast<Scalar>(centre.mu_excess);
      enter_panel(lane, centre.panel);
      height_[lane] = static_cast<Scalar>(centre.mu_excess - panels_[centre.panel].bottom);
    }
  }

  EOSTAR_INLINE void run(std::span<Unknowns> surfaces, std::vector<TaylorStep>* steps) {
    expand_matter(height_);
    series_.expand_from_centre();
    bool going = take_step(centre_error(), steps);
    for (std::size_t count = 0; going && count < most_extra_steps + 4 * panels_.size(); ++count) {
      expand_matter(trial_length());
      series_.expand();
      going = take_step(step_error(), steps);
    }
    for (std::size_t lane = 0; lane < surfaces.size(); ++lane) {
      const bool has_arrived = height_[lane] == 0 && bottom_[lane] == 0;
      for (std::size_t index = 0; index < unknown::count; ++index)
        surfaces[lane][index] = has_arrived ? double{series_.unknowns[index][0][lane]} : not_a_number;
    }
  }

 private:
  static constexpr bool is_single = std::is_same_v<Scalar, float>;

  EOSTAR_INLINE void enter_panel(int lane, std::size_t index) {
    const Panel& panel = panels_[index];
    panel_[lane] = index;
    bottom_[lane] = static_cast<Scalar>(panel.bottom);
    height_[lane] = width_[lane] = static_cast<Scalar>(panel.top - panel.bottom);
    for (std::size_t power = 0; power <= panel_degree; ++power)
      polynomial_[power][lane] = static_cast<Scalar>(panel.pressure[power]);
  }

  /// To the panel's bottom, but not so far beyond the distance from the centre that high orders overflow.
  [[nodiscard]] EOSTAR_INLINE Number trial_length() const {
    const Number furthest = Scalar{is_single ? 8 : 64} * depth_;
    return height_ < furthest ? height_ : furthest;
  }

  /// Shifts each lane's polynomial to its present point, and scales it to the step.
  EOSTAR_INLINE void expand_matter(const Number& length) {
    const Number scale = 2 / width_;
    const Number variable = height_ * scale - 1;
    Number shifted[panel_degree + 1];
#pragma GCC unroll 16
    for (std::size_t power = 0; power <= panel_degree; ++power) shifted[power] = polynomial_[power];
#pragma GCC unroll 16
    for (std::size_t pass = 0; pass < panel_degree; ++pass) {
#pragma GCC unroll 16
      for (std::size_t power = panel_degree; power > pass; --power)
        shifted[power - 1] += variable * shifted[power];
    }
    Number factor = Number{} + static_cast<Scalar>(constants::four_pi_geometric);
#pragma GCC unroll 16
    for (std::size_t order = 0; order <= series_order; ++order) {
      series_.pressure[order] = order <= panel_degree ? shifted[order] * factor : Number{};
      series_.density[order] = order < panel_degree
                                   ? shifted[order + 1] * factor * scale * static_cast<Scalar>(order + 1)
                                   : Number{};
      factor *= -length * scale;
    }
    series_.potential = 1 + bottom_ + height_;
    series_.length = length;
  }

  /// The sum of the squared last terms, each over its unknown's size. k2 is proportional to 1 + A - z, and
  /// may be less exact.
  [[nodiscard]] EOSTAR_INLINE Number last_terms(std::size_t leading_order) const {
    const auto& unknowns = series_.unknowns;
    Number sum{};
#pragma GCC unroll 8
    for (std::size_t index = 0; index < unknown::count; ++index) {
      const bool starts_at_zero = index == unknown::radius_squared || index == unknown::dragging;
      const Number size = index == unknown::tide ? 3 * (1 + series_.radial_metric() - unknowns[index][0])
                                                 : unknowns[index][starts_at_zero ? leading_order : 0];
      const Number term = unknowns[index][series_order] / size;
      sum += term * term;
    }
    return sum;
  }

  [[nodiscard]] EOSTAR_INLINE Number centre_error() const { return last_terms(1); }

  /// An error made near the centre fades outward, at least like the share of the enthalpy that lies inside.
  [[nodiscard]] EOSTAR_INLINE Number step_error() const {
    const Number weight = static_cast<Scalar>(0.03) + (depth_ + series_.length) / centre_;
    return last_terms(0) * weight * weight;
  }

  /// value^(-1/(2 series_order)) within 7%, by scaling the bits, which are nearly the logarithm.
  [[nodiscard]] EOSTAR_INLINE static Number rough_inverse_root(const Number& value) {
    using Integer = std::conditional_t<is_single, std::int32_t, std::int64_t>;
    constexpr auto one = std::bit_cast<Integer>(Scalar{1});
    Lanes<Width, Integer> bits;
    std::memcpy(&bits, &value, sizeof bits);
    bits = one - (bits - one) / Integer{2 * series_order};
    Number root;
    std::memcpy(&root, &bits, sizeof root);
    return root;
  }

  /// Returns whether any star is still under way.
  EOSTAR_INLINE bool take_step(const Number& squared_error, std::vector<TaylorStep>* steps) {
    const Number unit = Number{} + 1;
    const Number error_ratio = squared_error * (1 / (tolerance_ * tolerance_));
    const Number end = rough_inverse_root(error_ratio > 1 ? error_ratio : unit);
    if constexpr (!is_single) {
      if (steps != nullptr && height_[0] > 0) record(end[0], *steps);
    }
    for (auto& series : series_.unknowns) {
      Number sum = series[series_order];
#pragma GCC unroll 16
      for (std::size_t order = series_order; order > 0; --order) sum = sum * end + series[order - 1];
      series[0] = sum;
    }
    const Number advance = series_.length * end;
    depth_ += advance;
    height_ -= advance;
    height_ = height_ < 0 ? Number{} : height_;
    bool going = false;
    for (int lane = 0; lane < lanes; ++lane) {
      if (height_[lane] == 0 && bottom_[lane] > 0) enter_panel(lane, panel_[lane] - 1);
      going = going || height_[lane] > 0;
    }
    return going;
  }

  EOSTAR_INLINE void record(double end, std::vector<TaylorStep>& steps) const {
    TaylorStep step{bottom_[0] + height_[0], series_.length[0], end, {}};
    for (std::size_t index = 0; index < unknown::count; ++index) {
      for (std::size_t order = 0; order <= series_order; ++order)
        step.series[index][order] = series_.unknowns[index][order][0];
    }
    steps.push_back(step);
  }

  StructureSeries<Width, Scalar> series_;
  Number polynomial_[panel_degree + 1]{};
  Number centre_{};
  Number depth_{};   ///< How far x has fallen from the centre.
  Number height_{};  ///< How far x is above the bottom of its panel.
  Number bottom_{};
  Number width_{};
  std::array<std::size_t, lanes> panel_{};
  std::span<const Panel> panels_;
  Scalar tolerance_;
};
// NOLINTEND(modernize-avoid-c-arrays)

template <class Scalar>
struct StarKernel {
  template <int Width>
  EOSTAR_INLINE static void run(const Integration& integration, std::span<const Centre> centres,
                                std::span<Unknowns> surfaces, std::vector<TaylorStep>* steps) {
    using Stars = Batch<Width, Scalar>;
    for (std::size_t first = 0; first < centres.size(); first += Stars::lanes) {
      const std::size_t count = std::min<std::size_t>(Stars::lanes, centres.size() - first);
      Stars(integration, centres.subspan(first, count))
          .run(surfaces.subspan(first, count), first == 0 ? steps : nullptr);
    }
  }
};

}  // namespace

void integrate_stars(const Integration& integration, std::span<const Centre> centres,
                     std::span<Unknowns> surfaces, std::vector<TaylorStep>* steps) {
  const InstructionSet set = integration.instruction_set;
  if (integration.arithmetic == Arithmetic::single && steps == nullptr) {
    run_vectorised<StarKernel<float>>(set, integration, centres, surfaces, steps);
  } else {
    run_vectorised<StarKernel<double>>(set, integration, centres, surfaces, steps);
  }
}

}  // namespace eostar
