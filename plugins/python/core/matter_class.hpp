// What the classes of a barotrope and of a table share.
#pragma once

#include "conversion.hpp"
#include "pickling.hpp"

namespace eostar::python {

template <class Matter>
nb::class_<Matter> matter_class(nb::module_& module, const char* name, Matter (*unpickle)(std::string_view)) {
  return nb::class_<Matter>(module, name)
      .def("name", [](const Matter& matter) { return to_text(matter.provenance().name); })
      .def("source", [](const Matter& matter) { return to_text(matter.provenance().source); })
      .def("messages", [](const Matter& matter) { return to_messages({matter.provenance().diagnostics}); })
      .def("pack",
           [](const Matter& matter) {
             const std::string bytes = without_gil([&] { return pickle(matter); });
             return nb::bytes(bytes.data(), bytes.size());
           })
      .def_static("unpack", [unpickle](const nb::bytes& bytes) {
        const std::string_view view(bytes.c_str(), bytes.size());
        return without_gil([&] { return unpickle(view); });
      });
}

}  // namespace eostar::python
