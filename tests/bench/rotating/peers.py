"""LORENE and RNS. Each gives `spin`, the request that suits it for a case, and `solve`."""

import math
import os
import re
import subprocess
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from harness import ROOT, PeerError, Settings, children_seconds, progress
from rotating.cases import Case, Result, Spin, Table
from spherical.cases import G_CM3, GEOMETRIC_LENGTH, GRAVITY, LIGHT_SPEED, MEV_FM3, Array, Polytrope

LORENE_HEADERS = Path("/usr/include/lorene/C++/Include")
LORENE_GRIDS = [(17, 9), (33, 17)]
# A peer that fails may never stop.
MOST_SECONDS = 600

# RNS's own constants, in SI.
RNS_LIGHT_SPEED, RNS_GRAVITY, RNS_SOLAR_MASS = 2.9979e8, 6.6732e-11, 1.987e30
RNS_LABELS = ["M", "R_e", "Omega", r"J|cJ/GM_sun\^2"]


def output_of(command: list[object], folder: Path) -> str:
    """The exit status is not used: RNS leaves it to chance."""
    try:
        words = list(map(str, command))
        result = subprocess.run(words, cwd=folder, capture_output=True, text=True, timeout=MOST_SECONDS)
    except subprocess.TimeoutExpired as error:
        raise PeerError(f"no result in {MOST_SECONDS} s") from error
    if result.returncode < 0:
        raise PeerError(f"ended by signal {-result.returncode} {result.stderr.strip()[-200:]}")
    return result.stdout + result.stderr


@dataclass(frozen=True)
class Lorene:
    program: Path
    grid: tuple[int, int]

    @property
    def name(self) -> str:
        return "LORENE {} x {}".format(*self.grid)

    def spin(self, case: Case, reference: Array) -> Spin:
        """It cannot impose an axis ratio."""
        return Spin("frequency", reference[2]) if case.spin.kind == "axis-ratio" else case.spin

    def solve(self, case: Case, reference: Array) -> Result:
        """Its search for the Kepler limit needs a start, and gets one within 5%."""
        source = case.eos.constant if isinstance(case.eos, Polytrope) else case.eos.source
        kepler = case.spin.kind == "kepler"
        spin = [0.95 * reference[2], "kepler"] if kepler else [self.spin(case, reference).value, "fixed"]
        command = [self.program, source, case.enthalpy, *spin, *self.grid, 1e-6 if kepler else 1e-7]
        text = output_of(command, self.program.parent)
        if not (line := re.search(r"^result (.*)", text, re.MULTILINE)):
            raise PeerError(f"it printed no star: {text.strip()[-200:]}")
        *values, seconds = map(float, line[1].split())
        return Result(np.array(values), seconds)


@dataclass(frozen=True)
class Rns:
    program: Path
    folder: Path
    name: str

    def spin(self, case: Case, _reference: Array) -> Spin:
        return case.spin

    def solve(self, case: Case, _reference: Array) -> Result:
        if isinstance(case.eos, Polytrope):
            matter = ["-q", "poly", "-N", 1, "-e", case.energy_density]
            length = math.sqrt(case.eos.constant) * GEOMETRIC_LENGTH
            mass, radius, omega = length, length, LIGHT_SPEED / length
        else:
            matter = ["-f", self.write(case.eos), "-e", case.energy_density * MEV_FM3 / G_CM3]
            # The same densities make the same star, with all lengths in proportion to c/sqrt(G).
            stretch = LIGHT_SPEED / RNS_LIGHT_SPEED * math.sqrt(RNS_GRAVITY / GRAVITY)
            mass = RNS_GRAVITY * RNS_SOLAR_MASS / RNS_LIGHT_SPEED**2 * stretch
            radius, omega = 1e3 * stretch, 1e4 * LIGHT_SPEED / RNS_LIGHT_SPEED / stretch
        # Its units of M and R in m, and of Omega in 1/s, give ours.
        mass, hertz = mass / GEOMETRIC_LENGTH, omega / (2 * math.pi)
        task = {
            "axis-ratio": ["model", "-r", case.spin.value],
            "frequency": ["omega", "-o", case.spin.value / hertz],
            "kepler": ["kepler"],
        }[case.spin.kind]
        start = children_seconds()
        text = output_of([self.program, *matter, "-t", *task, "-d", 0], self.folder)
        seconds = children_seconds() - start
        lines = [re.search(rf"^ *(\S+) +({name})\s", text, re.MULTILINE) for name in RNS_LABELS]
        if not all(lines):
            raise PeerError(f"it printed no star: {text.strip()[-200:]}")
        values = np.array([float(line[1]) for line in lines])
        return Result(values * [mass, radius / 1e3, hertz, mass**2], seconds)

    def write(self, table: Table) -> str:
        """Only the name of the file, since RNS takes no long path."""
        density, speed_squared = MEV_FM3 / G_CM3, (100 * RNS_LIGHT_SPEED) ** 2
        columns = table.rows[:, [1, 2, 3, 0]] * [density, density * speed_squared, speed_squared, 1e39]
        np.savetxt(self.folder / "table.rns", columns, "%.16e", header=str(len(columns)), comments="")
        return "table.rns"


Peer = Lorene | Rns


def lorene_peers(settings: Settings) -> list[Lorene]:
    if not LORENE_HEADERS.is_dir():
        progress(f"LORENE is left out: there is no {LORENE_HEADERS}, which liblorene-dev installs")
        return []
    progress("compiling the driver for LORENE")
    program, source = settings.scratch / "lorene", Path(__file__).parent / "lorene" / "driver.cpp"
    options = ["-std=c++20", "-O2", "-I", ROOT / "eos" / "include", "-isystem", LORENE_HEADERS]
    subprocess.run([os.environ.get("CXX", "c++"), *options, source, "-llorene", "-o", program], check=True)
    return [Lorene(program, grid) for grid in LORENE_GRIDS]


def rns_peers(settings: Settings) -> list[Rns]:
    """Its grid is fixed when it is compiled, and a static star shows it."""
    if not settings.rns:
        progress("to time RNS too, give --rns or EOSTAR_RNS")
        return []
    try:
        text = output_of([settings.rns, "-q", "poly", "-t", "static", "-e", 0.1, "-d", 0], settings.scratch)
    except PeerError as error:
        raise SystemExit(f"bench: {settings.rns} failed: {error}") from error
    if not (grid := re.search(r"MDIVxSDIV=(\d+)x(\d+)", text)):
        raise SystemExit(f"bench: {settings.rns} does not answer like RNS 1.1")
    return [Rns(settings.rns, settings.scratch, f"RNS {grid[1]} x {grid[2]}")]
