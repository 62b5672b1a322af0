"""`eostar.ensemble` beside LALSimulation's family builder, on the same random EoS."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from types import ModuleType
from typing import Any

import numpy as np

from batch import models, peer
from batch.suite import spread
from harness import ROOT, PeerError, PeerProcess, Settings, mean_seconds, print_table, progress
from inference.likelihood import TOLERANCE
from inference.rows import TIGHT
from spherical.cases import Array

DRAWN = 100
KEYS = ["max_mass_msun", "radius_1p4_km", "lambda_1p4"]
FAMILIES = {"piecewise": models.piecewise, "sound-speed": models.sound_speed, "spectral": models.spectral}


@dataclass(frozen=True)
class Member:
    parameters: dict[str, float]
    lal_source: str
    heaviest_pressure: float
    exact: list[float]


def lal_source(eostar: ModuleType, settings: Settings, family: str, parameters: dict[str, float]) -> str:
    if family in peer.OWN_FAMILIES:
        return f"{family}:" + ",".join(f"{name}={value}" for name, value in parameters.items())
    file = settings.scratch / f"{family}-{len(list(settings.scratch.iterdir()))}.dat"
    eostar.export(eostar.model(family, **parameters), "lal", file)
    return str(file)


def ordinary_members(eostar: ModuleType, settings: Settings, family: str) -> list[Member]:
    """LALSimulation needs one stable branch that passes 1.4 Msun and ends in a true maximum."""
    columns = FAMILIES[family](DRAWN)
    tight = eostar.ensemble(model=family, **columns, tolerance=TIGHT, threads=1)
    is_ordinary = (tight["status"] == "ok") & (tight["branch_count"] == 1) & ~tight["max_mass_is_table_end"]
    members = []
    for row in np.flatnonzero(is_ordinary):
        parameters = {name: float(column[row]) for name, column in columns.items()}
        source = lal_source(eostar, settings, family, parameters)
        pressure = tight["central_pressure_at_max_mev_fm3"][row]
        members.append(Member(parameters, source, pressure, [tight[key][row] for key in KEYS]))
    return members


def solved_by_all(processes: list[PeerProcess], members: list[Member]) -> list[Member]:
    solved = []
    for member in members:
        with suppress(PeerError):
            for process in processes:
                process.call(peer.summary, member.lal_source, member.heaviest_pressure)
            solved.append(member)
    return solved


def lal_pass(process: PeerProcess, members: list[Member]) -> tuple[float, Array]:
    results = (process.call(peer.summary, each.lal_source, each.heaviest_pressure) for each in members)
    seconds, values = zip(*results, strict=True)
    return sum(seconds), np.array(values)[:, : len(KEYS)]


def own_pass(solve: Callable[[], Any]) -> tuple[float, Array]:
    result = solve()
    return mean_seconds(solve), np.column_stack([result[key] for key in KEYS])


def race(
    eostar: ModuleType, settings: Settings, processes: list[PeerProcess], family: str
) -> list[list[object]]:
    members = solved_by_all(processes, ordinary_members(eostar, settings, family))
    columns = {name: np.array([each.parameters[name] for each in members]) for name in members[0].parameters}
    solve = partial(eostar.ensemble, model=family, **columns, tolerance=TOLERANCE, threads=1)
    codes = {"eostar": partial(own_pass, solve)}
    for process in processes:
        codes[f"LALSimulation {process.call(peer.version)}"] = partial(lal_pass, process, members)
    passes = [{name: code() for name, code in codes.items()} for _ in range(settings.passes)]
    seconds = {name: min(each[name][0] for each in passes) for name in codes}
    exact = np.array([member.exact for member in members])
    rows = []
    for name, own in seconds.items():
        rates = [f"{len(members) / own:.1f}", f"{own / seconds['eostar']:.0f}"]
        rows.append([family, len(members), name, *rates, *spread(passes[0][name][1], exact)])
    return rows


def race_lalsimulation(eostar: ModuleType, settings: Settings) -> None:
    processes = [PeerProcess(ROOT / "build-venv-lal7"), PeerProcess()]
    rows = []
    for family in FAMILIES:
        progress(f"an ensemble beside LALSimulation: {family}")
        rows += race(eostar, settings, processes, family)
    header = ["family", "EoS", "code", "EoS/s", "time over eostar's", "maximum mass", "R(1.4)", "Lambda(1.4)"]
    print_table("Ensembles, with the median / largest difference from eostar at 1e-10", header, rows)
