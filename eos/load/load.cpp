// The road from a source to a barotrope: files or a model, rows, repair, then what the options add.
#include <eostar/load.hpp>

#include <eostar/evaluator.hpp>
#include "base/option_errors.hpp"
#include "base/strings.hpp"
#include "cold/matter_columns.hpp"
#include "cold/plausibility.hpp"
#include "cold/tabulated.hpp"
#include "formats/arrays.hpp"
#include "formats/compose.hpp"
#include "formats/compose_cold.hpp"
#include "formats/simulation/simulation_file.hpp"
#include "formats/single_file.hpp"
#include "load/steps.hpp"
#include "models/registry.hpp"
#include "table/coarse_grid.hpp"
#include "table/unstated.hpp"

#include <fmt/format.h>

#include <cmath>
#include <utility>

namespace eostar {
namespace {

/// With what only the whole table knows: the frozen adiabatic index, and the temperature at a fixed entropy.
ColdRows rows_of_slice(const Table& table, const TableData& slice, const SliceOptions& options) {
  ColdRows rows = star_matter_rows(slice);
  rows.file = table.provenance().source + " (slice)";
  const Column* const fractions = slice_charge_fractions(slice);
  if (fractions == nullptr) return rows;
  const Evaluator evaluator(table, {parse_quantity("gamma_1")},
                            {.order = {options.order, options.order, options.order},
                             .thermal = options.entropy ? Thermal::entropy : Thermal::temperature,
                             .scheme = options.scheme});
  const double thermal = options.entropy.value_or(options.temperature.value_or(table.temperatures()[0]));
  Column indices{ColumnKind::frozen_index, 0, LargeArray<double>(rows.rows.size())};
  Column temperatures{ColumnKind::temperature, 0, {}};
  const auto point = [&](std::size_t row) {
    return TablePoint{thermal, rows.rows[row].density, fractions->values[row]};
  };
  for (std::size_t row = 0; row < rows.rows.size(); ++row)
    temperatures.values.push_back(evaluator.evaluate(point(row), {&indices.values[row], 1}).temperature);
  if (options.entropy && is_warm_equilibrium(table.data())) rows.composition.push_back(temperatures);
  if (is_warm_equilibrium(table.data())) return rows;  // It does not know frozen matter.
  if (auto warning = coarse_grid_warning(evaluator, rows.rows.size(), point)) {
    warning->message = "for the frozen adiabatic index, " + warning->message;
    rows.diagnostics.push_back(std::move(*warning));
  }
  rows.composition.push_back(std::move(indices));
  if (options.entropy) rows.composition.push_back(std::move(temperatures));
  return rows;
}

/// A .ns pair does not say at which temperature it was cut.
ColdRows stored_slice_rows(const Source& source, const std::string& path, bool strict) {
  ColdRows rows = read_cold_compose(source.slice.value(), strict);
  if (source.table) {
    rows.diagnostics.push_back(
        {Severity::note,
         {path},
         "stars are made from the slice in eos.thermo.ns, and not from the table beside it",
         kind::slice});
  }
  return rows;
}

ColdRows read_source(const Source& source, const std::string& path, const LoadOptions& options) {
  if (source.single_file) return read_single_file(*source.single_file, options);
  refuse_plain_options(path, options);
  if (source.simulation) {
    const Table table = SimulationFile(source, path).star_matter({.strict = options.strict});
    return table.data().is_cold() ? star_matter_rows(table.data())
                                  : sliced_rows(table, slice_table(table).data());
  }
  if (source.table && is_cold_table(*source.table)) return read_cold_compose(*source.table, options.strict);
  if (source.slice) return stored_slice_rows(source, path, options.strict);
  const Table table = read_table(source, path, {.microscopic = false, .strict = options.strict});
  return sliced_rows(table, slice_table(table).data());
}

Barotrope finish(BarotropeData data, const std::string& source, const LoadOptions& options, Use use) {
  data.provenance.source = source;
  data.mass_per_baryon = options.mass_per_baryon;
  return take_steps(std::move(data), options, use);
}

Barotrope model_for(Use use, const std::string& source, const LoadOptions& options) {
  check_load_options(options);
  refuse_plain_options(source, options);
  BarotropeData data = built_in_barotrope(source, options.mass_per_baryon);
  if (options.surface != Surface::automatic && (options.surface == Surface::bare) != data.self_bound)
    throw option_error("surface", " cannot change the surface of a built-in model", {source});
  return finish(std::move(data), source, options, use);
}

Barotrope load_for(Use use, const std::string& source, const LoadOptions& options) {
  std::error_code error;
  const bool exists = std::filesystem::exists(source, error);
  if (!exists && is_built_in(source)) return model_for(use, source, options);
  check_load_options(options);
  if (!exists) {
    throw InputError({source},
                     fmt::format("no such file, folder or built-in model; {}{} shows the models",
                                 near_model_names(source), spell_command("list")),
                     {kind::no_file});
  }
  const Source files = find_source(source);
  return barotrope_from_rows(read_source(files, source, options), files, source, options, use);
}

}  // namespace

ColdRows sliced_rows(const Table& table, const TableData& slice) {
  const std::string& path = table.provenance().source;
  ColdRows rows = rows_of_slice(table, slice, {});
  const double temperature = table.temperatures()[0];
  // Whoever loads a table as an EoS has no choice of the scheme.
  for (Diagnostic& diagnostic : rows.diagnostics) {
    if (diagnostic.option != "scheme") continue;
    diagnostic.message = replace_all(diagnostic.message, spell_option("scheme", "log"), "one in logarithms");
    diagnostic.option.clear();
  }
  const bool is_beta = table.data().varies(charge_axis) || is_warm_equilibrium(table.data());
  const double charge_fraction = table.charge_fractions()[0];
  rows.diagnostics.push_back(
      {is_beta ? Severity::note : Severity::warning,
       {path},
       fmt::format(
           "the table is sliced{}, {}",
           std::isnan(temperature) ? "" : fmt::format(" at T = {:.4g} MeV", temperature),
           is_beta ? "in beta equilibrium"
                   : fmt::format("at its only Y_q, {}, which need not be beta equilibrium", charge_fraction)),
       kind::slice});
  return rows;
}

Barotrope barotrope_from_rows(ColdRows rows, const Source& source, const std::string& path,
                              const LoadOptions& options, Use use) {
  BarotropeData data = tabulated_barotrope(std::move(rows), options.strict, options.surface);
  data.provenance.name = source.name;
  data.provenance.files = source.files;
  data.mass_radius_file = source.mass_radius;
  if (is_built_in(path))
    data.report(Severity::warning, {path}, "is read from disk, although a built-in model has this name",
                kind::assumption);
  return finish(std::move(data), path, options, use);
}

LoadOptions with_loaded_crust(LoadOptions options) {
  if (options.loaded_crust && options.strict) refuse_repairs(options.loaded_crust->data());
  if (options.loaded_crust || options.crust.empty()) return options;
  const CrustOptionNames names;
  options.loaded_crust = load_for(Use::crust, options.crust,
                                  {.strict = options.strict,
                                   .columns = std::exchange(options.crust_columns, {}),
                                   .units = std::exchange(options.crust_units, {}),
                                   .mass_per_baryon = options.mass_per_baryon});
  return options;
}

Barotrope load_model(const std::string& source, const LoadOptions& options) {
  return model_for(Use::stars, source, options);
}

Barotrope barotrope_from_slice(const Table& table, const SliceOptions& slice, const LoadOptions& options) {
  const Provenance& origin = table.provenance();
  check_load_options(options);
  refuse_plain_options(origin.source, options);
  return barotrope_from_rows(rows_of_slice(table, slice_table(table, slice).data(), slice),
                             {.name = origin.name, .files = origin.files}, origin.source, options);
}

Barotrope load_barotrope(const std::string& source, const LoadOptions& options) {
  return load_for(Use::stars, source, options);
}

Barotrope barotrope_from_arrays(const TableArrays& arrays, const LoadOptions& options) {
  check_load_options(options);
  if (!options.columns.empty()) refuse_plain_options("", options);
  const std::size_t count = arrays.pressure.size();
  if (arrays.energy_density.size() != count || (!arrays.density.empty() && arrays.density.size() != count)) {
    throw InputError(
        fmt::format("the arrays differ in length: {} pressures, {} energy densities, {} densities", count,
                    arrays.energy_density.size(), arrays.density.size()));
  }
  ColdRows table = rows_of_arrays(arrays, options);
  table.composition = columns_from_arrays(arrays.columns, count);
  BarotropeData data = tabulated_barotrope(std::move(table), options.strict, options.surface);
  data.provenance.name = "arrays";
  return finish(std::move(data), "", options, Use::stars);
}

}  // namespace eostar
