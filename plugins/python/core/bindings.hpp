// The parts of eostar._core. Its Python side gives them their defaults and documents them.
#pragma once

#include <nanobind/nanobind.h>

namespace eostar::python {

void bind_barotrope(nanobind::module_& module);
void bind_table(nanobind::module_& module);
void bind_stars(nanobind::module_& module);
void bind_family(nanobind::module_& module);
void bind_rotating(nanobind::module_& module);
void bind_ensemble(nanobind::module_& module);
void bind_reports(nanobind::module_& module);

}  // namespace eostar::python
