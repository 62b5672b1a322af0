#include "table/unstated.hpp"

#include "base/diagnostic_kinds.hpp"
#include "base/strings.hpp"
#include "table/particles.hpp"
#include "table/quantity_entries.hpp"
#include "table/stored_quantity.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace eostar {
namespace {

bool needs_charge_potential(Quantity quantity) {
  using enum QuantityGroup;
  if (quantity.group == regular) return quantity.index == index_of("mu_q");
  if (quantity.group == derived)
    return quantity.index == index_of("mu_p") || quantity.index == index_of("mu_e");
  const bool is_potential = entries_of(quantity.group).empty() && !column_kind(quantity.group);
  return is_potential && particle_numbers(quantity.index).value_or(ParticleNumbers{}).charge != 0;
}

bool needs_frozen_charge(Quantity quantity) {
  using enum QuantityGroup;
  if (quantity.group == regular)
    return quantity.index >= index_of("dp_dn") && quantity.index <= index_of("kappa_s");
  return quantity == Quantity{derived, index_of("gamma_1")} ||
         quantity == Quantity{further, index_of("gamma_e")};
}

std::string names_of_those(const Evaluator& evaluator, bool (*needs)(Quantity)) {
  std::vector<std::string> names;
  for (const Quantity quantity : evaluator.quantities()) {
    if (needs(quantity)) names.push_back(label(quantity).name);
  }
  return join(names);
}

}  // namespace

bool is_warm_equilibrium(const TableData& table) {
  return table.varies(temperature_axis) && !(table.axes[charge_axis].values[0] > 0) &&
         own_equilibrium_miss(table);
}

bool lacks_charge_potential(const TableData& table) {
  return table.has_leptons && std::all_of(table.nodes.begin(), table.nodes.end(), [](const Node& node) {
           return node.values[slot::charge_potential] == 0;
         });
}

std::vector<Diagnostic> placeholder_warnings(const Evaluator& evaluator) {
  const Table& table = evaluator.table();
  std::vector<Diagnostic> warnings;
  const auto warn = [&](const std::string& message) {
    warnings.push_back({Severity::warning, {table.provenance().source}, message, kind::assumption});
  };
  const std::string charged = names_of_those(evaluator, needs_charge_potential);
  if (!charged.empty() && lacks_charge_potential(table.data()))
    warn("the table gives no mu_q, so these rest on a placeholder of 0 and are not data: " + charged);
  const std::string frozen = names_of_those(evaluator, needs_frozen_charge);
  if (!frozen.empty() && is_warm_equilibrium(table.data()))
    warn("the table is in beta equilibrium, so these are taken along it, and not at fixed Y_q: " + frozen);
  return warnings;
}

}  // namespace eostar
