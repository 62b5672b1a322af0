#include "base/units.hpp"

#include "base/strings.hpp"
#include "io/fields.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

namespace eostar {
namespace {

using namespace constants;

/// In fm^-3: the customary n_0.
constexpr double customary_n0 = 0.16;

/// To Msun.
std::optional<double> mass_factor(std::string_view unit) {
  const std::string word = squeeze(unit);
  if (is_one_of(word, "msun msol solar geometric geom geo")) return 1;
  if (is_one_of(word, "kg si")) return 1 / solar_mass_kg;
  if (is_one_of(word, "g cgs")) return 1e-3 / solar_mass_kg;
  if (word == "km") return 1 / geometric_length_km;
  return std::nullopt;
}

std::optional<double> density_factor(std::string_view text, Dimension dimension, double mass_per_baryon) {
  const bool counts = dimension == Dimension::number_density;
  auto unit = parse_unit(text);
  if (!unit)
    unit = system_unit(text, counts && squeeze(text) != "nuclear" ? Dimension::mass_density : dimension);
  if (!unit || (unit->counts && !counts)) return std::nullopt;
  // An energy density here is more likely a slip than a rest-mass density.
  if (counts && !unit->counts && is_one_of(squeeze(text), "mevfm3 gevfm3 fm4 1fm4 mev4 ergcm3 jm3 dyncm2 pa"))
    return std::nullopt;
  return unit->counts == counts ? unit->factor : unit->factor / mass_per_baryon;
}

/// With "^14" and "^-3" for raised digits.
std::string with_plain_powers(std::string_view text) {
  static constexpr std::array<std::string_view, 11> raised{"\u2070", "\u00b9", "\u00b2", "\u00b3",
                                                           "\u2074", "\u2075", "\u2076", "\u2077",
                                                           "\u2078", "\u2079", "\u207b"};
  std::string plain;
  for (bool is_raised = false; !text.empty();) {
    const auto* const found =
        text[0] > 0 && text[0] <= '~'
            ? raised.end()
            : std::ranges::find_if(raised, [text](std::string_view sign) { return text.starts_with(sign); });
    if (!std::exchange(is_raised, found != raised.end()) && is_raised) plain += '^';
    plain += is_raised ? "0123456789-"[found - raised.begin()] : text[0];
    text.remove_prefix(is_raised ? found->size() : 1);
  }
  return plain;
}

/// The number and the rest of "1e12 g/cm^3" or "10^{12} g/cm^3". An underscore may stand for the blank.
std::optional<std::pair<double, std::string_view>> leading_multiple(std::string_view unit) {
  const std::size_t blank = unit.find_first_of(" _");
  if (blank == std::string_view::npos || !is_digit(unit.front())) return std::nullopt;
  std::string number(unit.substr(0, blank));
  std::erase_if(number, [](char letter) { return letter == '{' || letter == '}'; });
  for (const std::string_view power : {"10^", "10**"}) {
    if (number.starts_with(power)) number.replace(0, power.size(), "1e");
  }
  const auto value = parse_number(number);
  if (!value || !(*value > 0) || !std::isfinite(*value)) return std::nullopt;
  return std::pair{*value, unit.substr(blank + 1)};
}

std::string_view usual_units(Dimension dimension) {
  switch (dimension) {
    case Dimension::mass: return "Msun, g, kg or km";
    case Dimension::number_density: return "fm^-3, cm^-3, or for the rest-mass density g/cm^3 or geometric";
    case Dimension::pressure: return "MeV/fm^3, dyn/cm^2, Pa, km^-2 or geometric";
    default: return "MeV/fm^3, g/cm^3, MeV^4, km^-2 or geometric";
  }
}

}  // namespace

std::string squeeze(std::string_view text) {
  std::string result(text);
  const bool is_ascii = std::ranges::all_of(text, [](unsigned char letter) { return letter <= '~'; });
  for (const auto& [from, to] : {std::pair{"\xce\xb5", "epsilon"},
                                 {"\xcf\xb5", "epsilon"},
                                 {"\xcf\x81", "rho"},
                                 {"\xce\xbc", "mu"},
                                 {"\xe2\x81\xb4", "4"},
                                 {"\xc2\xb2", "2"},
                                 {"\xc2\xb3", "3"},
                                 {"\xb2", "2"},
                                 {"\xb3", "3"}}) {
    if (!is_ascii) result = replace_all(result, from, to);
  }
  result = lower_case(result);
  std::erase_if(result, [](char letter) { return !is_digit(letter) && (letter < 'a' || letter > 'z'); });
  return result;
}

bool is_one_of(std::string_view word, std::string_view words) {
  if (word.empty()) return words.empty();
  for (auto at = words.find(word); at != std::string_view::npos; at = words.find(word, at + 1)) {
    const std::size_t end = at + word.size();
    if ((at == 0 || words[at - 1] == ' ') && (end == words.size() || words[end] == ' '))
      return !contains(word, " ");
  }
  return false;
}

std::optional<Unit> parse_unit(std::string_view text) {
  struct Entry {
    std::string_view spellings;
    Unit unit;
  };
  static constexpr std::array entries{
      Entry{"mevfm3", {1}},
      Entry{"gevfm3", {1e3}},
      Entry{"fm4 1fm4", {hbar_c_mev_fm}},
      Entry{"mev4", {1 / (hbar_c_mev_fm * hbar_c_mev_fm * hbar_c_mev_fm)}},
      Entry{"gev4", {1e12 / (hbar_c_mev_fm * hbar_c_mev_fm * hbar_c_mev_fm)}},
      Entry{"msunkm3 msolkm3 modotkm3 solmasskm3", {solar_mass_kg * 1e-12 / mev_fm3_g_cm3}},
      Entry{"gcm3 gcc grcm3 gmcm3 gmcc", {1 / mev_fm3_g_cm3}},
      Entry{"kgm3", {1e-3 / mev_fm3_g_cm3}},
      Entry{"dyncm2 dynecm2 dynescm2 ergcm3 ergscm3 ba barye", {1 / mev_fm3_dyn_cm2}},
      Entry{"pa pascal jm3 nm2", {1 / mev_fm3_pascal}},
      Entry{"m2 1m2", {1 / mev_fm3_per_m2}},
      Entry{"km2 1km2", {1e-6 / mev_fm3_per_m2}},
      Entry{"cm2 1cm2", {1e4 / mev_fm3_per_m2}},
      Entry{"msun2 1msun2", {1 / mev_fm3_geometric}},
      Entry{"fm3 1fm3", {1, true}},
      Entry{"n0 nsat", {customary_n0, true}},
      Entry{"cm3 1cm3", {1e-39, true}},
      Entry{"m3 1m3", {1e-45, true}},
  };
  // "erg/cm^3 = dyn/cm^2" names one unit twice.
  const std::string plain = with_plain_powers(text.substr(0, text.find('=')));
  const auto [multiple, rest] = leading_multiple(plain).value_or(std::pair{1.0, std::string_view(plain)});
  const std::string word = squeeze(rest);
  for (const auto& entry : entries) {
    if (is_one_of(word, entry.spellings)) return Unit{multiple * entry.unit.factor, entry.unit.counts};
  }
  return std::nullopt;
}

std::optional<Unit> system_unit(std::string_view system, Dimension dimension) {
  struct Entry {
    std::string_view names, pressure, energy_density, number_density;
  };
  static constexpr std::array entries{
      Entry{"nuclear", "mevfm3", "mevfm3", "fm3"},
      Entry{"cgs", "dyncm2", "gcm3", "cm3"},
      Entry{"si", "pa", "jm3", "m3"},
      Entry{"geometric geom geo", "msun2", "msun2", "fm3"},
      Entry{"km", "km2", "km2", "fm3"},
      Entry{"m", "m2", "m2", "fm3"},
      Entry{"cm", "cm2", "cm2", "fm3"},
  };
  for (const auto& entry : entries) {
    if (!is_one_of(squeeze(system), entry.names)) continue;
    if (dimension == Dimension::pressure) return parse_unit(entry.pressure);
    if (dimension == Dimension::number_density) return parse_unit(entry.number_density);
    return parse_unit(entry.names == "si" && dimension == Dimension::mass_density ? "kgm3"
                                                                                  : entry.energy_density);
  }
  return std::nullopt;
}

WrittenValue written_value(std::string_view text, std::string_view name) {
  text = trim(text);
  for (std::size_t size = std::min<std::size_t>(text.size(), 64); size > 0 && !parse_number(text); --size) {
    const auto number = parse_number(text.substr(0, size));
    const std::string_view unit = trim(text.substr(size));
    if (!number) continue;
    const bool is_word = unit.starts_with("1/") ||
                         (!unit.empty() && !squeeze(unit.substr(0, 1)).empty() && !is_digit(unit.front()));
    if (is_word && std::isfinite(*number)) return {*number, std::string(unit)};
    break;
  }
  return {number_argument(text, name)};
}

std::vector<WrittenValue> written_values(std::string_view text, std::string_view name) {
  std::vector<WrittenValue> values;
  for (const auto item : split(text, ',')) values.push_back(written_value(item, name));
  const auto is_bare = [](const WrittenValue& value) { return value.unit.empty(); };
  if (std::all_of(values.begin(), values.end() - 1, is_bare)) {
    for (WrittenValue& value : values) value.unit = values.back().unit;
  } else if (std::any_of(values.begin(), values.end(), is_bare)) {
    throw InputError(fmt::format("{} needs a unit after each value, or one after the last for all", name));
  }
  return values;
}

double in_own_units(const WrittenValue& value, Dimension dimension, std::string_view name,
                    double mass_per_baryon) {
  if (value.unit.empty()) return value.number;
  const auto factor = dimension == Dimension::mass ? mass_factor(value.unit)
                                                   : density_factor(value.unit, dimension, mass_per_baryon);
  if (factor) return value.number * *factor;
  throw InputError(fmt::format("{} must be a number, with no unit or one such as {}; {} is none of these",
                               name, usual_units(dimension), excerpt(value.unit)));
}

double in_own_units(const WrittenValue& value, const Measure& measure, std::string_view name) {
  if (measure.dimension) return in_own_units(value, *measure.dimension, name);
  if (value.unit.empty()) return value.number;
  throw InputError(
      fmt::format("{} must be a number with no unit, but {} follows it", name, excerpt(value.unit)));
}

double value_argument(std::string_view text, Dimension dimension, std::string_view name) {
  return in_own_units(written_value(text, name), dimension, name);
}

}  // namespace eostar
