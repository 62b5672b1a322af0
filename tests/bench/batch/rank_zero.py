"""The work of rank 0 for each EoS, and what it allows on many ranks."""

from collections.abc import Callable, Mapping
from pathlib import Path

import numpy as np

from batch import models
from harness import Settings, print_table, progress

COUNT = 200_000
RANKS = (100, 1000)


def costs(settings: Settings, file: Path, ending: str) -> tuple[float, float]:
    """The seconds for each EoS of a worker, and of rank 0."""
    result, passes = settings.scratch / f"served.{ending}", []
    for _ in range(settings.passes):
        passes.append(settings.program.answer(inputs=[str(file)], result=str(result)))
        result.unlink()
    worker, rank_zero = np.min(passes, axis=0)
    return worker, rank_zero


def cost_cells(worker: float, rank_zero: float) -> list[str]:
    gains = (f"{worker / (worker / ranks + rank_zero):.0f}" for ranks in RANKS)
    return [f"{worker * 1e6:.0f}", f"{rank_zero * 1e6:.2f}", *gains]


def time_rank_zero(
    settings: Settings, families: Mapping[str, Callable[[int], dict[str, np.ndarray]]]
) -> None:
    rows = []
    for name, draw in families.items():
        progress(f"rank 0, for {name}")
        file = models.save(settings.scratch / "served-input.csv", draw(COUNT), COUNT)
        rows += [[name, ending, *cost_cells(*costs(settings, file, ending))] for ending in ("csv", "h5")]
    header = [
        "EoS",
        "result",
        "a worker, us",
        "rank 0, us",
        *(f"estimated gain of {count}" for count in RANKS),
    ]
    print_table("The work for each EoS", header, rows)
