"""The stars that are timed, and the table that all codes read."""

import math
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from harness import Settings
from spherical.cases import DYN_CM2, G_CM3, MEV_FM3, Array, Polytrope

TABLE_MODEL = "sly"
TABLE_ROWS = 200  # RNS takes no more.
LOWEST_PRESSURE = 1e8 * DYN_CM2 / MEV_FM3  # RNS's surface.
HIGHEST_PRESSURE = 400  # MeV/fm^3


@dataclass(frozen=True)
class Table:
    source: str  # In LORENE's format.
    rows: Array  # n, e, p and h, in fm^-3 and MeV/fm^3.


@dataclass(frozen=True)
class Spin:
    kind: str  # An option of `eostar rotate`.
    value: float = 0


@dataclass(frozen=True)
class Case:
    name: str
    eos: Polytrope | Table  # The peers are set up for Gamma = 2.
    enthalpy: float
    spin: Spin
    energy_density: float  # At the centre, for RNS: in MeV/fm^3, or in 1/K for a polytrope.


@dataclass(frozen=True)
class Result:
    values: Array  # M, R, f and J, in eostar's units.
    seconds: float


def sample_table(settings: Settings, file: Path) -> Table:
    """The rows crowd toward the core: from 0.04 decades of pressure apart to 0.5 at the surface."""
    depth = np.linspace(1, 0, TABLE_ROWS)
    pressures = HIGHEST_PRESSURE * (LOWEST_PRESSURE / HIGHEST_PRESSURE) ** (0.3 * depth + 0.7 * depth**5)
    rows = np.array(settings.program.answer(source=TABLE_MODEL, pressures=pressures.tolist()))
    columns = rows[:, :3] * [1, MEV_FM3 / G_CM3, MEV_FM3 / DYN_CM2]
    header = "\n".join([*"#####", str(len(rows)), *"###"])
    numbered = np.column_stack([np.arange(len(rows)), columns])
    np.savetxt(file, numbered, "%d %.16e %.16e %.16e", header=header, comments="")
    return Table(str(file), rows)


def all_cases(settings: Settings) -> list[Case]:
    """The table's centre is a row, so no code has to interpolate it."""
    eos, density = Polytrope("BU6", 100, 2), 0.128
    polytrope = Case(
        "polytrope", eos, math.log(1 + 2 * density), Spin("axis-ratio", 0.7), density + density**2
    )
    table = sample_table(settings, settings.scratch / "table.d")
    _, energy_density, _, enthalpy = min(table.rows.tolist(), key=lambda row: abs(row[3] - 0.25))
    return [
        polytrope,
        Case("table, 716 Hz", table, enthalpy, Spin("frequency", 716), energy_density),
        Case("table, Kepler", table, enthalpy, Spin("kepler"), energy_density),
    ]
