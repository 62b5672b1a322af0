// What a table holds, and what it says about nuclear matter.
#include "eval/output.hpp"

#include <eostar/table_properties.hpp>
#include "base/numbers.hpp"

#include <fmt/format.h>

namespace eostar::app {
namespace {

struct TableProperty {
  std::string name;
  Cell value;
  std::string unit;
  std::string description;
};

using TableProperties = std::vector<TableProperty>;

template <class Record>
RecordColumn text_column(const char* key, const std::vector<Record>& records, std::string Record::*member) {
  return {key, [&records, member](std::size_t row) { return Cell(std::string_view(records[row].*member)); },
          key};
}

Cell count_cell(std::size_t count) { return static_cast<std::int64_t>(count); }

void add_extent(const Table& table, TableProperties& properties) {
  for (std::size_t axis = 0; axis < 3; ++axis) {
    const Coordinate& coordinate = coordinate_of(axis);
    const auto values = table.axis(axis);
    const auto add = [&](const char* ending, Cell value, std::string_view unit, const char* words) {
      properties.push_back({fmt::format("{}_{}", coordinate.key, ending), value, std::string(unit),
                            fmt::format("{} {}", words, coordinate.description)});
    };
    add("points", count_cell(values.size()), "", "grid points in");
    add("min", values.front(), coordinate.unit, "lowest");
    add("max", values.back(), coordinate.unit, "highest");
  }
  properties.push_back(
      {"missing_points", count_cell(table.missing_points()), "", "grid points without a row"});
  properties.push_back({"leptons", table.has_leptons(), "", "whether leptons are included"});
}

void add_nuclear_matter(const std::optional<NuclearMatter>& matter, TableProperties& properties) {
  const auto add = [&](const char* name, double NuclearMatter::*member, const char* unit, const char* words) {
    properties.push_back({name, matter ? (*matter).*member : not_a_number, unit, words});
  };
  add("saturation_density", &NuclearMatter::saturation_density, "fm^-3", "of symmetric matter");
  add("binding_energy", &NuclearMatter::binding_energy, "MeV", "per baryon, at saturation");
  add("incompressibility", &NuclearMatter::incompressibility, "MeV", "K");
  add("skewness", &NuclearMatter::skewness, "MeV", "Q");
  add("symmetry_energy", &NuclearMatter::symmetry_energy, "MeV", "J");
  add("symmetry_slope", &NuclearMatter::symmetry_slope, "MeV", "L");
  add("symmetry_curvature", &NuclearMatter::symmetry_curvature, "MeV", "K_sym");
}

void add_consistency(const Table& table, TableProperties& properties) {
  const Consistency measures = consistency(table);
  for (const auto& [name, measure] :
       {std::pair{"error_f_relative", measures.free_energy}, {"error_e_relative", measures.energy}}) {
    properties.push_back({fmt::format("largest_{}", name),
                          measures.points > 0 ? measure.largest : not_a_number, "",
                          "departure of a grid point from the Euler relation"});
    properties.push_back({fmt::format("largest_{}_line", name),
                          measure.line > 0 ? count_cell(measure.line) : Cell(), "",
                          "its line in eos.thermo"});
  }
}

}  // namespace

void write_quantity_list(const Table& table, const OutputUnits& units, const Result& result) {
  std::vector<QuantityLabel> labels;
  for (const auto& quantities : {all_quantities(table), table.further_quantities()}) {
    for (const Quantity quantity : quantities)
      labels.emplace_back(label(quantity)).unit = units.of(quantity).name;
  }
  const Records records{
      "quantities",
      labels.size(),
      {text_column("name", labels, &QuantityLabel::name), text_column("unit", labels, &QuantityLabel::unit),
       text_column("description", labels, &QuantityLabel::description)}};
  result.write(records, [&records](const Sink& sink) { write_table(records, sink); });
}

void write_properties(const Table& table, Result& result) {
  const auto matter = nuclear_matter(table);
  if (!matter) {
    result.report(
        {Severity::note,
         {table.provenance().source},
         "the nuclear-matter parameters need a table without leptons that covers saturation at Y_q = 0.5"});
  }
  TableProperties properties;
  add_extent(table, properties);
  add_nuclear_matter(matter, properties);
  add_consistency(table, properties);
  const Records records{"properties",
                        properties.size(),
                        {text_column("name", properties, &TableProperty::name),
                         {"value", cells_of<TableProperty>(properties, &TableProperty::value), "value"},
                         text_column("unit", properties, &TableProperty::unit),
                         text_column("description", properties, &TableProperty::description)}};
  result.write(records, [&records](const Sink& sink) { write_table(records, sink); });
}

}  // namespace eostar::app
