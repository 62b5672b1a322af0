"""100 stars from fresh arrays in Python, beside LALSimulation. See docs/validation/benchmarks.md."""

from collections.abc import Callable
from functools import partial
from types import ModuleType

import numpy as np

import harness
from harness import PeerProcess, Settings, import_eostar, mean_seconds, milliseconds, print_table, progress
from spherical import cases, peers
from spherical.cases import Case, Table
from spherical.suite import STARS, Race, start_peer

PROGRAM = "spherical"
SAMPLED_ROWS = 200
ENSEMBLE = 1000
NODES = [0.16, 0.32, 0.64, 1.28, 2.56]


class LalWithArrays(peers.Lal):
    """Since lalsuite 8, a table need not come from a file."""

    def routes(self, case: Case) -> dict[str, Callable[[], peers.Eos]]:
        _, density, energy, pressure, *others = np.loadtxt(case.lal_files["9 columns"]).T.copy()
        energy, pressure = energy * cases.G_CM3 / cases.PER_M2, pressure * cases.DYN_CM2 / cases.PER_M2
        create = partial(self.module.SimNeutronStarEOSFromTabulatedData, density, energy, pressure, *others)
        return super().routes(case) | {"arrays": create}


def sampled_model(eostar: ModuleType, settings: Settings) -> Table:
    """The kind of table that an inference draws."""
    eos = eostar.from_sound_speed(eostar.load("sly"), [0.05, 0.3, 0.7, 0.5, 0.4], density=NODES)
    rows = eos.at(density=np.append(np.geomspace(1e-9, 0.1, 100), np.linspace(0.11, 2, SAMPLED_ROWS - 100)))
    folder = settings.scratch / "sampled"
    folder.mkdir()
    columns = np.column_stack([rows["pressure_mev_fm3"], rows["energy_density_mev_fm3"]])
    np.savetxt(folder / "sampled.dat", columns * cases.MEV_FM3 / cases.PER_M2)
    return cases.prepare_table("sound-speed model", folder, folder / "peers")


def time_python(eostar: ModuleType, race: Race) -> dict[str, float]:
    pressure, energy = (
        column / cases.MEV_FM3 for column in cases.read_columns(race.case.lal_files["2 columns"])
    )
    fresh = partial(eostar.from_arrays, pressure, energy)
    return {
        "rows": len(pressure),
        "stars": mean_seconds(lambda: eostar.stars(fresh(), central_pressure=race.pressures)),
        "sequence": mean_seconds(lambda: eostar.sequence(fresh(), points=STARS, threads=1)),
    }


def ratio_row(race: Race, passes: list[dict[str, float]]) -> list[object]:
    rows, stars, sequence = (min(each[key] for each in passes) for key in ("rows", "stars", "sequence"))
    peer = race.best_routes()[0]
    ratio = peer.best.seconds / max(stars, sequence)
    times = map(milliseconds, (stars, sequence, peer.best.seconds))
    return [race.case.name, rows, *times, peer.name, f"**{ratio:.1f}**"]


def time_ensemble(eostar: ModuleType, settings: Settings) -> None:
    speeds = np.random.default_rng(1).uniform(0.02, 1, (ENSEMBLE, len(NODES)))
    solve = partial(
        eostar.ensemble, base=eostar.load("sly"), density=NODES, sound_speed_squared=speeds, threads=1
    )
    requests = {
        "summary": {},
        "and 20 masses": {"mass": np.linspace(1, 2, 20)},
        "and 100 stars": {"points": STARS},
    }
    rows = []
    for name, request in requests.items():
        seconds = min(mean_seconds(partial(solve, **request)) for _ in range(settings.passes))
        rows.append([name, f"{ENSEMBLE / seconds:.0f}"])
    print_table("An ensemble of sound-speed models, on one thread", ["result", "EoS per second"], rows)


def run(settings: Settings) -> None:
    eostar = import_eostar(settings)
    rivals = [
        start_peer("lalsuite", peers.Lal, PeerProcess(harness.ROOT / "build-venv-lal7")),
        start_peer("lalsuite", LalWithArrays, PeerProcess()),
    ]
    tables = [case for case in cases.all_cases(settings) if isinstance(case, Table)]
    races = {Race(case, settings.program, rivals): [] for case in [sampled_model(eostar, settings), *tables]}
    for number in range(settings.passes):
        progress(f"100 stars from arrays, pass {number + 1} of {settings.passes}")
        for race, passes in races.items():
            race.run_pass()
            passes.append(time_python(eostar, race))
    header = ["EoS", "rows", "stars, ms", "sequence, ms", "LALSimulation, ms", "its fastest route", "ratio"]
    print_table("100 stars from arrays, in Python", header, (ratio_row(*each) for each in races.items()))
    for failure in (failure for race in races for failure in race.failures):
        print(f"{failure}\n")
    time_ensemble(eostar, settings)
