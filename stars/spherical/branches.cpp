#include "spherical/branches.hpp"

#include "cold/barotrope_data.hpp"
#include "cold/plausibility.hpp"
#include "models/registry.hpp"
#include "spherical/mass_cell.hpp"
#include "spherical/scan_centres.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace eostar {
namespace {

/// In km and Msun. A white dwarf of catalysed matter stays below that mass.
constexpr double swollen_radius = 40;
constexpr double heaviest_white_dwarf = 1.1;

std::string_view swelling_cause(const BarotropeData& eos) {
  return eos.has_reported(kind::core_potential)
             ? "the bridge from the crust to a core whose mu is off swells them"
             : "the matter is hot, or its units or its first rows are wrong";
}

/// What the matter alone does not show: a core of the right density that is too soft, or a swollen envelope.
std::string unlike_neutron_star(std::span<const Branch> branches, const BarotropeData& eos) {
  const auto fault = [](std::string_view which, const Star& star, std::string_view cause) {
    return fmt::format("the stars are nothing like neutron stars: {} has {:.3g} Msun and {:.4g} km; {}",
                       which, star.mass_msun, star.radius_km, cause);
  };
  const Star& heaviest = heaviest_branch(branches).heaviest;
  const bool is_last = heaviest_branch(branches).ends_with_table;
  const bool is_tiny = heaviest.mass_msun < 0.3 && !is_last;
  if (is_tiny || heaviest.radius_km >= (is_last ? 100 : swollen_radius)) {
    return fault("the heaviest", heaviest,
                 is_white_dwarf(heaviest)
                     ? "it is a white dwarf, since the core is too soft to make a stable star"
                 : is_tiny ? "the core is too soft to hold more"
                           : swelling_cause(eos));
  }
  // A summary gives the least dense star of a mass, so a lighter branch of giants would take the place of
  // the neutron stars.
  for (const Branch& branch : branches) {
    const Star& top = branch.heaviest;
    if (!branch.ends_with_table && top.radius_km >= swollen_radius &&
        top.mass_msun > (is_white_dwarf(top) ? heaviest_white_dwarf : 0.3))
      return fault("the heaviest of one stable branch", top, swelling_cause(eos));
  }
  return {};
}

/// Whether the matter's own warning says enough. Only that of a missing core names white dwarfs.
bool is_explained(const BarotropeData& eos, const Star& heaviest) {
  return is_white_dwarf(heaviest) ? eos.has_reported(kind::no_core)
                                  : find_implausible(eos.provenance.diagnostics) != nullptr;
}

}  // namespace

std::vector<Branch> numbered_branches(const Survey& survey) {
  const double end = survey.solver().eos().data().curve.end();
  std::vector<Branch> branches;
  for (const Stretch& stretch : survey.stretches()) {
    if (stretch.branch)
      branches.push_back(
          {survey.label(stretch.first), survey.label(stretch.last), stretch.last.mu_excess == end});
  }
  return branches;
}

const Branch& heaviest_branch(std::span<const Branch> branches) {
  return *std::ranges::max_element(branches, {}, [](const Branch& own) { return own.heaviest.mass_msun; });
}

std::optional<Sample> causal_limit_star(const Survey& survey) {
  const auto onset = survey.solver().eos().data().acausal_mu_excess;
  const auto reaches = [&onset](const Stretch& own) { return own.branch && own.last.mu_excess > *onset; };
  if (!onset || std::ranges::none_of(survey.stretches(), reaches)) return std::nullopt;
  const double first = survey.samples().front().mu_excess;
  const double centre = std::max(
      *onset, survey.lacks_light_stars() ? usual_first_centre(survey.solver().eos().data().curve) : first);
  if (survey.interpolant_tolerance() > 0 && centre >= first) {
    const std::vector<Sample>& samples = survey.samples();
    const auto above = std::upper_bound(samples.begin(), samples.end(), Sample{centre}, by_mu_excess);
    const MassCell cell(survey.solver(), samples, static_cast<std::size_t>(above - samples.begin()) - 1,
                        false);
    if (auto sample = cell.at_centre(centre, survey.interpolant_tolerance())) return sample;
  }
  return survey.solver().solve({&centre, 1}, Precise::mass_and_radius).front();
}

std::vector<Diagnostic> branch_diagnostics(const Survey& survey, std::span<const Branch> branches,
                                           const std::optional<Sample>& causal_limit) {
  const BarotropeData& eos = survey.solver().eos().data();
  std::vector<Diagnostic> diagnostics;
  const auto warn = [&](const char* cause, std::string message) {
    diagnostics.push_back({Severity::warning, {eos.provenance.source}, std::move(message), cause});
  };
  if (branches.empty()) {
    warn(kind::no_stars, "this EoS has no stable star");
    return diagnostics;
  }
  if (const std::string fault = unlike_neutron_star(branches, eos);
      !fault.empty() && !is_explained(eos, heaviest_branch(branches).heaviest)) {
    warn(kind::implausible, fault);
    refuse_if_strict(eos, diagnostics);
  }
  const Branch& last = branches.back();
  if (causal_limit) {
    warn(kind::acausal,
         fmt::format("the EoS is acausal from {}, which a star of {:.3f} Msun reaches, below the maximum "
                     "mass of {:.3f} Msun; nothing is cut",
                     eos.describe(eos.curve.at(*eos.acausal_mu_excess)), causal_limit->star.mass_msun,
                     last.heaviest.mass_msun));
    if (is_published_model(eos)) diagnostics.back().severity = Severity::note;
  }
  if (last.ends_with_table) {
    warn(kind::table_end, fmt::format("the table ends at {}, before the mass turns over; {:.4g} Msun is the "
                                      "last star, not a true maximum",
                                      eos.describe(eos.curve.at(eos.curve.end())), last.heaviest.mass_msun));
  }
  return diagnostics;
}

}  // namespace eostar
