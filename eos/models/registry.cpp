#include "models/registry.hpp"

#include <eostar/spelling.hpp>
#include "base/strings.hpp"
#include "base/units.hpp"
#include "models/model_data.hpp"
#include "models/parametric/fits.hpp"
#include "models/parametric/piecewise.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <iterator>

namespace eostar {
namespace {

struct CatalogueEntry {
  BuiltInModel model;
  std::function<BarotropeData(std::string_view parameters, double mass_per_baryon)> make;
};

constexpr std::array fit_files{"haensel_potekhin_fits", "bsk_fits"};

void add_fits(std::vector<CatalogueEntry>& entries, std::string_view file) {
  for (const Record& record : data_records(file)) {
    const char* const bsk_reference = record.name <= "BSk21" ? "Potekhin et al. 2013" : "Pearson et al. 2018";
    entries.push_back({{lower_case(record.name), record.name + ", unified crust and core (fit)",
                        record.name.starts_with("BSk") ? bsk_reference : "Haensel & Potekhin 2004"},
                       [record](std::string_view, double) { return fitted_barotrope(record.values); }});
  }
}

void add_piecewise_polytropes(std::vector<CatalogueEntry>& entries) {
  for (const Record& record : data_records("read_cores")) {
    entries.push_back(
        {{"pp-" + lower_case(record.name), record.name + " as a piecewise polytrope",
          std::string(piecewise_family().family.reference)},
         [values = record.values](std::string_view, double mass) {
           return piecewise_barotrope(values[0], {values[1], values[2], values[3]}, usual_log_divides, mass);
         }});
  }
}

void add_families(std::vector<CatalogueEntry>& entries) {
  for (const auto declare : family_entries) {
    const FamilyEntry entry = declare();
    const ModelFamily& family = entry.family;
    entries.push_back({{fmt::format("{}:{}", family.name, family.example), std::string(family.description),
                        std::string(family.reference)},
                       [entry](std::string_view text, double mass) {
                         return entry.make({text, entry.family.forms, entry.family.name}, mass);
                       }});
  }
}

const std::vector<CatalogueEntry>& catalogue() {
  static const auto all = [] {
    std::vector<CatalogueEntry> entries;
    for (const std::string_view file : fit_files) add_fits(entries, file);
    add_piecewise_polytropes(entries);
    add_families(entries);
    return entries;
  }();
  return all;
}

const CatalogueEntry* find_entry(std::string_view source) {
  source = trim(source);
  const std::string name = lower_case(source.substr(0, source.find(':')));
  for (const auto& entry : catalogue()) {
    const std::string& own = entry.model.name;
    if (own.size() < name.size()) continue;
    const bool ends_alike =
        own.size() == name.size() ? name.size() == source.size() : own[name.size()] == ':';
    if (ends_alike && own.starts_with(name)) return &entry;
  }
  return nullptr;
}

}  // namespace

std::span<const ModelFamily> model_families() {
  static const auto all = [] {
    std::vector<ModelFamily> families;
    families.reserve(family_entries.size());
    for (const auto declare : family_entries) families.push_back(declare().family);
    return families;
  }();
  return all;
}

std::string model_source(std::string_view name, std::span<const NamedValue> parameters) {
  fmt::memory_buffer text;
  text.append(name);
  for (const auto& [parameter, value] : parameters) {
    if (std::isnan(value)) continue;
    text.push_back(text.size() == name.size() ? ':' : ',');
    text.append(parameter);
    fmt::format_to(std::back_inserter(text), "={}", value);
  }
  return fmt::to_string(text);
}

void check_parameter_names(std::string_view family, std::span<const std::string> names) {
  const auto found = std::ranges::find(model_families(), family, &ModelFamily::name);
  if (found == model_families().end()) return;
  std::string text;
  for (const std::string& name : names) text += name + "=1,";
  Parameters(text, found->forms, family).require_all();
}

std::string near_model_names(std::string_view source) {
  const std::string wanted = squeeze(source.substr(0, source.find(':')));
  if (wanted.empty() || contains(source, "/")) return {};
  std::vector<std::string> same;
  std::vector<std::string> near;
  for (const CatalogueEntry& entry : catalogue()) {
    const std::string& name = entry.model.name;
    const std::string whole = squeeze(name.substr(0, name.find(':')));
    const std::string bare = name.starts_with("pp-") ? whole.substr(2) : whole;
    if (wanted == whole || wanted == bare) same.push_back(name);
    const bool is_start = wanted.size() > 2 && bare.starts_with(wanted);
    if (is_start ||
        (wanted.size() > 2 && (is_one_slip_apart(wanted, whole) || is_one_slip_apart(wanted, bare))))
      near.push_back(name);
  }
  if (!same.empty()) near = same;
  near.resize(std::min<std::size_t>(near.size(), 8));
  return near.empty() ? "" : fmt::format("did you mean {}? ", join(near, " or "));
}

bool is_built_in(std::string_view source) { return find_entry(source) != nullptr; }

bool is_published_model(const BarotropeData& data) {
  const Provenance& origin = data.provenance;
  return origin.format == "model" && !contains(origin.name, ":") && is_built_in(origin.name) &&
         std::ranges::none_of(origin.diagnostics,
                              [](const Diagnostic& own) { return own.option == "transition"; });
}

BarotropeData built_in_barotrope(std::string_view source, double mass_per_baryon) {
  const CatalogueEntry* const entry = find_entry(source);
  if (entry == nullptr)
    throw InputError({std::string(source)},
                     fmt::format("is not a built-in model; {}{} shows them", near_model_names(source),
                                 spell_command("list")),
                     {kind::no_file});
  const auto colon = source.find(':');
  const bool family = colon != std::string_view::npos;
  BarotropeData data = entry->make(family ? source.substr(colon + 1) : "", mass_per_baryon);
  data.provenance.name = family ? source : entry->model.name;
  return data;
}

std::vector<std::string> built_in_crusts() {
  std::vector<std::string> names;
  for (const std::string_view file : fit_files) {
    for (const Record& record : data_records(file)) names.push_back(lower_case(record.name));
  }
  return names;
}

std::vector<BuiltInModel> built_in_models() {
  std::vector<BuiltInModel> models;
  for (const auto& entry : catalogue()) models.push_back(entry.model);
  return models;
}

}  // namespace eostar
