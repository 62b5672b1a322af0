#include "export/hot/stored_names.hpp"

#include "base/diagnostic_kinds.hpp"
#include "base/strings.hpp"
#include "formats/simulation/spectre_names.hpp"
#include "table/particles.hpp"

#include <algorithm>

namespace eostar {
namespace {

/// A name that one of the formats gives to something else, or that eostar would.
bool is_reserved_name(const std::string& name) {
  const auto is_among = [&name](const auto& names) {
    return std::find(names.begin(), names.end(), name) != names.end();
  };
  const std::array plain{"nb", "yq", "t", "mn", "mp", "cs2", "phase", spectre::sound_speed};
  return is_among(plain) || is_among(spectre::fields) || name.starts_with("additional_") ||
         (name.size() == 2 && name[0] == 'Q');
}

bool has_stellarcollapse_dataset(Quantity quantity) {
  if (quantity.group != QuantityGroup::fraction)
    return quantity.group >= QuantityGroup::set_fraction && quantity.group <= QuantityGroup::set_neutrons;
  const int index = quantity.index;
  return index == electron_index || index == neutron_index || index == proton_index ||
         (index >= 2000 && index < 1'000'000);
}

}  // namespace

std::optional<std::string> kept_name(const Table& table, Quantity quantity) {
  const std::vector<std::string>& names = table.data().additional_names;
  if (quantity.group != QuantityGroup::additional || quantity.index > std::ssize(names)) return std::nullopt;
  const std::string& name = names[static_cast<std::size_t>(quantity.index - 1)];
  const auto is_plain = [](char letter) {
    return letter >= ' ' && letter <= '~' && !contains("/<.=", {&letter, 1});
  };
  const bool fits =
      name.size() < 100 && trim(name) == name && std::all_of(name.begin(), name.end(), is_plain);
  return fits && !is_reserved_name(name) ? std::optional(name) : std::nullopt;
}

void report_left_out(const Table& table, const Location& target, std::vector<Diagnostic>& diagnostics) {
  std::vector<std::string> names;
  for (const Quantity quantity : table.stored_quantities()) {
    if (!has_stellarcollapse_dataset(quantity))
      names.push_back(kept_name(table, quantity).value_or(label(quantity).name));
  }
  if (names.empty()) return;
  diagnostics.push_back(
      {Severity::note, target, "the format has no place for " + join(names), kind::columns});
}

}  // namespace eostar
