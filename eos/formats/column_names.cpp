#include "formats/column_names.hpp"

#include "base/strings.hpp"
#include "io/cells.hpp"
#include "io/headings.hpp"

#include <algorithm>
#include <array>

namespace eostar {
namespace {

struct RoleNames {
  ColumnRole role;
  std::string_view option;
  std::string_view letters;
};

constexpr auto role_names = std::to_array<RoleNames>(
    {{ColumnRole::pressure, "p", "p pr prs pres press pressure pressurec2 pc2 ptot ptotal totalpressure"},
     {ColumnRole::energy_density, "e",
      "e en eps epsilon varepsilon ed eden edens edensity ener energy energydensity energydens etot etotal "
      "totalenergydensity massenergydensity energydensityc2 ec2"},
     {ColumnRole::internal_energy_density, "internal_energy_density", "internalenergydensity"},
     {ColumnRole::specific_energy, "specific_energy", "specificenergy specificinternalenergy epsl"},
     {ColumnRole::energy_per_baryon, "energy_per_baryon",
      "energyperbaryon eperbaryon energypernucleon energyperparticle"},
     {ColumnRole::internal_energy_per_baryon, "internal_energy_per_baryon", "internalenergyperbaryon"},
     {ColumnRole::chemical_potential, "mu", "mu mub chemicalpotential baryonchemicalpotential"},
     {ColumnRole::number_density, "nb",
      "n nb nbar nbaryon baryondensity baryondens baryonicdensity numberdensity baryonnumberdensity"},
     {ColumnRole::rest_mass_density, "rho0", "rho0 restmassdensity baryonmassdensity baryonicmassdensity"},
     {ColumnRole::some_density, "rho", "rho rhob density dens massdensity"}});

constexpr auto logarithm_prefixes =
    std::to_array<std::pair<std::string_view, Logarithm>>({{"log10", Logarithm::decimal},
                                                           {"log", Logarithm::either},
                                                           {"lg", Logarithm::decimal},
                                                           {"ln", Logarithm::natural}});

ColumnRole role_of_letters(std::string_view letters) {
  for (const RoleNames& names : role_names) {
    if (is_one_of(letters, names.letters)) return names.role;
  }
  const bool is_unrelated =
      letters.starts_with("enthalpy") ||
      is_one_of(letters, "temp temperature entropy cs2 gamma ye yp mue radius mass lambda");
  return is_unrelated ? ColumnRole::unrelated : ColumnRole::other;
}

/// The label of a name without a unit.
ColumnLabel label_of_name(std::string_view name) {
  ColumnLabel label{.name = std::string(name)};
  const std::string letters = squeeze(name);
  if (const auto slash = name.find('/'); slash < name.size() - 1 && !letters.ends_with("c2")) {
    if (letters == "ev") label.role = ColumnRole::energy_density;
    if (is_one_of(letters, "ea eb en enb")) label.role = ColumnRole::energy_per_baryon;
    return label;
  }
  label.role = role_of_letters(letters);
  for (const auto& [prefix, logarithm] : logarithm_prefixes) {
    if (label.role != ColumnRole::other || !letters.starts_with(prefix)) continue;
    label.role = role_of_letters(std::string_view(letters).substr(prefix.size()));
    if (label.role != ColumnRole::other) label.logarithm = logarithm;
  }
  return label;
}

constexpr Vocabulary column_vocabulary{
    [](std::string_view text) { return label_of_name(text).role > ColumnRole::unrelated; },
    [](std::string_view text) { return text != "1" && is_column_unit(text); }};

/// "rho/1e14 [g/cm^3]" has a factor in its name, and "e/e0" a unit that eostar cannot know.
void take_scale_in_name(ColumnLabel& label) {
  const auto slash = label.name.find('/');
  if (label.role != ColumnRole::other || slash == std::string::npos) return;
  const std::string scale = label.name.substr(slash + 1);
  if (std::ranges::none_of(scale, is_digit) && !contains(scale, "sat") && !contains(scale, "nuc")) return;
  label.role = label_of_name(label.name.substr(0, slash)).role;
  if (label.role != ColumnRole::other) label.unit = trim(scale + " " + label.unit);
}

/// Also reads "Pressure p", and "Baryon density [n0] (n0 = 0.16 fm^-3)".
ColumnLabel label_of_heading(Heading heading) {
  const auto open = heading.name.find_first_of("[(", 1);
  if (const auto close = heading.name.find_first_of("])", open); close != std::string::npos) {
    heading.unit = heading.name.substr(open + 1, close - open - 1);
    heading.name.resize(open);
  }
  ColumnLabel label = label_of_name(trim(heading.name));
  label.unit = std::move(heading.unit);
  take_scale_in_name(label);
  const auto blank = label.name.rfind(' ');
  if (label.role == ColumnRole::other && blank != std::string::npos && blank > 3) {
    const ColumnRole role = label_of_name(label.name.substr(0, blank)).role;
    const ColumnRole symbol = label_of_name(label.name.substr(blank + 1)).role;
    if (role == symbol || (role != ColumnRole::other && symbol == ColumnRole::some_density))
      label.role = role;
  }
  return label;
}

/// "log10(P)" and "log10 P" become "log10_P", so that the name is not taken for a unit or a column.
std::string with_joined_logarithms(std::string_view line) {
  std::string text(line);
  const std::string lower = lower_case(line);
  for (const auto& [prefix, logarithm] : logarithm_prefixes) {
    for (auto at = lower.find(prefix); at != std::string::npos; at = lower.find(prefix, at + 1)) {
      const std::size_t after = at + prefix.size();
      const bool starts_word = at == 0 || lower[at - 1] < 'a' || lower[at - 1] > 'z';
      if (!starts_word || after == text.size() || (text[after] != '(' && text[after] != ' ')) continue;
      for (std::size_t close = after, depth = 0; text[after] == '(' && close < text.size(); ++close) {
        if (text[close] == '(') ++depth;
        if (text[close] != ')' || --depth > 0) continue;
        text[close] = ' ';
        break;
      }
      text[after] = '_';
    }
  }
  return text;
}

std::optional<double> specific_energy_factor(std::string_view text) {
  const std::string word = squeeze(text);
  if (is_one_of(word, "1 c2 dimensionless") || text == "-") return 1;
  if (is_one_of(word, "ergg ergg1 cm2s2")) return 1e-4 / constants::speed_of_light_squared_si;
  if (is_one_of(word, "jkg jkg1 m2s2")) return 1 / constants::speed_of_light_squared_si;
  return std::nullopt;
}

std::optional<double> baryon_energy_factor(std::string_view text) {
  const std::string word = squeeze(text);
  if (word == "mev") return 1;
  if (word == "gev") return 1e3;
  if (is_one_of(word, "fm1 1fm")) return constants::hbar_c_mev_fm;
  return std::nullopt;
}

}  // namespace

Labels parse_labels(std::string_view line, std::size_t width) {
  Labels labels;
  for (Heading& heading : split_headings(with_joined_logarithms(line), column_vocabulary, width).columns) {
    // A second bracket after a name is a remark.
    const bool is_remark = heading.name.starts_with('[') || heading.name.starts_with('(');
    if (is_remark && !labels.empty() && labels.back().role != ColumnRole::other) continue;
    labels.push_back(label_of_heading(std::move(heading)));
  }
  return labels;
}

std::string role_name(ColumnRole role, Logarithm logarithm) {
  const auto* const found = std::ranges::find(role_names, role, &RoleNames::role);
  if (found == role_names.end()) return "x";
  const std::string prefix = logarithm == Logarithm::decimal ? "log10_" : "ln_";
  return (logarithm == Logarithm::none ? "" : prefix) + std::string(found->option);
}

bool is_unit_system(std::string_view text) { return system_unit(text, Dimension::pressure).has_value(); }

bool is_column_unit(std::string_view text) {
  return parse_unit(text) || is_unit_system(text) || baryon_energy_factor(text) ||
         (text != "-" && specific_energy_factor(text));
}

std::optional<Unit> role_unit(std::string_view text, ColumnRole role) {
  using enum ColumnRole;
  if (role >= specific_energy && role <= chemical_potential) {
    const auto factor = role == specific_energy ? specific_energy_factor(text) : baryon_energy_factor(text);
    if (factor) return Unit{*factor};
    return is_unit_system(text) ? std::optional(Unit{1}) : std::nullopt;
  }
  auto unit = parse_unit(text);
  if (!unit) {
    unit = system_unit(text, role == pressure         ? Dimension::pressure
                             : role == number_density ? Dimension::number_density
                             : is_energy(role)        ? Dimension::energy_density
                                                      : Dimension::mass_density);
  }
  return unit && unit->counts == (role == number_density) ? unit : std::nullopt;
}

std::vector<std::string> mentioned_units(std::string_view line) {
  const std::string letters = squeeze(line);
  std::vector<std::string> units;
  // Such as "G = c = M_sun = 1".
  for (const std::string_view phrase :
       {"gcmsun1", "cgmsun1", "gcandmsun1", "gcmodot1", "cgmodot1", "gcm1", "cgm1"}) {
    if (contains(letters, phrase) && (phrase.size() > 4 || contains(replace_all(line, " ", ""), "=M=1")))
      units.emplace_back("Msun^-2");
  }
  for (std::size_t at = 0; at < line.size();) {
    const bool is_bracketed = line[at] == '[' || line[at] == '(';
    const std::size_t start = at + (is_bracketed ? 1 : 0);
    const std::size_t end =
        std::min(line.find_first_of(is_bracketed ? "])" : " \t,;:=[(\"", start), line.size());
    const std::string_view word = line.substr(start, end - start);
    // "M2" and "Ba" are more likely names.
    const bool looks_like_unit = is_bracketed || word.find_first_of("/^-") != std::string_view::npos;
    if (const auto unit = looks_like_unit ? parse_unit(word) : std::nullopt; unit && !unit->counts)
      units.emplace_back(word);
    at = end > at ? end : at + 1;
  }
  return units;
}

}  // namespace eostar
