// Calls of the plugin, and of LORENE's tabulated EoS on the same matter.
#include "suite.hpp"

#include <eostar/load.hpp>
#include <eostar/lorene.hpp>

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <iostream>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include <eos.h>

namespace eostar::bench {
namespace {

using SharedEos = std::shared_ptr<const Lorene::Eos>;
using Function = double (Lorene::Eos::*)(double, const Lorene::Param*) const;

/// What LORENE makes of a saved plugin is its own class for tables.
SharedEos restored(const Lorene::Eos& plugin) {
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(std::tmpfile(), std::fclose);
  if (!file) throw Error("there is no room for a temporary file");
  plugin.sauve(file.get());
  std::rewind(file.get());
  std::cout.setstate(std::ios::failbit);  // Its log would spoil the JSON.
  SharedEos table(Lorene::Eos::eos_from_file(file.get()));
  std::cout.clear();
  return table;
}

struct CallJob {
  explicit CallJob(const Json& job)
      : plugin(make_lorene_eos(load_barotrope(job.at("source").get<std::string>()),
                               job.at("folder").get<std::string>())
                   .eos),
        table(restored(*plugin)),
        enthalpies(job.at("enthalpies").get<std::vector<double>>()) {}

  SharedEos plugin, table;
  std::vector<double> enthalpies;
  std::map<std::string, Function> functions{{"nbar", &Lorene::Eos::nbar_ent_p},
                                            {"ener", &Lorene::Eos::ener_ent_p},
                                            {"press", &Lorene::Eos::press_ent_p},
                                            {"der_nbar", &Lorene::Eos::der_nbar_ent_p}};
};

double sum_of(const Lorene::Eos& eos, Function function, const std::vector<double>& enthalpies) {
  double sum = 0;
  for (const double enthalpy : enthalpies) sum += (eos.*function)(enthalpy, nullptr);
  return sum;
}

}  // namespace

/// The pressures of the plugin and of the table.
Json answer(const Json& job) {
  const CallJob task(job);
  Json result = Json::array();
  for (const double enthalpy : task.enthalpies) {
    result.push_back({task.plugin->press_ent_p(enthalpy), task.table->press_ent_p(enthalpy)});
  }
  return result;
}

void add_benchmarks(const Json& job) {
  const CallJob task(job);
  for (const auto& entry : task.functions) {
    const auto add = [&](const std::string& side, const SharedEos& eos) {
      add_benchmark((side + entry.first).c_str(),
                    [eos, function = entry.second, enthalpies = task.enthalpies] {
                      return sum_of(*eos, function, enthalpies);
                    });
    };
    add("plugin_", task.plugin);
    add("table_", task.table);
  }
}

}  // namespace eostar::bench
