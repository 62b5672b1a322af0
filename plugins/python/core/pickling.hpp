// Barotropes and tables as bytes that hold all of them, so that they can be restored without their files.
#pragma once

#include <eostar/barotrope.hpp>
#include <eostar/table.hpp>

#include <string>
#include <string_view>

namespace eostar::python {

std::string pickle(const Barotrope& eos);
std::string pickle(const Table& table);

/// These throw InputError for another version of the format, and for bytes that are cut short or altered.
Barotrope unpickle_barotrope(std::string_view bytes);
Table unpickle_table(std::string_view bytes);

}  // namespace eostar::python
