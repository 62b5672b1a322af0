"""Task 3 of the original program or of `eostar compose`, in a folder of links to the table."""

import os
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from harness import CORES, Usage, measure
from tables.tasks import QUANTITIES, Array, Task


def with_comments(*lines: object) -> str:
    return "".join(f"#\n{line}\n" for line in lines)


def row(values: Sequence[object]) -> str:
    return " ".join(map(str, values))


def parameters(task: Task, count: int) -> str:
    is_grid = task.grid is not None and count == len(task.points)
    if task.grid and is_grid:
        parts = zip(*((axis[0], axis[-1], len(axis)) for axis in task.grid), strict=True)
        points = [*map(row, parts), "1 1 0"]
    else:
        points = [str(count), *map(row, task.points[:count].tolist())]
    return with_comments("3 3 3", f"{task.beta:d} {task.entropy:d}", int(is_grid), "\n".join(points))


class Compose:
    def __init__(self, command: list[str | Path], table: Path, folder: Path, whole: bool) -> None:
        """Without `whole` it sees only eos.thermo, which is the original's fastest case."""
        self.command, self.folder = command, folder
        folder.mkdir()
        for ending in ["t", "nb", "yq", "thermo", *(["compo", "micro"] if whole else [])]:
            if (source := table / f"eos.{ending}").exists():
                (folder / source.name).symlink_to(source)
        selection = with_comments(f"{len(QUANTITIES)} 0 0", row(QUANTITIES), "0 0", "", 0, "", 0, "", 1)
        (folder / "eos.quantities").write_text(selection)

    def best(self, task: Task, count: int, passes: int, threads: int = CORES) -> Usage:
        """The first `count` points. A first run, which also makes eos.init, is not counted."""
        if not (self.folder / "eos.init").exists():
            self._run(task, 1, threads)
        return Usage.least(self._run(task, count, threads) for _ in range(passes))

    def values(self) -> Array:
        """Of the last run."""
        return np.loadtxt(self.folder / "eos.table", ndmin=2)

    def _run(self, task: Task, count: int, threads: int) -> Usage:
        (self.folder / "eos.parameters").write_text(parameters(task, count))
        for name in ("eos.table", "eos.nb.ns", "eos.thermo.ns"):
            (self.folder / name).unlink(missing_ok=True)
        return measure(self.command, self.folder, "3\n", os.environ | {"OMP_NUM_THREADS": str(threads)})
