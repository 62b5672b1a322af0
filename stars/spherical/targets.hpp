// From what a user asks of a star to its centre.
#pragma once

#include "spherical/survey.hpp"

namespace eostar {

/// The excess at which a central quantity has a value. Throws NoSolution outside the EoS and inside a jump.
double central_excess(const Barotrope& eos, StarQuantity quantity, double value);

/// Every stable star of a mass or baryon mass. Throws NoSolution, with the limit, if there is none.
std::vector<Star> stars_of_mass(const Survey& survey, StarQuantity quantity, double value);

}  // namespace eostar
