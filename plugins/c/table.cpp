#include "table.hpp"

#include "base/strings.hpp"

namespace eostar::c {
namespace {

eostar_table make_table_handle(const Table& table, const Units& units) {
  eostar_table handle{table, units};
  const auto add_axis = [&](eostar_variable axis, std::span<const double> values) {
    for (const double value : values) handle.axes[axis].push_back(value * units.of(axis));
  };
  add_axis(EOSTAR_TEMPERATURE, table.temperatures());
  add_axis(EOSTAR_NUMBER_DENSITY, table.densities());
  add_axis(EOSTAR_REST_MASS_DENSITY, table.densities());
  add_axis(EOSTAR_CHARGE_FRACTION, table.charge_fractions());
  handle.properties.numbers = {{"mass_per_baryon_mev", units.mass_per_baryon_mev},
                               {"neutron_mass_mev", table.neutron_mass()},
                               {"proton_mass_mev", table.proton_mass()},
                               {"has_leptons", table.has_leptons()},
                               {"missing_points", table.missing_points()}};
  std::vector<std::string> stored;
  for (const Quantity quantity : table.stored_quantities()) stored.push_back(label(quantity).name);
  handle.properties.texts["stored_quantities"] = join(stored, ",");
  handle.properties.add(table.provenance());
  return handle;
}

}  // namespace
}  // namespace eostar::c

using namespace eostar::c;

eostar_status eostar_table_load(const char* source, const eostar_options* options, eostar_table** table) {
  return create(table, [&] {
    OptionReader reader(options);
    const Units units = read_units(reader);
    eostar::TableOptions load;
    load.composition = reader.flag("composition").value_or(load.composition);
    load.microscopic = reader.flag("microscopic").value_or(load.microscopic);
    load.strict = reader.flag("strict").value_or(load.strict);
    load.threads = reader.integer("threads").value_or(load.threads);
    reader.finish("a table");
    return make_table_handle(eostar::load_table(required(source, "the source"), load), units);
  });
}

void eostar_table_free(eostar_table* table) { delete table; }

eostar_status eostar_table_axis(const eostar_table* table, eostar_variable axis, size_t* count,
                                const double** values) {
  return guarded([&] {
    const auto entry = required(table, "the table")->axes.find(axis);
    if (entry == table->axes.end()) {
      refuse_variable(
          axis, "an axis",
          {EOSTAR_TEMPERATURE, EOSTAR_NUMBER_DENSITY, EOSTAR_REST_MASS_DENSITY, EOSTAR_CHARGE_FRACTION});
    }
    *required(values, "the place for the values") = entry->second.data();
    *required(count, "the place for the count") = entry->second.size();
    return EOSTAR_OK;
  });
}

eostar_status eostar_table_get_number(const eostar_table* table, const char* name, double* value) {
  return get_property(table, name, value);
}

eostar_status eostar_table_get_text(const eostar_table* table, const char* name, const char** text) {
  return get_property(table, name, text);
}
