"""Static stars."""

from typing import Unpack

from . import _core
from ._arguments import TOLERANCE, vector
from ._barotrope import Barotrope
from ._matter import handle_of
from ._options import StarChoice, chosen_star
from ._result import Result


def sequence(eos: Barotrope, points: int = 100, *, tolerance: float = TOLERANCE, threads: int = 1) -> Result:
    """At least `points` stars, from about 0.2 Msun to a little past the last maximum, as in `eostar mr`.

    The columns include mass_msun, radius_km, lambda, inertia_1e45_g_cm2, stable and branch. The summary has
    max_mass_msun, radius_1p4_km, lambda_1p4, direct_urca_mass_msun and the branches. The tolerance is the
    relative error of masses, radii and moments of inertia; that of Lambda is ten times as large.
    0 threads means all.
    """
    return Result._of(_core.sequence(handle_of(eos, Barotrope), points, tolerance, threads))


def stars(
    eos: Barotrope, *, tolerance: float = TOLERANCE, threads: int = 1, **star: Unpack[StarChoice]
) -> Result:
    """The stars that one keyword picks, by a number or a list, with the columns of `sequence`.

    mass, baryon_mass: In Msun. Every stable star of each value, so twins give two rows.
    central_density: In fm^-3. This and the next three give one star for each value, stable or not.
    central_pressure, central_energy_density: In MeV/fm^3.
    central_enthalpy: The integral of dp/(e + p).

    Raises NoSolution, with the limit, if a value has no star.
    """
    quantity, values = chosen_star(star)
    handle = handle_of(eos, Barotrope)
    return Result._of(_core.stars(handle, quantity, vector(values, quantity.name), tolerance, threads))


def profile(
    eos: Barotrope, *, points: int = 400, tolerance: float = TOLERANCE, **star: Unpack[StarChoice]
) -> Result:
    """Metric and matter against radius_km, inside the stars that `stars` gives for the same keyword.

    Each star has `points` radii, and both sides of each density jump. The column star tells them apart.
    """
    quantity, values = chosen_star(star)
    handle = handle_of(eos, Barotrope)
    return Result._of(_core.profile(handle, quantity, vector(values, quantity.name), points, tolerance))
