#include "formats/simulation/named_fields.hpp"

#include "base/diagnostic_kinds.hpp"
#include "base/strings.hpp"
#include "table/stored_quantity.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace eostar {
namespace {

class NamedFieldReader {
 public:
  explicit NamedFieldReader(GridReader& reader) : reader_(reader), names_(reader.unused_fields()) {}

  void read() {
    for (const std::string& name : names_) {
      if (!name.starts_with("Y[") || !name.ends_with(']')) {
        read_own_name(name);
      } else if (is_field("A" + name.substr(1)) && is_field("Z" + name.substr(1))) {
        read_set(name.substr(2, name.size() - 3));
      } else if (const auto index = species_index(name); index >= 0) {
        take(name, ColumnKind::fraction, *index);
      }
    }
  }

 private:
  [[nodiscard]] bool is_field(const std::string& name) const {
    return std::find(names_.begin(), names_.end(), name) != names_.end();
  }

  /// The usual short names of light nuclei count too. "d" is the down quark only beside other quarks.
  std::optional<int> species_index(const std::string& field) {
    const std::string name = field.substr(2, field.size() - 3);
    const bool has_quarks = is_field("Y[u]") || is_field("Y[s]");
    const std::string nucleus = name == "d" && !has_quarks ? "H2"
                                : name == "t"              ? "H3"
                                : name == "alpha"          ? "He4"
                                                           : "";
    if (nucleus.empty()) return particle_index(name);
    if (is_field("Y[" + nucleus + "]")) return std::nullopt;
    reader_.report(Severity::note, fmt::format("{} is read as the nucleus {}", excerpt(field), nucleus),
                   kind::composition);
    return particle_index(nucleus);
  }

  /// A second name for one quantity stays unused, and so becomes an additional one.
  void take(const std::string& name, ColumnKind kind, int index) {
    if (!taken_.emplace(kind, index).second) return;
    reader_.wants(kind) ? reader_.add_column(kind, index, reader_.field(name)) : reader_.skip(name);
  }

  /// eostar numbers its sets as in "N998". Any other takes the highest index up to 999 that is free.
  void read_set(const std::string& set) {
    const bool is_numbered = set.size() > 1 && set.size() < 9 && set[0] == 'N' &&
                             std::all_of(set.begin() + 1, set.end(), is_digit);
    int index = is_numbered ? std::stoi(set.substr(1)) : heavy_nuclei_set;
    while (taken_.contains({ColumnKind::set_fraction, index})) --index;
    take("Y[" + set + "]", ColumnKind::set_fraction, index);
    take("A[" + set + "]", ColumnKind::set_mass, index);
    take("Z[" + set + "]", ColumnKind::set_charge, index);
    if (reader_.wants(ColumnKind::set_fraction)) mark_absent_nuclei(set);
    if (set == fmt::format("N{}", index) || (set == "N" && index == heavy_nuclei_set)) return;
    reader_.report(Severity::note, fmt::format("the nuclei {} are set {}", excerpt(set), index),
                   kind::assumption);
  }

  /// Of the set that was read last. Where it is absent, PyCompOSE has NaN for A and Z, and CompOSE has 0.
  void mark_absent_nuclei(const std::string& set) {
    std::vector<Column>& columns = reader_.table().columns;
    GridValues& masses = columns[columns.size() - 2].values;
    GridValues& charges = columns.back().values;
    std::size_t count = 0;
    for (std::size_t node = 0; node < masses.size(); ++node) {
      if (!std::isnan(masses[node]) || !std::isnan(charges[node])) continue;
      masses[node] = charges[node] = 0;
      ++count;
    }
    if (count == 0) return;
    reader_.report(Severity::note,
                   fmt::format("the nuclei {} count as absent at the {} point(s) where A and Z are NaN",
                               excerpt(set), count),
                   kind::composition);
  }

  void read_own_name(const std::string& name) {
    Quantity quantity;
    try {
      quantity = parse_quantity(name);
    } catch (const InputError&) {
      return;
    }
    const bool is_stored =
        quantity.group == QuantityGroup::phase || quantity.group == QuantityGroup::microscopic;
    if (is_stored && label(quantity).name == name)
      take(name, column_kind(quantity.group).value(), quantity.index);
  }

  GridReader& reader_;
  std::vector<std::string> names_;
  std::set<std::pair<ColumnKind, int>> taken_;
};

}  // namespace

void read_named_fields(GridReader& reader) { NamedFieldReader(reader).read(); }

}  // namespace eostar
