#include "batch/rows.hpp"

#include <eostar/options.hpp>
#include "base/strings.hpp"
#include "io/bytes.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

namespace eostar::app {
namespace {

/// Those of every curve, and then the others among `also`.
Observables curve_observables(const Observables& also) {
  static const Observables always = find_observables(std::vector<std::string>{
      "mass_msun", "radius_km", "lambda", "inertia_1e45_g_cm2", "central_pressure_mev_fm3", "branch"});
  Observables all = always;
  std::ranges::copy_if(also, std::back_inserter(all),
                       [](const Observable* own) { return std::ranges::find(always, own) == always.end(); });
  return all;
}

std::vector<double> curve_values(const ObservedStars& curve, const Observables& also) {
  std::vector<double> values;
  for (const Observable* const observable : curve_observables(also)) {
    const auto column = static_cast<std::size_t>(std::ranges::find(also, observable) - also.begin());
    for (std::size_t row = 0; row < curve.stars.size(); ++row) {
      const double value = observable->is_optional() ? curve.values[row * also.size() + column]
                                                     : observable->stored(curve.stars[row]);
      values.push_back(observable->type == ValueType::count && std::isnan(value) ? -1 : value);
    }
  }
  return values;
}

/// NMMA interpolates in the mass, so that must rise.
std::string macro_text(const std::vector<Star>& stars, bool has_pressure) {
  std::string text;
  for (const Star& star : stars) {
    text += fmt::format("{} {} {}", star.radius_km, star.mass_msun, star.lambda);
    text += has_pressure ? fmt::format(" {}\n", star.central_pressure_mev_fm3) : "\n";
  }
  return text;
}

/// A row names its source itself, so only a line makes the place worth giving.
std::string joined_messages(const std::vector<Diagnostic>& diagnostics, bool gives_lines) {
  std::vector<std::string> texts;
  texts.reserve(diagnostics.size());
  for (const Diagnostic& own : diagnostics)
    texts.push_back(gives_lines && own.location.line > 0 ? own.text() : own.message);
  return join(texts, " | ");
}

Barotrope load_item(const BatchItem& item, LoadOptions options) {
  if (!item.fault.empty()) throw InputError(item.fault);
  if (!item.transition.empty()) find_eos_option("transition")->read(options, item.transition);
  return load_barotrope(item.source, options);
}

}  // namespace

std::uint64_t BatchPlan::fingerprint() const {
  std::vector<std::string> parts{
      EOSTAR_VERSION,
      pack(item_of(load.crust)),
      pack(stars.masses),
      pack(stars.densities),
      pack(stars.tolerance),
      pack(stars.points),
      fmt::to_string(fmt::join(std::array{curves, macro, macro_pressure, hdf5}, " "))};
  for (const EosOption& option : eos_options()) parts.push_back(option.write(load));
  for (const SummaryColumn& column : summary_columns(stars)) parts.push_back(column.key);
  return checksum(pack(parts) + pack(curve_keys(*this)));
}

std::vector<std::string> curve_keys(const BatchPlan& plan) {
  std::vector<std::string> keys;
  if (!plan.curves) return keys;
  for (const Observable* const observable : curve_observables(plan.stars.also))
    keys.push_back(observable->key());
  return keys;
}

BatchRow solve_row(const BatchItem& item, const BatchPlan& plan) {
  Member member = solve_member([&] { return load_item(item, plan.load); }, plan.stars);
  const bool is_failed = member.summary.empty();
  if (plan.load.transition && !item.transition.empty())
    member.warnings.push_back(
        {Severity::warning, {}, "the row's own transition replaces that of --transition"});
  return {
      .status = is_failed ? RowStatus::failed : (member.gaps.empty() ? RowStatus::ok : RowStatus::partial),
      .name = item.name.empty() && member.name != item.source ? member.name : item.name,
      .source = item.transition.empty() ? item.source : item.source + " --transition " + item.transition,
      .cause = joined_messages(member.gaps, false),
      .warnings = joined_messages(member.warnings, true),
      .values = std::move(member.summary),
      .curves =
          plan.curves && !is_failed ? curve_values(member.curve, plan.stars.also) : std::vector<double>(),
      .macro = macro_text(member.rising_masses, plan.macro_pressure)};
}

}  // namespace eostar::app
