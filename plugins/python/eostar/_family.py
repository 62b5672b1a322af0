"""Stable stars as functions of their mass."""

from collections.abc import Iterable
from typing import Any, Literal, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from . import _core
from ._arguments import TOLERANCE, broadcast, keys_of, numbers, scalar, whole
from ._barotrope import Barotrope
from ._catalogue import CATALOGUE
from ._errors import InputError, warn_of
from ._matter import handle_of
from ._result import Result, notes_among, warnings_among

Branch: TypeAlias = Literal["least-dense", "densest"] | int

RULES = {"least-dense": -1, "densest": -2}
STAR_KEYS = [entry["key"] for entry in CATALOGUE["observables"] if not entry["optional"]]
FLAG_KEYS = ("stable", "causal")
BINARY_KEYS = ("lambda_tilde", "kappa2_t", "lambda_1", "lambda_2", "radius_1_km", "radius_2_km")


class Family:
    """The stable stars of one EoS as functions of their mass, from `family`. It is thread-safe, and pickles.

    eos, tolerance: As given.
    """

    def __init__(self, eos: Barotrope, tolerance: float = TOLERANCE) -> None:
        self._solve(eos, tolerance if type(tolerance) is float else scalar(tolerance, "tolerance"))
        if messages := self._handle.messages():
            warn_of(messages)

    def _solve(self, eos: Barotrope, tolerance: float) -> None:
        self._handle = _core.Family(handle_of(eos, Barotrope), tolerance)
        self._summary: dict[str, Any] = {}
        self.eos = eos
        self.tolerance = tolerance

    @property
    def summary(self) -> dict[str, Any]:
        """The heaviest stable star, and the causal limit. A number that does not exist is NaN.

        max_mass_msun, max_mass_is_table_end: The maximum, and whether it is only the end of the EoS.
        radius_at_max_km, lambda_at_max, baryon_mass_at_max_msun, central_density_at_max_fm3,
        central_pressure_at_max_mev_fm3, central_energy_density_at_max_mev_fm3, central_enthalpy_at_max,
        causal: Of that star.
        max_causal_mass_msun: The heaviest stable star in which sound is nowhere faster than light.
        acausal_density_fm3, acausal_pressure_mev_fm3: Where sound first outruns light.
        branch_count: The number of stable branches.
        """
        if not self._summary:
            self._summary = self._handle.summary()
        return self._summary

    @property
    def branches(self) -> list[dict[str, Any]]:
        """The stable branches, as in the summary of `sequence`."""
        return self._handle.branches()

    @property
    def warnings(self) -> list[str]:
        """What the stars show of the EoS, whether or not Python showed it."""
        return warnings_among(self._handle.messages())

    @property
    def notes(self) -> list[str]:
        """Lesser remarks."""
        return notes_among(self._handle.messages())

    def at(self, mass: ArrayLike, *, branch: Branch = "least-dense", also: Iterable[str] = ()) -> Result:
        """The columns of `stars` at masses in Msun, in their shape; NaN and False where there is no star.

        branch: Which of several stable stars of one mass: "least-dense", "densest", or a branch's number.
        also: Optional columns, by the keys that `observables` lists. Some of them solve each star again.
        """
        masses = numbers(mass, "mass")
        more = [key for key in dict.fromkeys(keys_of(also)) if key not in STAR_KEYS] if also else []
        block = np.empty((len(STAR_KEYS) + len(more), masses.size))
        block[0] = masses.ravel()
        messages = self._handle.fill(branch_code(branch), more, block)
        result = Result(zip(STAR_KEYS + more, block, strict=True))
        for key in FLAG_KEYS:
            result[key] = result[key].astype(bool)
        for _, text, details in messages:
            result._warn(text, details)
        return result if masses.ndim == 1 else result._reshaped(masses.shape)

    def binaries(
        self, mass_1: ArrayLike, mass_2: ArrayLike, *, branch: Branch | tuple[Branch, Branch] = "least-dense"
    ) -> Result:
        """Pairs of stars, by masses in Msun that broadcast against each other, in either order.

        The arrays are lambda_tilde, kappa2_t, lambda_1, lambda_2, radius_1_km and radius_2_km. They are NaN
        if a star that they need does not exist. `branch` is as for `at`, or a pair with one for each star.
        """
        masses = broadcast(mass_1=mass_1, mass_2=mass_2)
        if isinstance(branch, tuple | list) and len(branch) != 2:
            raise InputError(f"branch is one choice, or a pair with one for each star, not {branch!r}")
        first, second = branch if isinstance(branch, tuple | list) else (branch, branch)
        block = np.empty((len(BINARY_KEYS), masses[0].size))
        codes = branch_code(first), branch_code(second)
        self._handle.fill_binaries(masses.reshape(2, block.shape[1]), codes, block)
        return Result(zip(BINARY_KEYS, block, strict=True))._reshaped(masses.shape[1:])

    def __repr__(self) -> str:
        return f"<eostar.Family of {self.eos.name!r}, up to {self.summary['max_mass_msun']:.4g} Msun>"

    def __getstate__(self) -> dict[str, Any]:
        return {"eos": self.eos, "tolerance": self.tolerance}

    def __setstate__(self, state: dict[str, Any]) -> None:
        self._solve(state["eos"], state["tolerance"])


def branch_code(branch: Branch) -> int:
    if isinstance(branch, str) and branch in RULES:
        return RULES[branch]
    if isinstance(branch, str | bool) or whole(branch, "branch") < 0:
        raise InputError(f'branch is "least-dense", "densest" or a number from 0, not {branch!r}')
    return min(whole(branch, "branch"), 2**31 - 1)


def family(eos: Barotrope, tolerance: float = TOLERANCE) -> Family:
    """The maximum mass, and any star by its mass, from a few stars and an interpolant of controlled error.

    The tolerance bounds the relative error of the maximum mass, and of the radius, baryon mass and moment of
    inertia at any mass up to 0.995 of it. Lambda, k2 and the central pressure have ten times as much. 1e-4
    suits a likelihood, and is the fastest. Raises NoSolution if no star is stable.
    """
    return Family(eos, tolerance)
