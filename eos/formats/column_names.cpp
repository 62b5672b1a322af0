#include "formats/column_names.hpp"

#include <eostar/constants.hpp>
#include "base/strings.hpp"

#include <algorithm>
#include <array>

namespace eostar {
namespace {

using namespace constants;

/// Lower case, letters and digits only, with Greek letters and superscripts spelled out.
std::string squeeze(std::string_view text) {
  std::string result(text);
  for (const auto& [from, to] : {std::pair{"\xce\xb5", "epsilon"},
                                 {"\xcf\xb5", "epsilon"},
                                 {"\xcf\x81", "rho"},
                                 {"\xc2\xb2", "2"},
                                 {"\xc2\xb3", "3"},
                                 {"\xb2", "2"},
                                 {"\xb3", "3"}}) {
    result = replace_all(result, from, to);
  }
  result = lower_case(result);
  std::erase_if(result, [](char letter) { return !is_digit(letter) && (letter < 'a' || letter > 'z'); });
  return result;
}

bool is_one_of(std::string_view word, std::string_view words) {
  const auto parts = split(words, ' ');
  return std::find(parts.begin(), parts.end(), word) != parts.end();
}

ColumnRole role_of(std::string_view name) {
  const std::string word = squeeze(name);
  if (is_one_of(word, "p pr pres press pressure pressurec2 pc2 ptot totalpressure"))
    return ColumnRole::pressure;
  if (is_one_of(word,
                "e en eps epsilon varepsilon ed eden edens ener energy energydensity energydens etot "
                "totalenergydensity massenergydensity energydensityc2 ec2")) {
    // "E/A" and "E/N" are energies per baryon.
    return contains(name, "/") && !word.ends_with("c2") ? ColumnRole::other : ColumnRole::energy_density;
  }
  if (is_one_of(word, "n nb nbar nbaryon baryondensity numberdensity baryonnumberdensity")) {
    return ColumnRole::number_density;
  }
  if (is_one_of(word, "rho0 restmassdensity baryonmassdensity")) return ColumnRole::rest_mass_density;
  return is_one_of(word, "rho rhob density dens massdensity") ? ColumnRole::some_density : ColumnRole::other;
}

/// Reads "pressure_mev_fm3" and "p/MeVfm-3" as a name and a unit.
ColumnLabel label_from_word(std::string_view word) {
  for (auto cut = word.find_first_of("_/"); cut != std::string_view::npos;
       cut = word.find_first_of("_/", cut + 1)) {
    const ColumnRole role = role_of(word.substr(0, cut));
    const auto unit = word.substr(cut + 1);
    if (role != ColumnRole::other && (parse_unit(unit) || system_unit(unit, role))) {
      return {role, std::string(word.substr(0, cut)), std::string(unit)};
    }
  }
  return {role_of(word), std::string(word)};
}

/// Cuts at separators outside brackets; a bracket also starts a new word.
std::vector<std::string> header_words(std::string_view line, std::string_view separators) {
  std::vector<std::string> words(1);
  int depth = 0;
  for (const char letter : line) {
    const bool opens = letter == '[' || letter == '(';
    if (depth == 0 && (opens || contains(separators, {&letter, 1}))) words.emplace_back();
    if (letter != '"' && (depth > 0 || !contains(separators, {&letter, 1}))) words.back() += letter;
    if (opens) ++depth;
    if ((letter == ']' || letter == ')') && depth > 0 && --depth == 0) words.emplace_back();
  }
  for (auto& word : words) word = std::string(trim(word));
  std::erase(words, "");
  return words;
}

/// The line without its comment mark and any title that ends in a colon.
std::string_view header_body(std::string_view line) {
  line = trim(line.substr(std::min(line.find_first_not_of("#!%/ \t"), line.size())));
  const auto colon = line.rfind(": ");
  return colon == std::string_view::npos ? line : line.substr(colon + 1);
}

}  // namespace

std::vector<ColumnLabel> parse_labels(std::string_view line) {
  const std::string body =
      replace_all(replace_all(replace_all(header_body(line), "nergy density", "nergy_density"),
                              "nergy Density", "nergy_density"),
                  "\xc2\xa0", " ");
  const bool listed = header_words(body, ",;|").size() > header_words(body, "").size();
  std::vector<ColumnLabel> labels;
  for (const auto& word : header_words(body, listed ? ",;|" : " \t")) {
    const bool bracketed = word.front() == '[' || word.front() == '(';
    const auto inside = trim(std::string_view(word).substr(1, word.size() - 2));
    if (!bracketed || labels.empty() || !labels.back().unit.empty()) {
      const bool trailing_remark = bracketed && !labels.empty() && labels.back().role != ColumnRole::other;
      if (!trailing_remark) labels.push_back(label_from_word(word));
    } else {
      labels.back().unit = inside;
    }
  }
  return labels;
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
      Entry{"gcm3 gcc grcm3", {1 / mev_fm3_g_cm3}},
      Entry{"kgm3", {1e-3 / mev_fm3_g_cm3}},
      Entry{"dyncm2 dynecm2 dynescm2 ergcm3 ergscm3 ba barye", {1 / mev_fm3_dyn_cm2}},
      Entry{"pa pascal jm3 nm2", {1 / mev_fm3_pascal}},
      Entry{"m2 1m2", {1 / mev_fm3_per_m2}},
      Entry{"km2 1km2", {1e-6 / mev_fm3_per_m2}},
      Entry{"cm2 1cm2", {1e4 / mev_fm3_per_m2}},
      Entry{"msun2 1msun2", {1 / mev_fm3_geometric}},
      Entry{"fm3 1fm3", {1, true}},
      Entry{"cm3 1cm3", {1e-39, true}},
      Entry{"m3 1m3", {1e-45, true}},
  };
  const std::string word = squeeze(text);
  for (const auto& entry : entries) {
    if (is_one_of(word, entry.spellings)) return entry.unit;
  }
  return std::nullopt;
}

std::optional<Unit> system_unit(std::string_view system, ColumnRole role) {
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
    if (role == ColumnRole::pressure) return parse_unit(entry.pressure);
    if (role == ColumnRole::number_density) return parse_unit(entry.number_density);
    return parse_unit(entry.names == "si" && role != ColumnRole::energy_density ? "kgm3"
                                                                                : entry.energy_density);
  }
  return std::nullopt;
}

}  // namespace eostar
