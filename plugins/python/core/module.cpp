#include <eostar/spelling.hpp>
#include "bindings.hpp"
#include "conversion.hpp"
#include "io/fields.hpp"
#include "numerics/thread_team.hpp"
#include "results/catalogue.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

namespace eostar::python {
namespace {

void set_error(const char* type, const Error& error) {
  const nb::object kind = nb::getattr(nb::module_::import_("eostar"), type);
  const nb::object instance = kind(to_text(error.what()));
  instance.attr("__dict__").attr("update")(to_details(error.details()));
  PyErr_SetObject(kind.ptr(), instance.ptr());
}

std::string spelled_keyword(std::string_view name, std::string_view value) {
  if (value.empty() || parse_number(value)) return plain_spelling.option(name, value);
  return plain_spelling.option(name, value == "true" ? "True" : fmt::format(R"("{}")", value));
}

std::string spelled_function(std::string_view command) {
  if (command == "slice") return "`Table.slice`";
  return fmt::format("`eostar.{}`", command == "list" ? "models()" : command);
}

constexpr Spelling python_spelling{spelled_keyword, spelled_function};

std::string catalogue_text() {
  Json models = Json::array();
  for (const auto& [name, description, reference] : built_in_models())
    models.push_back({{"name", name}, {"description", description}, {"reference", reference}});
  return Json{{"models", models},
              {"families", families_json()},
              {"options", options_json()},
              {"columns", matter_columns_json()},
              {"observables", observables_json()}}
      .dump();
}

void translate_error(const std::exception_ptr& failure, void* /*payload*/) {
  try {
    std::rethrow_exception(failure);
  } catch (const InputError& error) {
    set_error("InputError", error);
  } catch (const NoSolution& error) {
    set_error("NoSolution", error);
  } catch (const Error& error) {
    set_error("Error", error);
  }
}

void make_forks_safe() {
  nb::module_::import_("os").attr("register_at_fork")(nb::arg("before") = nb::cpp_function(end_idle_threads));
}

}  // namespace
}  // namespace eostar::python

NB_MODULE(_core, module) {
  using namespace eostar::python;
  // Objects that a program still holds at its end are no fault, and a library prints nothing.
  nb::set_leak_warnings(false);
  nb::register_exception_translator(translate_error);
  make_forks_safe();
  eostar::set_spelling(python_spelling);
  module.def("catalogue", catalogue_text);
  module.attr("version") = EOSTAR_VERSION;
  bind_barotrope(module);
  bind_table(module);
  bind_stars(module);
  bind_family(module);
  bind_rotating(module);
  bind_ensemble(module);
  bind_reports(module);
}
