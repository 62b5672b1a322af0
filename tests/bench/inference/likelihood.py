"""The call that a likelihood makes, beside jester's 100 stars."""

from collections import defaultdict
from functools import partial
from types import ModuleType

import numpy as np

from harness import ROOT, PeerProcess, Settings, mean_seconds, milliseconds, print_table, progress
from inference import jester
from inference.rows import Rows, all_rows
from spherical.cases import Array

TOLERANCE = 1e-4


def likelihood_call(eostar: ModuleType, rows: Rows) -> tuple[float, Array, Array]:
    family = eostar.family(eostar.from_arrays(rows.pressure, rows.energy), tolerance=TOLERANCE)
    stars = family.at(rows.masses)
    return family.summary["max_mass_msun"], stars["radius_km"], stars["lambda"]


def largest_errors(found: tuple[object, ...], exact: tuple[object, ...]) -> list[str]:
    return [f"{np.max(np.abs(np.divide(*pair) - 1)):.0e}" for pair in zip(found, exact, strict=True)]


def error_cells(eostar: ModuleType, process: PeerProcess, rows: Rows) -> list[str]:
    theirs = process.call(jester.stars, rows.pressure, rows.energy, rows.central_pressures)
    return [
        *largest_errors(likelihood_call(eostar, rows), (rows.max_mass, rows.radii, rows.lambdas)),
        *largest_errors(tuple(theirs), (rows.masses, rows.radii, rows.lambdas)),
    ]


def time_cells(passes: list[tuple[float, float]]) -> list[str]:
    own, theirs = np.min(passes, axis=0)
    return [milliseconds(own), milliseconds(theirs), f"**{theirs / own:.0f}**"]


def race_jester(eostar: ModuleType, settings: Settings) -> None:
    process, cases = PeerProcess(ROOT / "build-venv-jester"), all_rows(eostar, settings)
    passes = defaultdict(list)
    for number in range(settings.passes):
        progress(f"a family beside jester, pass {number + 1} of {settings.passes}")
        for rows in cases:
            theirs = process.call(jester.seconds, rows.pressure, rows.energy, rows.central_pressures)
            passes[rows.name].append((mean_seconds(partial(likelihood_call, eostar, rows)), theirs))
    header = ["EoS", "eostar, ms", f"jester {process.call(jester.version)}, ms", "ratio"]
    print_table("100 stars from 300 rows", header, ([name, *time_cells(own)] for name, own in passes.items()))
    header = ["EoS", *(f"{code}: {key}" for code in ("eostar", "jester") for key in ("M", "R", "Lambda"))]
    errors = ([rows.name, *error_cells(eostar, process, rows)] for rows in cases)
    print_table("Largest differences from eostar at 1e-10", header, errors)
