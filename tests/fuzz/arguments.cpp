// The texts of arguments: models, transitions, axes and quantities, and the same in LORENE's par_eos.d.
#include <eostar/quantity.hpp>
#include "common/axis_option.hpp"
#include "entry.hpp"
#include "fuzz.hpp"
#include "models/catalogue.hpp"
#include "option_text.hpp"

void eostar::fuzz::arguments(std::string_view input) {
  const std::string text(input);
  attempt([&text] { static_cast<void>(label(parse_quantity(text))); });
  attempt([&text] { static_cast<void>(lorene::Entry(text, {"par_eos.d", 1}).portable_text()); });
  attempt([&text] { static_cast<void>(load_barotrope("pp-sly", {.transition = parse_transition(text)})); });
  // No source is read from disk, whatever path the input names.
  attempt([&text] { static_cast<void>(seal(built_in_barotrope(text, constants::atomic_mass_unit_mev))); });
  static_cast<void>(app::parse_axis(text, "--nb"));
}
