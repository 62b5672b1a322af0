// The table of an EoS's options.
#include <eostar/options.hpp>

#include "base/diagnostic_kinds.hpp"
#include "base/numbers.hpp"
#include "base/option_errors.hpp"
#include "base/parameters.hpp"
#include "base/strings.hpp"
#include "io/fields.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace eostar {
namespace {

template <class Options, class Value>
auto& member_of(Options& options, Value LoadOptions::*member) {
  return options.*member;
}

template <class Options, class Value>
auto& member_of(Options& options, Value JoinOptions::*member) {
  return options.join.*member;
}

/// Ties an option to its member, given how a value is read and written.
template <class Member, class Parse, class Format>
EosOption bound(EosOption option, Member member, Parse parse, Format format) {
  option.read = [=](LoadOptions& options, std::string_view text) {
    member_of(options, member) = parse(text);
  };
  option.write = [=](const LoadOptions& options) {
    static const LoadOptions defaults;
    const auto& value = member_of(options, member);
    return value == member_of(defaults, member) ? std::string() : std::string(format(value));
  };
  return option;
}

template <class Member>
EosOption flag_entry(EosOption option, Member member) {
  option.type = OptionType::flag;
  return bound(
      std::move(option), member, [](std::string_view text) { return text == "true"; },
      [](bool) { return "true"; });
}

template <class Member>
EosOption number_entry(EosOption option, Measure unit, Member member) {
  option.type = OptionType::number;
  option.measure = unit;
  const auto parse = [name = option.name, unit](std::string_view text) {
    return unit.dimension ? value_argument(text, *unit.dimension, spell_option(name))
                          : number_argument(text, spell_option(name));
  };
  return bound(std::move(option), member, parse,
               [](std::optional<double> value) { return fmt::format("{}", *value); });
}

template <class Member>
EosOption text_entry(EosOption option, Member member) {
  return bound(std::move(option), member, std::identity(), std::identity());
}

/// The words are in the order of the enumerators.
template <class Choice, class Owner>
EosOption choice_entry(EosOption option, const std::vector<std::string>& words, Choice Owner::*member) {
  const auto parse = [name = option.name, words](std::string_view text) {
    const auto found = std::find(words.begin(), words.end(), text);
    if (found != words.end()) return static_cast<Choice>(found - words.begin());
    throw option_error(name, fmt::format(" must be {} or {}, not {}", join({words.begin(), words.end() - 1}),
                                         words.back(), excerpt(text)));
  };
  return bound(std::move(option), member, parse,
               [words](Choice choice) { return words.at(static_cast<std::size_t>(choice)); });
}

EosOption transition_entry(EosOption option) {
  static const std::vector<Parameter> parts{
      {"p", measure::pressure, "The pressure of the transition"},
      {"jump", measure::energy_density, "The jump in the energy density"},
      {"cs2", measure::speed_squared, "The sound speed squared above it", true,
       Transition().sound_speed_squared}};
  option.type = OptionType::numbers;
  option.parts = parts;
  const auto parse = [](std::string_view text) {
    const Parameters given(text, {&parts, 1}, spell_option("transition"));
    return Transition{given.get("p"), given.get("jump"), given.get("cs2")};
  };
  return bound(std::move(option), &LoadOptions::transition, parse,
               [](const std::optional<Transition>& value) {
                 return fmt::format("p={},jump={},cs2={}", value->pressure, value->energy_density_jump,
                                    value->sound_speed_squared);
               });
}

std::vector<EosOption> declare_options() {
  using Role = OptionRole;
  return {
      transition_entry({"transition", "p=P,jump=E,cs2=C",
                        "At pressure P, a jump of E in energy density (both MeV/fm^3), then sound speed "
                        "squared C (c^2, default 1)",
                        Role::step}),
      flag_entry({"envelope", "", "Continue a table to zero pressure", Role::envelope},
                 &LoadOptions::envelope),
      flag_entry({"strict", "", "Refuse a table that needs a repair, and matter that makes no neutron stars",
                  Role::convention},
                 &LoadOptions::strict),
      text_entry(
          {"columns", "NAMES",
           "The columns of a plain table, such as nb,e,p (default: its header, or inferred)", Role::reading},
          &LoadOptions::columns),
      text_entry({"units", "UNITS", "The units of a plain table, such as nuclear or cgs", Role::reading},
                 &LoadOptions::units),
      number_entry({"mass_per_baryon", "MEV",
                    "m_b in the baryon mass m_b N (default 931.494 MeV; an export picks what its code needs)",
                    Role::convention},
                   measure::energy, &LoadOptions::mass_per_baryon),
      choice_entry({"surface", "KIND", "bare for self-bound matter, crust for any other, or auto (default)",
                    Role::reading},
                   {"auto", "bare", "crust"}, &LoadOptions::surface),
      number_entry({"density_scale", "FACTOR", "Multiply a table's n_b by this; e(p) stays", Role::step},
                   measure::pure, &LoadOptions::density_scale),
      text_entry({"crust", "CRUST", "Join the crust of a model, such as sly, or of a table", Role::crust,
                  OptionType::source},
                 &LoadOptions::crust),
      choice_entry({"method", "METHOD", "auto (default), crossing or bridge", Role::joint},
                   {"auto", "crossing", "bridge"}, &JoinOptions::method),
      number_entry({"crust_below", "NB",
                    "Replace the EoS below this density in fm^-3 (default 0.08 if it has a crust of its own)",
                    Role::joint},
                   measure::density, &JoinOptions::crust_below),
      number_entry({"crust_end", "NB", "The lower end of the bridge, in fm^-3", Role::joint},
                   measure::density, &JoinOptions::crust_end),
      number_entry({"core_start", "NB", "The upper end of the bridge, in fm^-3", Role::joint},
                   measure::density, &JoinOptions::core_start),
      text_entry({"crust_columns", "NAMES", "The columns of a crust in a plain table", Role::joint},
                 &LoadOptions::crust_columns),
      text_entry({"crust_units", "UNITS", "The units of a crust in a plain table", Role::joint},
                 &LoadOptions::crust_units),
  };
}

bool has_role(std::initializer_list<OptionRole> roles, OptionRole role) {
  return std::ranges::find(roles, role) != roles.end();
}

}  // namespace

std::span<const EosOption> eos_options() {
  static const std::vector<EosOption> all = declare_options();
  return all;
}

const EosOption* find_eos_option(std::string_view name) {
  const auto found = std::ranges::find(eos_options(), name, &EosOption::name);
  return found == eos_options().end() ? nullptr : &*found;
}

bool sets_any(const LoadOptions& options, std::initializer_list<OptionRole> roles) {
  return (options.loaded_crust && has_role(roles, OptionRole::crust)) ||
         std::ranges::any_of(eos_options(), [&](const EosOption& option) {
           return has_role(roles, option.role) && !option.write(options).empty();
         });
}

LoadOptions without(const LoadOptions& options, std::initializer_list<OptionRole> roles) {
  LoadOptions kept;
  for (const EosOption& option : eos_options()) {
    if (const std::string text = option.write(options); !text.empty() && !has_role(roles, option.role))
      option.read(kept, text);
  }
  if (!has_role(roles, OptionRole::crust)) kept.loaded_crust = options.loaded_crust;
  return kept;
}

void check_load_options(const LoadOptions& options) {
  require_within(options.mass_per_baryon, 800, 1100, "the mass per baryon in MeV", "mass_per_baryon");
  require_within(options.density_scale, 0.5, 2, "the scale of the density", "density_scale");
  if (const auto& transition = options.transition) {
    require_within(transition->energy_density_jump, 0, 1e9, "the transition's jump in MeV/fm^3",
                   "transition");
    require_within(transition->sound_speed_squared, 0.01, 10, "the transition's cs2", "transition");
  }
  if (!options.joins_crust() && sets_any(options, {OptionRole::joint}))
    throw InputError({}, "the options for a crust need " + spell_option("crust"), {kind::option, "crust"});
  if (options.loaded_crust && !(options.crust_columns.empty() && options.crust_units.empty()))
    throw option_error("crust_columns", fmt::format(" and {} apply only to a crust that is read from a file",
                                                    spell_option("crust_units")));
}

}  // namespace eostar
