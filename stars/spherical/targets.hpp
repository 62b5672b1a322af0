// From what a user asks of a star to its centre.
#pragma once

#include "spherical/survey.hpp"

namespace eostar {

bool is_a_mass(StarQuantity quantity);

/// Throws InputError unless the value is positive, and the EoS has that kind of mass.
void require_mass(const Barotrope& eos, StarTarget target);

/// Four digits, or as many more as it takes to tell the limit from the request.
std::string limit_text(double limit, double request);

/// The x at which a central quantity has a value. Throws NoSolution outside the EoS and inside a jump.
double central_mu_excess(const Barotrope& eos, StarQuantity quantity, double value);

/// Every stable star of a mass or baryon mass. Throws NoSolution, with the limit, if there is none.
std::vector<Star> stars_of_mass(const Survey& survey, StarQuantity quantity, double value);

/// Why the survey has no stable star of a mass or a baryon mass.
NoSolution no_such_mass(const Survey& survey, double Star::*quantity, double value);

}  // namespace eostar
