"""What all benchmark suites share: running eostar, running peers, and printing tables."""

import importlib
import json
import multiprocessing
import os
import resource
import subprocess
import sys
import sysconfig
import time
import warnings
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import ProcessPoolExecutor
from dataclasses import astuple, dataclass
from pathlib import Path
from types import ModuleType
from typing import Any, TypeVar

ROOT = Path(__file__).resolve().parents[2]
CORES = os.cpu_count() or 1
# About as long as one pass of a peer. A shorter window would find a machine's quiet moments more often.
WINDOW_SECONDS = 0.1

Result = TypeVar("Result")


@dataclass(frozen=True)
class Program:
    """A suite's Google Benchmark program; see suite.hpp."""

    path: Path
    instruction_set: str | None = None

    def about(self) -> dict[str, Any]:
        return self._run(["about"], {})

    def answer(self, **job: object) -> list[Any]:
        return self._run(["answer"], job)

    def seconds(self, names: Iterable[str], clock: str = "cpu_time", **job: object) -> dict[str, float]:
        """The mean time of each benchmark over one window; the other clock is "real_time"."""
        options = [
            f"--benchmark_filter=^({'|'.join(names)})$",
            f"--benchmark_min_time={WINDOW_SECONDS}",
            "--benchmark_format=json",
        ]
        return {row["name"]: row[clock] * 1e-9 for row in self._run(options, job)["benchmarks"]}

    def _run(self, arguments: list[str], job: dict[str, object]) -> Any:  # noqa: ANN401
        environment = os.environ | ({"EOSTAR_SIMD": self.instruction_set} if self.instruction_set else {})
        command = [self.path, *arguments]
        return json.loads(subprocess.check_output(command, input=json.dumps(job).encode(), env=environment))


@dataclass(frozen=True)
class Settings:
    """What a suite's run(settings) is given."""

    program: Program
    eostar: Path
    passes: int
    shared: Path | None
    scratch: Path
    table: Path | None
    original: Path | None
    rns: Path | None


def import_eostar(settings: Settings) -> ModuleType:
    """The package of this build, with its warnings silenced."""
    sys.path.insert(0, str(settings.eostar.parent / "python"))
    eostar = importlib.import_module("eostar")
    warnings.simplefilter("ignore", eostar.EosWarning)
    return eostar


class PeerError(Exception):
    """The peer refused its input, or its process died."""


class PeerProcess:
    """A child process for one peer, which may abort or print. It imports from `environment` first."""

    def __init__(self, environment: Path | None = None) -> None:
        self._environment = environment
        self._pool: ProcessPoolExecutor | None = None

    def call(self, function: Callable[..., Result], *arguments: object) -> Result:
        if self._pool is None:
            context = multiprocessing.get_context("spawn")
            self._pool = ProcessPoolExecutor(1, context, _prepare_child, (self._environment,))
        try:
            return self._pool.submit(function, *arguments).result()
        except Exception as error:
            self._pool.shutdown()
            self._pool = None
            raise PeerError(f"{type(error).__name__}: {error}") from error


def _prepare_child(environment: Path | None) -> None:
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())
    if environment:
        sys.path.insert(0, sysconfig.get_path("platlib", vars={"platbase": str(environment)}))


def processor_seconds(work: Callable[[], Result]) -> tuple[float, Result]:
    start = time.process_time()
    result = work()
    return time.process_time() - start, result


def mean_seconds(work: Callable[[], object]) -> float:
    """The processor time of one call, over one window."""
    start, calls = time.process_time(), 0
    while (seconds := time.process_time() - start) < WINDOW_SECONDS:
        work()
        calls += 1
    return seconds / calls


def children_seconds() -> float:
    """The processor time of all child processes that have ended."""
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def wall_seconds(command: Sequence[str | Path]) -> float:
    start = time.perf_counter()
    subprocess.run(command, check=True, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    return time.perf_counter() - start


@dataclass(frozen=True)
class Usage:
    """What a process took, with times in seconds."""

    wall: float
    processor: float
    mebibytes: float

    @staticmethod
    def least(passes: Iterable["Usage"]) -> "Usage":
        """The best times, and the largest peak."""
        wall, processor, mebibytes = zip(*map(astuple, passes), strict=True)
        return Usage(min(wall), min(processor), max(mebibytes))


def measure(
    command: Sequence[str | Path],
    folder: Path | None = None,
    answers: str = "",
    environment: dict[str, str] | None = None,
) -> Usage:
    """The peak is GNU time's, because a child of Python inherits Python's own."""
    before, start = children_seconds(), time.perf_counter()
    timed = ["time", "--format=%M", *command]
    result = subprocess.run(timed, cwd=folder, input=answers, env=environment, capture_output=True, text=True)
    wall, processor = time.perf_counter() - start, children_seconds() - before
    if result.returncode != 0:
        raise SystemExit(f"bench: {command[0]} failed:\n{result.stdout[-1000:]}{result.stderr[-1000:]}")
    return Usage(wall, processor, int(result.stderr.split()[-1]) / 1024)


def peak_mebibytes(command: Sequence[str | Path]) -> float:
    return measure(command).mebibytes


def milliseconds(seconds: float) -> str:
    value = seconds * 1e3
    return f"{value:.0f}" if value >= 100 else f"{value:#.3g}".rstrip(".")


def progress(message: str) -> None:
    print(f"bench: {message}", file=sys.stderr, flush=True)


def print_table(title: str, header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Markdown, padded so that it reads well in a terminal too."""
    cells = [list(header), *([str(cell) for cell in row] for row in rows)]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    cells.insert(1, ["-" * width for width in widths])
    lines = ("| " + " | ".join(map(str.ljust, row, widths)) + " |" for row in cells)
    print(f"### {title}\n", *lines, "", sep="\n", flush=True)
