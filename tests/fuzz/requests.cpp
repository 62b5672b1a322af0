// The files that say where to evaluate a table: eos.quantities, eos.parameters and lists of points.
#include <eostar/generate.hpp>
#include "compose/sampling.hpp"
#include "compose/selection.hpp"
#include "eval/points_file.hpp"
#include "fuzz.hpp"

void eostar::fuzz::requests(std::string_view input) {
  using namespace app::compose;
  static const Table table = generate_table(
      "sly4",
      {.temperatures = {1, 2}, .densities = {0.1, 0.2}, .charge_fractions = {0.1, 0.2}, .threads = 1});
  const std::string columns = take_part(input);
  write_parts(input, {selection_file, sampling_file, "points"});
  attempt([] {
    const Selection selection = read_selection();
    static_cast<void>(selection_text(selection));
    static_cast<void>(selection.columns(table));
  });
  attempt([] {
    const Sampling sampling = read_sampling();
    TablePoint last;
    if (sampling.size() > 0) sampling.fill(sampling.size() - 1, {&last, 1});
  });
  app::Result result({});
  app::PointSet points;
  app::read_points("points", columns, table, points, result);
  static_cast<void>(points.at(points.size() - 1));
}
