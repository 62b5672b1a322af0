#include <eostar/ensemble.hpp>

#include <eostar/rotating_sequence.hpp>
#include "base/limits.hpp"
#include "base/numbers.hpp"
#include "base/strings.hpp"
#include "cold/plausibility.hpp"
#include "numerics/parallel.hpp"
#include "spherical/branches.hpp"
#include "spherical/family_data.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace eostar {
namespace {

/// Enough to find the maximum, which is then located exactly.
constexpr int kepler_sequence_points = 8;

/// Exactly `count` of the stars: the turning points take the places of their nearest neighbours.
std::vector<Star> fixed_count(const Sequence& sequence, std::size_t count) {
  std::vector<Star> stars = sequence.stars();
  const auto is_turning = [&sequence](const Star& star) {
    return std::any_of(sequence.branches().begin(), sequence.branches().end(), [&star](const Branch& branch) {
      return star.central_enthalpy == branch.lightest.central_enthalpy ||
             star.central_enthalpy == branch.heaviest.central_enthalpy;
    });
  };
  while (stars.size() > count) {
    std::pair<double, std::size_t> nearest{infinity, 1};
    for (std::size_t index = 1; index + 1 < stars.size(); ++index) {
      for (const std::size_t other : {index - 1, index + 1}) {
        if (is_turning(stars[index]) || !is_turning(stars[other])) continue;
        const double distance =
            std::abs(std::log(stars[other].central_enthalpy / stars[index].central_enthalpy));
        nearest = std::min(nearest, {distance, index});
      }
    }
    stars.erase(stars.begin() + static_cast<std::ptrdiff_t>(nearest.second));
  }
  return stars;
}

/// "1p4", or "2p0".
std::string number_in_key(double number) {
  const std::string text = fmt::format("{}", number);
  return contains(text, ".") || contains(text, "e") ? replace_all(text, ".", "p") : text + "p0";
}

const Observables& always_at_maximum() {
  static const Observables found = find_observables(
      std::vector<std::string>{"radius_km", "central_density_fm3", "central_pressure_mev_fm3"});
  return found;
}

const Observables& always_at_mass() {
  static const Observables found =
      find_observables(std::vector<std::string>{"radius_km", "lambda", "inertia_1e45_g_cm2"});
  return found;
}

Observables others_than(Observables wanted, const Observables& present) {
  std::erase_if(
      wanted, [&present](const Observable* own) { return std::ranges::find(present, own) != present.end(); });
  return wanted;
}

/// It fills the summary in the order of summary_columns.
class MemberSolver {
 public:
  MemberSolver(const Barotrope& eos, const EnsembleOptions& options, Member& member)
      : eos_(eos), options_(options), member_(member), family_(eos, options.tolerance) {}

  void solve(std::span<const double> masses) {
    member_.name = eos_.provenance().name;
    keep_warnings(eos_.provenance().diagnostics);
    keep_warnings(family_.diagnostics);
    if (options_.points > 0 || options_.wants_rising_masses) add_curves();
    if (family_.summary.branch_count == 0) throw NoSolution("this EoS has no stable star", {kind::no_stars});
    fill_summary();
    if (options_.causal_limit) add({family_.summary.max_causal_mass_msun});
    add_matter();
    if (!masses.empty()) add_own_masses(masses);
  }

 private:
  void keep_warnings(const std::vector<Diagnostic>& diagnostics) {
    for (const Diagnostic& diagnostic : diagnostics) {
      // A doubt about the core's mu bears on R even where it is only a note.
      if (diagnostic.severity != Severity::note || diagnostic.kind == kind::core_potential)
        member_.warnings.push_back(diagnostic);
      if (diagnostic.severity != Severity::note && is_implausible(diagnostic))
        member_.gaps.push_back(diagnostic);
    }
  }

  void add_gap(std::string cause, const char* fault) {
    member_.gaps.push_back({Severity::warning, {}, std::move(cause), fault});
  }

  void add(std::initializer_list<double> values) { member_.summary.insert(member_.summary.end(), values); }

  void add(const Star& star, const Observables& wanted) {
    if (!star.stable) return void(member_.summary.insert(member_.summary.end(), wanted.size(), not_a_number));
    if (std::ranges::none_of(wanted, &Observable::is_optional)) {
      for (const Observable* const observable : wanted) member_.summary.push_back(observable->stored(star));
      return;
    }
    const Observations found = observe_stars(eos_, {&star, 1}, wanted, {options_.tolerance, 1});
    member_.summary.insert(member_.summary.end(), found.values.begin(), found.values.end());
    member_.gaps.insert(member_.gaps.end(), found.diagnostics.begin(), found.diagnostics.end());
  }

  ObservedStars observed(std::vector<Star> stars) {
    Observations found = observe_stars(eos_, stars, options_.also, {options_.tolerance, 1});
    keep_warnings(found.diagnostics);
    return {std::move(stars), std::move(found.values)};
  }

  void add_curves() {
    const Sequence sequence = sequence_of(family_.whole_survey(), options_.points);
    const auto count = static_cast<std::size_t>(options_.points);
    // The two maxima agree to the tolerance, but one result should have just one.
    const auto with_own_maximum = [&](std::vector<Star> stars) {
      const auto& maximum = sequence.summary().maximum;
      const auto is_maximum = [&](const Star& star) {
        return star.central_enthalpy == maximum->central_enthalpy;
      };
      if (maximum && family_.summary.branch_count > 0)
        std::ranges::replace_if(stars, is_maximum, family_.summary.maximum);
      return stars;
    };
    if (count > 0)
      member_.curve = observed(
          with_own_maximum(options_.has_exact_points ? fixed_count(sequence, count) : sequence.stars()));
    if (!options_.wants_rising_masses) return;
    std::vector<Star>& rising = member_.rising_masses = with_own_maximum(stars_by_rising_mass(sequence));
    while (rising.size() > 1 && rising.end()[-2].mass_msun >= rising.back().mass_msun)
      rising.erase(rising.end() - 2);
  }

  [[nodiscard]] std::vector<Star> stars_at(std::span<const double> masses) const {
    std::vector<Star> stars(masses.size());
    family_.fill(masses, {}, stars);
    return stars;
  }

  void fill_summary() {
    const Star& maximum = family_.summary.maximum;
    member_.summary.reserve(16 + 2 * options_.densities.size());
    add({maximum.mass_msun, family_.summary.max_mass_is_table_end ? 1.0 : 0.0});
    add(maximum, always_at_maximum());
    add({maximum.causal ? 1.0 : 0.0, static_cast<double>(family_.summary.branch_count)});
    if (!eos_.surface_chemical_potential()) add_gap("the EoS has no baryon density", kind::no_density);
    const std::vector<Star> stars = stars_at(options_.masses);
    for (std::size_t index = 0; index < stars.size(); ++index) {
      if (!stars[index].stable) add_gap(family_.missing(options_.masses[index]).what(), kind::no_star);
      add(stars[index], always_at_mass());
    }
    if (options_.kepler) add_kepler_limit();
    const auto is_finite = [](double value) { return std::isfinite(value); };
    if (member_.gaps.empty() && !std::ranges::all_of(member_.summary, is_finite))
      throw NoSolution("the solver gave a value that is not finite", {kind::not_finite});
    add(maximum, others_than(options_.also, always_at_maximum()));
    for (const Star& star : stars) add(star, others_than(options_.also, always_at_mass()));
  }

  void add_matter() {
    if (options_.densities.empty()) return;
    const double lowest = eos_.surface().density;
    const double highest = eos_.highest().density;
    for (const double density : options_.densities) {
      if (density >= lowest && density <= highest) {
        const State state = eos_.at_density(density);
        add({state.pressure, state.sound_speed_squared});
      } else {
        add({not_a_number, not_a_number});
      }
    }
  }

  void add_kepler_limit() {
    try {
      const RotatingSequence sequence = solve_rotating_sequence(
          eos_, RotatingFamily::kepler, 0,
          {.points = kepler_sequence_points, .tolerance = std::max(options_.tolerance, 1e-10), .threads = 1});
      keep_warnings(sequence.diagnostics);
      add({sequence.heaviest.mass_msun, sequence.heaviest.radius_km, sequence.heaviest.frequency_hz});
    } catch (const NoSolution& error) {
      add_gap(std::string("at the Kepler limit, ") + error.what(), kind::no_star);
      add({not_a_number, not_a_number, not_a_number});
    }
  }

  void add_own_masses(std::span<const double> masses) {
    for (const double mass : masses) {
      if (mass <= 0) require_positive(mass, "the mass");
    }
    std::vector<Star> stars = stars_at(masses);
    for (std::size_t place = 0; place < masses.size(); ++place) {
      if (stars[place].stable) member_.mass_places.push_back(place);
    }
    std::erase_if(stars, [](const Star& star) { return !star.stable; });
    member_.at_masses = observed(std::move(stars));
  }

  const Barotrope& eos_;
  const EnsembleOptions& options_;
  Member& member_;
  FamilyData family_;
};

void fail_member(Member& member, const char* cause, Details details) {
  member.summary.clear();
  member.gaps = {{Severity::error,
                  {},
                  cause,
                  std::move(details.kind),
                  std::move(details.option),
                  std::move(details.values)}};
}

}  // namespace

std::vector<SummaryColumn> summary_columns(const EnsembleOptions& options) {
  std::vector<SummaryColumn> columns{{"max_mass_msun"}, {"max_mass_is_table_end", ValueType::flag}};
  const auto add = [&columns](const Observables& wanted, const std::string& place) {
    for (const Observable* const observable : wanted)
      columns.push_back({observable->key(place), observable->type});
  };
  add(always_at_maximum(), "at_max");
  columns.insert(columns.end(), {{"causal", ValueType::flag}, {"branch_count", ValueType::count}});
  for (const double mass : options.masses) add(always_at_mass(), number_in_key(mass));
  if (options.kepler) {
    columns.insert(columns.end(),
                   {{"kepler_max_mass_msun"}, {"kepler_radius_at_max_km"}, {"kepler_frequency_at_max_hz"}});
  }
  add(others_than(options.also, always_at_maximum()), "at_max");
  for (const double mass : options.masses)
    add(others_than(options.also, always_at_mass()), number_in_key(mass));
  if (options.causal_limit) columns.push_back({"max_causal_mass_msun"});
  for (const double density : options.densities) {
    const std::string place = number_in_key(density);
    columns.push_back({fmt::format("pressure_{}{}", place, measure::pressure.key_suffix)});
    columns.push_back({fmt::format("sound_speed_squared_{}{}", place, measure::speed_squared.key_suffix)});
  }
  return columns;
}

Member solve_member(const std::function<Barotrope()>& make, const EnsembleOptions& options,
                    std::span<const double> masses) {
  Member member;
  try {
    const Barotrope eos = make();
    MemberSolver(eos, options, member).solve(masses);
  } catch (const Error& error) {
    fail_member(member, error.what(), error.details());
  } catch (const std::bad_alloc&) {
    throw;
  } catch (const std::exception& error) {
    fail_member(member, error.what(), {});
  }
  return member;
}

void check_ensemble_options(const EnsembleOptions& options) {
  check_options({options.tolerance, 1});
  require_within(options.points, options.has_exact_points ? 10 : 0, limits::sequence_points,
                 "the number of points");
  for (const double mass : options.masses) require_positive(mass, "the mass");
  for (const double density : options.densities) {
    require_positive(density, "the density");
    if (std::ranges::count(options.densities, density) > 1)
      throw InputError(fmt::format("the density {} fm^-3 is asked for twice", density));
  }
}

std::vector<Member> solve_ensemble(const EnsembleSource& source, const EnsembleOptions& options, int threads,
                                   const ProgressCallback& progress) {
  check_ensemble_options(options);
  check_options({options.tolerance, threads});
  std::vector<Member> members(source.size);
  const std::size_t round = (options.kepler ? 2 : 128) * static_cast<std::size_t>(thread_count(threads));
  for (std::size_t first = 0; first < members.size(); first += round) {
    const std::size_t count = std::min(round, members.size() - first);
    parallel_for(count, threads, [&](std::size_t place) {
      const std::size_t row = first + place;
      members[row] = solve_member([&] { return source.make(row); }, options,
                                  source.masses ? source.masses(row) : std::span<const double>());
    });
    if (progress) progress(first + count, members.size());
  }
  return members;
}

}  // namespace eostar
