"""`eostar batch` on random EoS, beside LALSimulation's family builder. See docs/validation/benchmarks.md."""

import csv
import os
import shutil
import subprocess
from collections import Counter, defaultdict
from contextlib import suppress
from pathlib import Path

import numpy as np

from batch import models, peer
from batch.rank_zero import time_rank_zero
from harness import ROOT, PeerError, PeerProcess, Settings, Usage, measure, print_table, progress

COUNT = 100_000
KEPLER_COUNT = 40
SAMPLE = 200
KEYS = ["max_mass_msun", "radius_1p4_km", "lambda_1p4", "max_mass_msun"]
FAMILIES = {"piecewise polytropes": models.piecewise, "sound-speed models": models.sound_speed}
Row = dict[str, str]


def run_batch(settings: Settings, file: Path, *options: str, launcher: tuple[str, ...] = ()) -> Usage:
    command = [*launcher, settings.eostar, "batch", file, "-o", settings.scratch / "result.csv", *options]
    allowed = {"OMPI_ALLOW_RUN_AS_ROOT": "1", "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1"}
    return measure(command, environment=os.environ | allowed)


def last_result(settings: Settings) -> list[Row]:
    with (settings.scratch / "result.csv").open() as file:
        return list(csv.DictReader(file))


def values(rows: list[Row]) -> np.ndarray:
    return np.array([[float(row[key] or "nan") for key in KEYS] for row in rows])


def spread(found: np.ndarray, reference: np.ndarray) -> list[str]:
    errors = np.abs(found / reference - 1)
    columns = (column[np.isfinite(column)] for column in errors.T)
    return [
        f"{np.median(column):.0e} / {column.max():.0e}" if column.size else "no value" for column in columns
    ]


def lal_source(settings: Settings, row: Row) -> str:
    if row["source"].startswith("piecewise:"):
        return row["source"]
    file = settings.scratch / "lal.dat"
    command = [settings.eostar, "export", row["source"], "--to", "lal", "-o", file]
    subprocess.run(command, check=True, capture_output=True)
    return str(file)


def lal_cells(settings: Settings, process: PeerProcess, rows: list[Row]) -> list[object]:
    """It applies to one stable branch that passes 1.4 Msun and ends in a true maximum."""
    solved, results = [], []
    for row in rows:
        if (row["status"], row["branch_count"], row["max_mass_is_table_end"]) == ("ok", "1", "false"):
            pressure = float(row["central_pressure_at_max_mev_fm3"])
            with suppress(PeerError):
                results.append(process.call(peer.summary, lal_source(settings, row), pressure))
                solved.append(row)
    seconds, theirs = zip(*results, strict=True)
    name = f"LALSimulation {process.call(peer.version)}"
    return [name, len(solved), f"{1 / np.mean(seconds):.1f}", *spread(np.array(theirs), values(solved))]


def accuracy(settings: Settings, file: Path, processes: list[PeerProcess]) -> list[list[object]]:
    run_batch(settings, file, "--tolerance", "1e-10")
    tight = last_result(settings)
    run_batch(settings, file)
    usual = last_result(settings)
    if [row["status"] for row in tight] != [row["status"] for row in usual]:
        raise SystemExit("bench: the tolerance changed a status")
    own = ["eostar", SAMPLE, "", *spread(values(usual), values(tight))]
    return [own, *(lal_cells(settings, process, tight) for process in processes)]


def statuses(settings: Settings) -> str:
    rows = last_result(settings)
    if not np.isfinite(values([row for row in rows if row["status"] == "ok"])).all():
        raise SystemExit("bench: a row that is ok lacks a value")
    counts = Counter(row["status"] for row in rows)
    return " / ".join(str(counts[status]) for status in ("ok", "partial", "failed"))


def whole_run(settings: Settings, whole: Path, tenth: Path) -> list[object]:
    small, large = run_batch(settings, tenth), run_batch(settings, whole)
    return [statuses(settings), f"{small.mebibytes:.1f} / {large.mebibytes:.1f}"]


def scaling(settings: Settings, file: Path) -> list[object]:
    """The ways take turns, so that all meet the same noise."""
    ways = {"one": (["--threads", "1"], ()), "threads": (["--threads", "2"], ())}
    if shutil.which("mpirun") and settings.eostar.with_name("eostar_mpi.so").exists():
        ways["ranks"] = ([], ("mpirun", "-n", "2"))
    passes, results = defaultdict(list), set()
    for _ in range(settings.passes):
        for way, (options, launcher) in ways.items():
            passes[way].append(run_batch(settings, file, *options, launcher=launcher))
            results.add((settings.scratch / "result.csv").read_bytes())
    if len(results) > 1:
        raise SystemExit("bench: the result depends on the threads or ranks")
    one = Usage.least(passes["one"])
    gains = (
        f"{one.wall / Usage.least(passes[way]).wall:.2f}" if way in ways else "-"
        for way in ("threads", "ranks")
    )
    return [*gains, f"{COUNT / one.processor:.0f}"]


def rate(settings: Settings, file: Path, count: int, option: str) -> str:
    return f"{count / run_batch(settings, file, '--threads', '1', option).processor:.1f}"


def run(settings: Settings) -> None:
    time_rank_zero(settings, FAMILIES)
    processes = [PeerProcess(ROOT / "build-venv-lal7"), PeerProcess()]
    speeds, errors = [], []
    for name, draw in FAMILIES.items():
        progress(name)
        columns = draw(COUNT)
        whole, tenth, few, sample = (
            models.save(settings.scratch / f"{count}.csv", columns, count)
            for count in (COUNT, COUNT // 10, KEPLER_COUNT, SAMPLE)
        )
        rates = [
            rate(settings, tenth, COUNT // 10, "--curves"),
            rate(settings, few, KEPLER_COUNT, "--kepler"),
        ]
        speeds.append([name, *whole_run(settings, whole, tenth), *scaling(settings, whole), *rates])
        errors += [[name, *cells] for cells in accuracy(settings, sample, processes)]
    header = ["EoS", "ok / partial / failed", "MiB at 1e4 / 1e5"]
    print_table(f"{COUNT} EoS", [*header, "2 threads", "2 ranks", "EoS/s", "--curves", "--kepler"], speeds)
    header = ["EoS", "code", "solved", "EoS/s", "maximum mass", "R(1.4)", "Lambda(1.4)", "heaviest star"]
    print_table("Differences from eostar at 1e-10, median / largest", header, errors)
