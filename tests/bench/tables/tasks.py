"""The table, and the points at which every code evaluates it."""

import subprocess
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from harness import CORES, Program, Settings, progress

Array = NDArray[np.float64]

QUANTITIES = [1, 2, 3, 4, 5, 6, 7, 12]
# A result's columns are T, n_b, Y_q and the quantities.
ENTROPY_COLUMN, POTENTIAL_COLUMNS = 4, slice(5, 8)
GRID_SHAPE = (40, 200, 50)
SCATTERED_POINTS = 100_000


@dataclass(frozen=True)
class Task:
    name: str
    points: Array
    # So many of the points take the original about ten seconds.
    original_points: int = 0
    entropy: bool = False
    beta: bool = False
    # For a grid, its axes: logarithmic in T and n_b, and linear in Y_q.
    grid: list[Array] | None = None


class Bench:
    """eostar's library on one table."""

    def __init__(self, folder: Path, settings: Settings) -> None:
        self.folder, self.settings = folder, settings
        self.axes = [np.array(axis) for axis in settings.program.answer(source=str(folder))[0]]
        if min(map(len, self.axes)) < 2:
            raise SystemExit(f"bench: {folder} is not a table in T, n_b and Y_q")

    def stored_mebibytes(self, whole: bool) -> float:
        columns = self.settings.program.answer(source=str(self.folder), whole=whole)[1]
        return 8 * columns * float(np.prod([len(axis) for axis in self.axes])) / 2**20

    def values(self, tasks: list[Task], program: Program | None = None) -> list[Array]:
        jobs = [self._job(task) for task in tasks]
        (program or self.settings.program).answer(source=str(self.folder), tasks=jobs)
        return [np.fromfile(str(job["values"])).reshape(-1, 3 + len(QUANTITIES)) for job in jobs]

    def seconds_per_point(self, tasks: list[Task], program: Program) -> Array:
        jobs = [self._job(task) for task in tasks]
        seconds = program.seconds([task.name for task in tasks], source=str(self.folder), tasks=jobs)
        return np.array([seconds[task.name] / len(task.points) for task in tasks])

    def _job(self, task: Task) -> dict[str, object]:
        path = self.settings.scratch / f"{task.name}.points"
        task.points.tofile(path)
        return {
            "name": task.name,
            "points": str(path),
            "values": str(path.with_suffix(".values")),
            "quantities": QUANTITIES,
            "entropy": task.entropy,
            "beta": task.beta,
        }


def table_folder(settings: Settings) -> Path:
    """The folder given, or else the full-size SLy4 table, which is kept in the build folder."""
    if settings.table:
        return settings.table
    folder = settings.eostar.parent.resolve() / "bench-tables" / "sly4"
    if not (folder / "eos.thermo").exists():
        progress(f"generating {folder}")
        command = [settings.eostar, "generate", "sly4", "--threads", str(CORES), "-o", folder]
        subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
    return folder


def grid_points(axes: list[Array]) -> Array:
    return np.stack(np.meshgrid(*axes, indexing="ij"), axis=-1).reshape(-1, 3)


def at_places(axis: Array, places: Array) -> Array:
    """Place 0 is the first node and 1 the last, and all cells are equally wide."""
    return np.interp(places, np.linspace(0, 1, len(axis)), axis)


def make_tasks(bench: Bench) -> list[Task]:
    ends = [at_places(axis, np.array([0.001, 0.999])) for axis in bench.axes]
    spacings = (np.geomspace, np.geomspace, np.linspace)
    grid = [spacing(*pair, count) for spacing, pair, count in zip(spacings, ends, GRID_SHAPE, strict=True)]
    random = np.random.default_rng(1)
    points = np.column_stack([at_places(axis, random.random(SCATTERED_POINTS)) for axis in bench.axes])

    (direct,) = bench.values([Task("scattered", points)])
    isentropic = np.column_stack([direct[:, ENTROPY_COLUMN], points[:, 1:]])
    trials = [Task("beta", points, beta=True), Task("entropy", isentropic, entropy=True)]
    beta, entropy = (
        trial.points[np.isfinite(values[:, 3])]
        for trial, values in zip(trials, bench.values(trials), strict=True)
    )
    if min(len(beta), len(entropy)) == 0:
        raise SystemExit(f"bench: {bench.folder} has no beta equilibrium, or no root in the entropy")
    return [
        Task("grid", grid_points(grid), int(np.prod(GRID_SHAPE)), grid=grid),
        Task("scattered", points, 60_000),
        Task("beta equilibrium", beta, 20_000, beta=True),
        Task("fixed entropy", entropy, 6_000, entropy=True),
    ]
