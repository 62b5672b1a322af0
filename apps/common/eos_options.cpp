#include "common/eos_options.hpp"

#include "base/parameters.hpp"

#include <fmt/core.h>

namespace eostar::app {
namespace {

Transition parse_transition(const std::string& text) {
  const Parameters given(text, {"p", "jump", "cs2"}, "--transition");
  return {given.get("p"), given.get("jump"), given.get("cs2", Transition().sound_speed_squared)};
}

}  // namespace

void EosOptions::declare(const Arguments& arguments) {
  arguments.positional("EOS",
                       "A table (a folder, an archive or a file), or a\n"
                       "model from 'eostar list', such as sly or bag:B=60",
                       source_);
  const Arguments section = arguments.section("Equation of state");
  section.custom({"--transition", "p=P,jump=E,cs2=C",
                  "At pressure P, a jump of E in energy density (both\n"
                  "MeV/fm^3), then sound speed squared C (c^2, default 1)"},
                 [this](const std::string& text) { options_.transition = parse_transition(text); });
  section.flag("--envelope", "Continue a table to zero pressure", options_.envelope);
  section.flag("--strict", "Refuse a table that needs a repair", options_.strict);
  section.text({"--columns", "NAMES", "The columns of a plain table, such as nb,e,p"}, options_.columns);
  section.text({"--units", "UNITS", "The units of a plain table, such as nuclear or cgs"}, options_.units);
  section.number({"--mass-per-baryon", "MEV", "m_b in the baryon mass m_b N (default 931.494 MeV)"},
                 options_.mass_per_baryon);
}

Barotrope EosOptions::load(Result& result) const {
  Barotrope eos = load_barotrope(source_, options_);
  result.describe(eos);
  return eos;
}

std::string EosOptions::title(const Barotrope& eos) const {
  const std::string& name = eos.provenance().name;
  if (!options_.transition) return name;
  return fmt::format("{} with a transition at p = {} MeV/fm^3", name, options_.transition->pressure);
}

}  // namespace eostar::app
