"""Values that carry a unit of astropy, pint or unyt.

None of these is imported: each converts its own values, to a unit that all three spell alike.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, cast

from ._errors import InputError

# In SI, as in <eostar/constants.hpp>.
LIGHT = 299792458.0
SOLAR_MASS_PARAMETER = 1.3271244e20
SOLAR_MASS = SOLAR_MASS_PARAMETER / 6.67430e-11
MEV = 1.602176634e-13
BOLTZMANN = 1.380649e-23


@dataclass(frozen=True)
class Unit:
    """A documented unit.

    factors: For each unit that may stand for it, its size in this one. They are tried in order, so that a
        value in a library's own Msun or MeV does not depend on that library's constants.
    """

    name: str
    factors: dict[str, float]
    advice: str = ""


PURE = Unit("a pure number", {"": 1})
MASS = Unit("Msun", {"Msun": 1, "kg": 1 / SOLAR_MASS, "J": 1 / (SOLAR_MASS * LIGHT**2)})
DENSITY = Unit(
    "fm^-3", {"fm**-3": 1}, "; it counts baryons, so divide a rest-mass density by its mass per baryon"
)
ENERGY_DENSITY = Unit("MeV/fm^3", {"MeV/fm**3": 1, "kg/m**3": LIGHT**2 / (MEV * 1e45)})
ENERGY = Unit("MeV", {"MeV": 1, "kg": LIGHT**2 / MEV})
TEMPERATURE = Unit("MeV", {"MeV": 1, "K": BOLTZMANN / MEV})
ENTROPY = Unit("k_B per baryon", {"": 1, "J/K": 1 / BOLTZMANN})
SPEED_SQUARED = Unit("c^2", {"": 1, "m**2/s**2": 1 / LIGHT**2})
FREQUENCY = Unit("Hz", {"Hz": 1, "rad/s": 1 / math.tau})
ANGULAR_MOMENTUM = Unit("G Msun^2/c", {"kg*m**2/s": LIGHT / (SOLAR_MASS_PARAMETER * SOLAR_MASS)})

# By the unit that a table of the libraries declares. Any other is a pure number.
DECLARED = {unit.name: unit for unit in (MASS, DENSITY, ENERGY_DENSITY, ENERGY, ENTROPY, SPEED_SQUARED)}

# By the name of any other argument.
UNITS = {
    **dict.fromkeys(("mass", "baryon_mass", "mass_1", "mass_2"), MASS),
    **dict.fromkeys(("density", "at_density", "nb", "central_density"), DENSITY),
    **dict.fromkeys(
        ("pressure", "energy_density", "central_pressure", "central_energy_density"), ENERGY_DENSITY
    ),
    "sound_speed_squared": SPEED_SQUARED,
    **dict.fromkeys(("chemical_potential", "mass_per_baryon"), ENERGY),
    **dict.fromkeys(("t", "temperature", "temperature_mev"), TEMPERATURE),
    "entropy": ENTROPY,
    "frequency": FREQUENCY,
    "angular_momentum": ANGULAR_MOMENTUM,
}


class Named(str):
    """The name of an argument whose unit a table of the libraries declares."""

    declared: Unit

    def __new__(cls, name: str, unit: str) -> "Named":
        named = super().__new__(cls, name)
        named.declared = DECLARED.get(unit, PURE)
        return named


def unit_of(value: object) -> object:
    """None for plain numbers, and for a column or a labelled array whose unit is not set."""
    attributes = getattr(value, "attrs", None)  # Where pandas and h5py keep a label.
    label = attributes.get("units") if isinstance(attributes, Mapping) else None
    for unit in (getattr(value, "unit", None), getattr(value, "units", None), label):
        if unit is not None and not (isinstance(unit, str) and not unit):
            return unit
    return None


def magnitude_in(quantity: Any, unit: str) -> Any:  # noqa: ANN401
    """Raises whatever the quantity's library does if the dimensions differ."""
    if hasattr(quantity, "magnitude"):
        # pint takes a radian for 1, and would turn rad/s into as many Hz.
        if unit == "Hz" and "radian" in str(quantity.to_root_units().units):
            raise ValueError("an angular velocity")
        return quantity.to(unit).magnitude
    if hasattr(quantity, "dtype") and quantity.dtype != float:
        quantity = quantity.astype(float)  # In single precision, a change from cgs overflows.
    return quantity.to(unit).value


def in_documented_unit(quantity: object, name: str) -> object:
    """The plain numbers of a value that carries a unit."""
    wanted, given = UNITS.get(name, getattr(name, "declared", PURE)), unit_of(quantity)
    if not hasattr(quantity, "to"):
        if isinstance(given, str) and given == wanted.name:
            return cast(Any, quantity).__array__()
        raise InputError(
            f"{name} has the unit {given}, which eostar can convert only in a quantity of astropy, pint or "
            f"unyt; give one of those, or plain numbers ({wanted.name})"
        )
    for unit, factor in wanted.factors.items():
        try:
            return magnitude_in(quantity, unit) * factor
        except Exception:  # The libraries' errors share no other base.
            continue
    raise InputError(
        f"{name} has the unit {str(given) or 'dimensionless'}, which cannot be converted to {wanted.name}"
        f"{wanted.advice}"
    )
