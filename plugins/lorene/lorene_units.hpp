// LORENE's constants. Their header has no guard, so a unity build may include it only through this one.
#pragma once

#include <cmath>

#include <unites.h>
