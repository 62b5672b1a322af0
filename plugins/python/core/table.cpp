// CompOSE tables of up to three dimensions.
#include <eostar/evaluator.hpp>
#include <eostar/generate.hpp>
#include <eostar/slice.hpp>
#include "bindings.hpp"
#include "matter_class.hpp"
#include "numerics/parallel.hpp"
#include "table/coarse_grid.hpp"
#include "table/output_units.hpp"
#include "table/table_data.hpp"
#include "table/unstated.hpp"

#include <algorithm>

namespace eostar::python {
namespace {

nb::dict quantity_units(const Table& table) {
  nb::dict units;
  for (const auto& quantities :
       {standard_quantities(), table.stored_quantities(), table.further_quantities()}) {
    for (const Quantity quantity : quantities) {
      const QuantityLabel text = label(quantity);
      units[to_text(text.name)] = text.unit;
    }
  }
  return units;
}

nb::tuple table_axes(const Table& table) {
  const auto copy = [](std::span<const double> axis) {
    return to_array(std::vector(axis.begin(), axis.end()));
  };
  return nb::make_tuple(copy(table.temperatures()), copy(table.densities()), copy(table.charge_fractions()));
}

/// For each point: T, n_b and Y_q, the quantities, and the status.
struct PointColumns {
  std::vector<std::vector<double>> numbers;
  std::vector<std::uint8_t> statuses;
};

TablePoint point_of(const Matrix& coordinates, std::size_t index) {
  return {coordinates(0, index), coordinates(1, index), coordinates(2, index)};
}

PointColumns evaluate_points(const Evaluator& evaluator, const Matrix& coordinates, int threads) {
  const std::size_t count = coordinates.shape(1);
  const std::size_t width = 3 + evaluator.quantities().size();
  PointColumns columns{{width, std::vector<double>(count)}, std::vector<std::uint8_t>(count)};
  parallel_blocks(count, 4096, threads, [&](std::size_t first, std::size_t end) {
    std::vector<double> row(width);
    for (std::size_t index = first; index < end; ++index) {
      const PointOutcome outcome =
          evaluator.evaluate(point_of(coordinates, index), std::span(row).subspan(3));
      row[0] = outcome.temperature;
      row[1] = outcome.density;
      row[2] = outcome.charge_fraction;
      for (std::size_t place = 0; place < width; ++place) columns.numbers[place][index] = row[place];
      columns.statuses[index] = static_cast<std::uint8_t>(outcome.status);
    }
  });
  return columns;
}

void convert_units(const OutputUnits& units, const std::vector<Quantity>& quantities, PointColumns& columns) {
  for (std::size_t place = 0; !units.is_nuclear() && place < columns.numbers.size(); ++place) {
    const double factor = (place < 3 ? units.of_coordinate(place) : units.of(quantities[place - 3])).factor;
    for (double& number : columns.numbers[place]) number *= factor;
  }
}

std::vector<Diagnostic> grid_warnings(const Evaluator& evaluator, const Matrix& coordinates) {
  const auto point_at = [&coordinates](std::size_t index) { return point_of(coordinates, index); };
  std::vector<Diagnostic> warnings = placeholder_warnings(evaluator);
  if (const auto warning = coarse_grid_warning(evaluator, coordinates.shape(1), point_at))
    warnings.push_back(*warning);
  return warnings;
}

/// The numbers, the statuses, the names of the statuses up to the highest, the cause of the first failure,
/// and the messages.
nb::tuple evaluate(const Table& table, const std::vector<std::string>& names, const Matrix& coordinates,
                   Thermal thermal, bool beta_equilibrium, const std::array<int, 3>& order,
                   const std::string& scheme, const std::string& output_units, int threads) {
  if (coordinates.shape(0) != 3) throw InputError("a point has three coordinates");
  std::vector<Quantity> quantities(names.size());
  std::transform(names.begin(), names.end(), quantities.begin(), parse_quantity);
  const OutputUnits units = parse_output_units(output_units);
  const EvaluatorOptions options{.order = order,
                                 .thermal = thermal,
                                 .beta_equilibrium = beta_equilibrium && !own_equilibrium_miss(table.data()),
                                 .scheme = parse_scheme(scheme)};
  const Evaluator evaluator = without_gil([&] { return Evaluator(table, quantities, options); });
  const std::vector<Diagnostic> warnings = without_gil([&] { return grid_warnings(evaluator, coordinates); });
  PointColumns columns = without_gil([&] { return evaluate_points(evaluator, coordinates, threads); });
  convert_units(units, quantities, columns);
  nb::list arrays;
  for (auto& numbers : columns.numbers) arrays.append(to_array(std::move(numbers)));
  std::string cause;
  std::vector<std::string> status_names{std::string(to_string(PointStatus::ok))};
  for (std::size_t index = 0; index < columns.statuses.size(); ++index) {
    const auto status = static_cast<PointStatus>(columns.statuses[index]);
    if (status != PointStatus::ok && cause.empty())
      cause = evaluator.explain(point_of(coordinates, index), status);
    while (status_names.size() <= columns.statuses[index])
      status_names.emplace_back(to_string(static_cast<PointStatus>(status_names.size())));
  }
  return nb::make_tuple(arrays, to_array(std::move(columns.statuses)), status_names, to_text(cause),
                        to_messages({warnings}));
}

Barotrope slice(const Table& table, std::optional<double> temperature, std::optional<double> entropy,
                std::optional<double> charge_fraction, const std::string& scheme, const nb::dict& given) {
  const LoadOptions options = load_options(given);
  const SliceOptions cut{.temperature = temperature,
                         .entropy = entropy,
                         .charge_fraction = charge_fraction,
                         .scheme = parse_scheme(scheme)};
  return without_gil([&] { return barotrope_from_slice(table, cut, options); });
}

Table generate(const Path& model, const std::array<std::vector<double>, 3>& axes, bool leptons, bool muons,
               int threads) {
  return generate_table(model, {axes[0], axes[1], axes[2], leptons, muons, threads});
}

}  // namespace

void bind_table(nb::module_& module) {
  const nb::call_guard<nb::gil_scoped_release> release;
  nb::enum_<Thermal>(module, "Thermal")
      .value("t", Thermal::temperature)
      .value("entropy", Thermal::entropy)
      .value("energy_density", Thermal::energy_density)
      .value("scaled_energy", Thermal::scaled_energy)
      .value("pressure", Thermal::pressure);
  matter_class(module, "Table", unpickle_table)
      .def("axes", table_axes)
      .def("quantity_units", quantity_units)
      .def("evaluate", evaluate)
      .def("slice", slice)
      .def(
          "save",
          [](const Table& table, const Path& folder, int threads) {
            save_table(table, folder, {.threads = threads});
          },
          release);
  module.def("generate_table", generate, release);
  module.def("sinh_axis", [](double first, double last, std::size_t count) {
    return to_array(sinh_axis(first, last, count));
  });
  module.def(
      "load_table",
      [](const Path& source, bool composition, bool microscopic, bool strict, int threads) {
        return load_table(source, {composition, microscopic, strict, threads});
      },
      release);
}

}  // namespace eostar::python
