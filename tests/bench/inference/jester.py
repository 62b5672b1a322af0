"""jester's solver, compiled beforehand. These functions run in its own process."""

import importlib
import importlib.metadata
import os
from collections.abc import Callable
from functools import cache
from typing import Any

import numpy as np

from harness import mean_seconds
from spherical.cases import Array


def version() -> str:
    return importlib.metadata.version("jestertov")


@cache
def compiled_solver() -> Callable[..., Any]:
    """The stars side by side, as in jester's own family. One after another takes it many times as long."""
    # XLA sizes its pools by the cores that it may use. The other two spare it checks and a hand-over.
    if hasattr(os, "sched_setaffinity"):
        os.sched_setaffinity(0, {max(os.sched_getaffinity(0))})
    os.environ.update(EQX_ON_ERROR="nan", JAX_CPU_ENABLE_ASYNC_DISPATCH="false", JAX_PLATFORMS="cpu")
    jax, solve = importlib.import_module("jax"), importlib.import_module("jesterTOV.tov").tov_solver
    return jax.jit(jax.vmap(solve, in_axes=(None, 0)))


def prepared(pressure: Array, energy: Array, central_pressures: Array) -> tuple[dict[str, Any], Any]:
    """The solver's arguments, from MeV/fm^3. It does not use the number density."""
    matter, jax_numpy = importlib.import_module("jesterTOV.eos"), importlib.import_module("jax.numpy")
    _, *columns = matter.Interpolate_EOS_model().interpolate_eos(energy, pressure, energy)
    centres = jax_numpy.asarray(central_pressures * matter.utils.MeV_fm_inv3_to_geometric)
    return dict(zip(("p", "h", "e", "dloge_dlogp"), columns, strict=True)), centres


def seconds(pressure: Array, energy: Array, central_pressures: Array) -> float:
    solver, arguments = compiled_solver(), prepared(pressure, energy, central_pressures)

    def solve() -> None:
        solver(*arguments)[0].block_until_ready()

    solve()  # The first call compiles.
    return mean_seconds(solve)


def stars(pressure: Array, energy: Array, central_pressures: Array) -> Array:
    """M in Msun, R in km and Lambda, as three rows."""
    solve = compiled_solver()
    mass, radius, k2 = map(np.asarray, solve(*prepared(pressure, energy, central_pressures)))
    solar_mass = importlib.import_module("jesterTOV.utils").solar_mass_in_meter
    return np.array([mass / solar_mass, radius / 1e3, 2 / 3 * k2 * (radius / mass) ** 5])
