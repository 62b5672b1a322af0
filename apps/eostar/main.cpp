#include "commands.hpp"

#include <algorithm>

int main(int count, char** words) {
  const eostar::app::CommandHelp help{
      "eostar",
      "Neutron stars from equations of state. Masses are in Msun, radii in km, baryon densities\n"
      "in fm^-3, and pressures and energy densities in MeV/fm^3.",
      {"eostar mr sly --plot sly.svg", "eostar star DD2/eos.zip --mass 1.4", "eostar mr --help"}};
  std::vector<char*> arguments(words + std::min(count, 1), words + count);
  // Through a link of that name, the program is that command.
  std::string compose = "compose";
  if (count > 0 && ("/" + std::string(words[0])).ends_with("/" + compose))
    arguments.insert(arguments.begin(), compose.data());
  return static_cast<int>(eostar::app::run_program(help, eostar::app::commands, arguments));
}
