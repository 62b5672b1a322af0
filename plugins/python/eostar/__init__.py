"""Equations of state (EoS) of dense matter, and the neutron stars that they make.

    eos = eostar.load("sly")
    curve = eostar.sequence(eos)
    print(curve["mass_msun"], curve["radius_km"], curve.summary["max_mass_msun"])

Masses are in Msun, radii in km, baryon densities in fm^-3, and pressures and energy densities in MeV/fm^3.
Arguments may also carry a unit of astropy, pint or unyt, and are then converted.
"""

from . import _core
from ._barotrope import Barotrope, from_arrays, from_sound_speed, load, model
from ._catalogue import models, observables
from ._ensemble import Ensemble, ensemble
from ._errors import EosWarning, Error, InputError, NoSolution
from ._family import Family, family
from ._options import Options
from ._reports import check, export, match
from ._result import Result
from ._rotating import rotating_sequence, rotating_stars
from ._stars import profile, sequence, stars
from ._table import Table, generate_table, load_table, sinh_axis

__version__ = _core.version
__all__ = [
    "Barotrope",
    "Ensemble",
    "EosWarning",
    "Error",
    "Family",
    "InputError",
    "NoSolution",
    "Options",
    "Result",
    "Table",
    "check",
    "ensemble",
    "export",
    "family",
    "from_arrays",
    "from_sound_speed",
    "generate_table",
    "load",
    "load_table",
    "match",
    "model",
    "models",
    "observables",
    "profile",
    "rotating_sequence",
    "rotating_stars",
    "sequence",
    "sinh_axis",
    "stars",
]

# Pickles and tracebacks then name no private module.
for _name in __all__:
    globals()[_name].__module__ = __name__
