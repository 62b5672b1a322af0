"""Many equations of state in one call."""

import os
from collections.abc import Callable, Iterable
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _core
from ._arguments import (
    TOLERANCE,
    Array,
    Path,
    exactly_one,
    keys_of,
    padded,
    refuse_ragged_beside_shared,
    scalar,
    vector,
    whole,
)
from ._barotrope import Barotrope, path_of
from ._errors import InputError
from ._matter import handle_of
from ._options import plain_options
from ._parameters import parameter_matrix, split_keywords
from ._result import Reply, Result

PlacedStars: TypeAlias = tuple[NDArray[np.int64], Reply]
# The number of EoS, and what solves them.
Members: TypeAlias = tuple[int, Callable[[_core.EnsembleRequest], tuple[Reply, PlacedStars, PlacedStars]]]

# The columns that lead a result, in this order.
FIRST_KEYS = (
    "status",
    "max_mass_msun",
    "max_mass_is_table_end",
    "causal",
    "radius_at_max_km",
    "radius_1p4_km",
    "lambda_1p4",
    "cause",
    "warnings",
)


class Ensemble(Result):
    """A row for each EoS, from `ensemble`.

    The status is "ok"; "partial" if there is no stable star of 1.4 Msun, the stars are nothing like neutron
    stars, or a value of `also` or `kepler` does not exist; or "failed". The other columns are cause,
    warnings, and the numbers of `eostar batch`, such as max_mass_msun, radius_1p4_km and lambda_1p4.

    at_masses: The columns of `stars`, each with a row for each EoS and a column for each mass. They hold the
        stable star of the lowest density, and NaN or False where there is none.
    at_densities: pressure_mev_fm3 and sound_speed_squared_c2, with a row for each EoS and a column for each
        value of `at_density`, and NaN outside the EoS. They are also columns, such as pressure_0p32_mev_fm3.
    curves: The sequences, one after another. The column eos gives the row of each star's EoS.
    """

    at_masses: Result
    at_densities: Result
    curves: Result


def ensemble(
    eos: Iterable[Barotrope | Path] | None = None,
    *,
    model: str | None = None,
    pressure: ArrayLike | None = None,
    energy_density: ArrayLike | None = None,
    density: ArrayLike | None = None,
    base: Barotrope | None = None,
    sound_speed_squared: ArrayLike | None = None,
    chemical_potential: ArrayLike | None = None,
    mass: ArrayLike | None = None,
    at_density: ArrayLike | None = None,
    also: Iterable[str] = (),
    kepler: bool = False,
    points: int = 0,
    tolerance: float = TOLERANCE,
    threads: int = 0,
    **keywords: Any,  # noqa: ANN401
) -> Ensemble:
    """The stars of many EoS, on all cores unless `threads` says otherwise.

    Give a list of barotropes or sources; or a `model` with an array for each parameter; or the arguments of
    `from_arrays` or of `from_sound_speed`, with a row for each EoS. One row or one number serves them all.
    Rows may differ in length, or end in NaN. A bad EoS becomes a row with its cause, and one warning counts
    them. The keywords of `Options` apply to each.

    mass: Masses in Msun, for the result's `at_masses`: a list for all, or a row for each EoS.
    at_density: Baryon densities in fm^-3, for the result's `at_densities`.
    also: Further observables, for the heaviest star, that of 1.4 Msun, `at_masses` and `curves`.
    kepler: Add the heaviest rigidly rotating star.
    points: At least so many stars of each EoS, for the result's `curves`. With 0 they are not kept.
    """
    nodes = {"density": density, "energy_density": energy_density, "chemical_potential": chemical_potential}
    has_profile = base is not None or sound_speed_squared is not None or chemical_potential is not None
    has_arrays = has_profile or any(each is not None for each in (pressure, energy_density, density))
    if (eos is not None) + (model is not None) + has_arrays > 1:
        raise InputError("give only one of a list of EoS, a model, and arrays")
    if eos is not None:
        count, solve = listed_members(eos, keywords)
    elif model is not None:
        count, solve = model_members(model, keywords)
    elif has_profile:
        if base is None or sound_speed_squared is None or pressure is not None:
            raise InputError("a profile takes base, sound_speed_squared and its nodes, and no pressure")
        count, solve = profile_members(base, exactly_one(**nodes), sound_speed_squared, keywords)
    elif pressure is None or energy_density is None:
        raise InputError(
            "give a list of EoS, a model, pressure and energy_density, or base and sound_speed_squared"
        )
    else:
        count, solve = array_members(pressure, energy_density, density, keywords)
    count, masses = mass_matrix(mass, count)
    densities = vector(at_density, "at_density").tolist()
    members, at_masses, curves = solve(
        _core.EnsembleRequest(
            count,
            masses,
            keys_of(also),
            whole(points, "points"),
            kepler,
            scalar(tolerance, "tolerance"),
            threads,
            densities,
        )
    )
    result = Ensemble._of((dict.fromkeys(FIRST_KEYS, np.empty(0)) | members[0], *members[1:]))
    result.at_masses = scattered(*at_masses, (count, masses.shape[1]))
    result.at_densities = matter_matrices(result, len(densities), count)
    result.curves = Result(eos=curves[0], **Result._of(curves[1]))
    warn_of_rows(result, result["status"] == "failed", "cause", "failed")
    warn_of_rows(result, result["warnings"] != "", "warnings", "have warnings")
    return result


def listed_members(given: Iterable[Barotrope | Path], keywords: dict[str, Any]) -> Members:
    listed = [given] if isinstance(given, Barotrope | str | os.PathLike) else given
    items = [each._handle if isinstance(each, Barotrope) else path_of(each) for each in listed]
    return len(items), lambda request: _core.list_ensemble(request, items, plain_options(keywords))


def model_members(name: str, keywords: dict[str, Any]) -> Members:
    family, parameters, options = split_keywords(name, keywords)
    names, values = parameter_matrix(family, parameters)
    return len(values), lambda request: _core.model_ensemble(
        request, family, names, values, plain_options(options)
    )


def profile_members(
    base: Barotrope, nodes: tuple[str, ArrayLike], speeds: ArrayLike, keywords: dict[str, Any]
) -> Members:
    count, arrays = matrices(**{nodes[0]: nodes[1]}, sound_speed_squared=speeds)
    profile = handle_of(base, Barotrope), _core.ProfileVariable[nodes[0]], arrays
    return count, lambda request: _core.sound_speed_ensemble(request, *profile, plain_options(keywords))


def array_members(
    pressure: ArrayLike, energy_density: ArrayLike, density: ArrayLike | None, keywords: dict[str, Any]
) -> Members:
    count, arrays = matrices(pressure=pressure, energy_density=energy_density, density=density)
    return count, lambda request: _core.array_ensemble(request, arrays, plain_options(keywords))


def mass_matrix(mass: ArrayLike | None, count: int) -> tuple[int, Array]:
    """The number of rows of the result, and the masses with that many rows or with one. NaN may pad rows."""
    masses = padded([] if mass is None else mass, "mass")
    given = masses[~np.isnan(masses)] if masses.ndim == 2 else masses.ravel()
    if (bad := given[~(np.isfinite(given) & (given > 0))]).size > 0:
        raise InputError(f"the mass must be a positive number, not {bad[0]:g}")
    masses = np.atleast_2d(masses)
    if masses.ndim > 2 or (count != 1 and len(masses) not in (1, count)):
        raise InputError(
            f"mass must be a list, or have a row for each of {count} EoS, not the shape {masses.shape}"
        )
    return len(masses) if count == 1 else count, masses


def matrices(**given: ArrayLike | None) -> tuple[int, list[Array]]:
    """The number of EoS, and each array with that many rows or with one."""
    arrays = [np.atleast_2d(padded([] if values is None else values, name)) for name, values in given.items()]
    shapes = [array.shape for array, values in zip(arrays, given.values(), strict=True) if values is not None]
    counts = {shape[0] for shape in shapes} - {1}
    if len(counts) > 1 or any(shape[1:] != shapes[0][-1:] for shape in shapes):
        raise InputError(f"the arrays must have one shape (EoS, nodes), or be one such row, not {shapes}")
    refuse_ragged_beside_shared(given, shapes)
    return max(counts, default=1), arrays


def scattered(places: NDArray[np.int64], reply: Reply, shape: tuple[int, int]) -> Result:
    result = Result._of(reply)
    for key, column in result.items():
        result[key] = np.full(shape, False if column.dtype == bool else np.nan)
        result[key].flat[places] = column
    return result


def matter_matrices(result: Ensemble, densities: int, count: int) -> Result:
    """From the last columns, which hold p and cs^2 for one density after another."""
    columns = list(result.values())[len(result) - 2 * densities :]
    pairs = np.reshape(columns, (densities, 2, count))
    return Result(pressure_mev_fm3=pairs[:, 0].T.copy(), sound_speed_squared_c2=pairs[:, 1].T.copy())


def warn_of_rows(result: Ensemble, chosen: NDArray[np.bool_], key: str, verb: str) -> None:
    rows = np.flatnonzero(chosen)
    if rows.size > 0:
        first = f"in row {rows[0]}: {result[key][rows[0]]}"
        result._warn(f"{rows.size} of {result[key].size} EoS {verb} (see the column {key}); {first}")
