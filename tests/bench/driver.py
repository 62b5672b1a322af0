"""Times eostar beside other codes. Markdown goes to standard output, and progress to standard error."""

import argparse
import importlib
import os
import platform
import tempfile
import time
from pathlib import Path

# Before NumPy or a peer is imported: their idle worker threads would count as their processor time.
os.environ.update(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1")

from harness import ROOT, Program, Settings, progress

SUITES = sorted(path.parent.name for path in Path(__file__).parent.glob("*/suite.py"))


def processor() -> str:
    information = Path("/proc/cpuinfo")
    lines = information.read_text().splitlines() if information.exists() else []
    names = (line.partition(":")[2].strip() for line in lines if line.startswith("model name"))
    return next(names, platform.machine())


def main() -> None:
    parser = argparse.ArgumentParser(prog="./run bench", description=__doc__)
    parser.add_argument("suite", nargs="?", choices=SUITES, help="all of them if none is named")
    parser.add_argument("--passes", type=int, default=5, help="each time is the best of so many (5)")
    parser.add_argument("--build", type=Path, default=ROOT / "build", help="CMake's build folder")
    parser.add_argument("--table", type=Path, help="for `tables`: a folder with a 3D table that has leptons")
    parser.add_argument(
        "--original",
        type=Path,
        default=os.environ.get("EOSTAR_ORIGINAL_COMPOSE") or None,
        help="for `tables`: the original compose program (default: EOSTAR_ORIGINAL_COMPOSE)",
    )
    parser.add_argument(
        "--rns",
        type=Path,
        default=os.environ.get("EOSTAR_RNS") or None,
        help="for `rotating`: the program of RNS 1.1 (default: EOSTAR_RNS)",
    )
    arguments = parser.parse_args()
    paths = (arguments.table, arguments.original, arguments.rns)
    table, original, rns = (path.resolve() if path else None for path in paths)
    if table and not (table / "eos.thermo").is_file():
        parser.error(f"{table} holds no eos.thermo")
    for peer in (original, rns):
        if peer and not (peer.is_file() and os.access(peer, os.X_OK)):
            parser.error(f"{peer} is no program")
    if arguments.passes < 1:
        parser.error("--passes must be at least 1")
    shared = Path(folder) if (folder := os.environ.get("EOSTAR_SHARED")) else None
    if shared and not (shared / "tables").is_dir():
        parser.error(f"EOSTAR_SHARED is set, but {shared / 'tables'} is no folder")

    start = time.monotonic()
    for name in [arguments.suite] if arguments.suite else SUITES:
        suite = importlib.import_module(f"{name}.suite")
        owner = getattr(suite, "PROGRAM", name)  # A suite with no C++ of its own names another's.
        program = Program(arguments.build / "tests" / "bench" / f"eostar_{owner}_bench")
        if not program.path.exists():
            if arguments.suite:
                parser.error(f"{program.path} was not built")
            progress(f"the suite {name} is left out: {program.path} was not built")
            continue
        about = program.about()
        print(
            f"{processor()}, {os.cpu_count()} cores, {about['instruction_set']}, {about['compiler']}; "
            f"load {os.getloadavg()[0]:.1f} at the start; best of {arguments.passes} passes.\n"
        )
        with tempfile.TemporaryDirectory() as scratch:
            eostar, folder = arguments.build / "eostar", Path(scratch)
            settings = Settings(program, eostar, arguments.passes, shared, folder, table, original, rns)
            suite.run(settings)
    progress(f"done in {time.monotonic() - start:.0f} s")


if __name__ == "__main__":
    main()
