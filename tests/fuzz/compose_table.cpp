// CompOSE's files, of any dimension.
#include <eostar/evaluator.hpp>
#include <eostar/load.hpp>
#include "formats/mass_radius.hpp"
#include "fuzz.hpp"

void eostar::fuzz::compose_table(std::string_view input) {
  write_parts(input, {"eos.t", "eos.nb", "eos.yq", "eos.thermo", "eos.compo", "eos.micro", "eos.mr"});
  attempt([] { static_cast<void>(summarise(read_mass_radius({"eos.mr"}))); });
  const Table table = load_table(".", {.threads = 1});
  attempt([&table] {
    std::vector<Quantity> quantities = table.stored_quantities();
    quantities.push_back(parse_quantity("cs2"));
    std::vector<double> values(quantities.size());
    const TablePoint point{table.temperatures().back(), table.densities().front() * 1.01,
                           table.charge_fractions().front()};
    static_cast<void>(Evaluator(table, quantities).evaluate(point, values));
  });
  static_cast<void>(load_barotrope("."));
}
