"""The equations of state that are timed, and the input that the peers need for them."""

import gzip
import importlib.metadata
import math
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from harness import Settings

Array = NDArray[np.float64]

# SI. "Geometric" means G = c = Msun = 1.
LIGHT_SPEED = 299792458.0
GRAVITY = 6.67430e-11
SOLAR_MASS = 1.3271244e20 / GRAVITY
GEOMETRIC_LENGTH = GRAVITY * SOLAR_MASS / LIGHT_SPEED**2
# Units of pressure and energy density, in Pa.
MEV_FM3 = 1.602176634e32
DYN_CM2 = 0.1
G_CM3 = 1e3 * LIGHT_SPEED**2
PER_M2 = LIGHT_SPEED**4 / GRAVITY
GEOMETRIC = PER_M2 / GEOMETRIC_LENGTH**2

IRON_MEV = 930.41
SHARED_TABLES = ["cold/RG_SLy9", "cold/GPPVA_DD2", "lorene/sly4", "lal/PCP_BSK24_BSK24"]
LALSUITE_TABLES = ["GPPVA_DD2_BSK24", "SLY4", "PCP_BSK24_BSK24"]


@dataclass(frozen=True)
class Polytrope:
    name: str
    constant: float
    gamma: float

    @property
    def source(self) -> str:
        return f"polytrope:K={self.constant},gamma={self.gamma}"


@dataclass(frozen=True)
class Piecewise:
    name: str
    log_p1: float
    gammas: tuple[float, float, float]

    @property
    def source(self) -> str:
        return "piecewise:log_p1={},gamma1={},gamma2={},gamma3={}".format(self.log_p1, *self.gammas)


@dataclass(frozen=True)
class Table:
    """eostar reads `source` as it is. The peers read files that were made for them."""

    name: str
    source: str
    lal_files: dict[str, Path]
    reprimand_file: Path
    causal_pressure: float  # MeV/fm^3; RePrimAnd's file ends here.


Case = Polytrope | Piecewise | Table


def all_cases(settings: Settings) -> list[Case]:
    if settings.shared:
        sources = {name: settings.shared / "tables" / name for name in SHARED_TABLES}
    else:
        sources = {f"lal/{name}": unpack_lalsuite_table(name, settings.scratch) for name in LALSUITE_TABLES}
    return [
        Polytrope("polytrope", 100, 2),
        Piecewise("piecewise SLy", 34.384, (3.005, 2.988, 2.851)),
        *(prepare_table(name, folder, settings.scratch / "peers" / name) for name, folder in sources.items()),
    ]


def unpack_lalsuite_table(name: str, scratch: Path) -> Path:
    file = f"LALSimNeutronStarEOS_{name}.dat"
    packed = importlib.metadata.distribution("lalsuite").locate_file(f"_lalsuite/data/{file}.gz")
    folder = scratch / name
    folder.mkdir()
    (folder / file).write_bytes(gzip.decompress(packed.read_bytes()))
    return folder


def read_compose(folder: Path) -> tuple[Array, Array]:
    density = np.loadtxt(folder / "eos.nb", skiprows=2)
    neutron_mass = np.loadtxt(folder / "eos.thermo", max_rows=1)[0]
    q1, q7 = np.loadtxt(folder / "eos.thermo", skiprows=1, usecols=(3, 9), unpack=True)
    return q1 * density * MEV_FM3, (q7 + 1) * density * neutron_mass * MEV_FM3


def read_columns(file: Path) -> tuple[Array, Array]:
    """LALSimulation's two columns, or its nine, which begin like LORENE's four."""
    columns = np.loadtxt(file, skiprows=9 if file.suffix == ".d" else 0, unpack=True)
    if len(columns) == 2:
        return columns[0] * PER_M2, columns[1] * PER_M2
    return columns[3] * DYN_CM2, columns[2] * G_CM3


def rising_rows(pressure: Array, energy: Array) -> tuple[Array, Array]:
    """Both peers refuse a table in which the pressure or the energy density ever fails to rise."""
    keep = np.ones(len(pressure), dtype=bool)
    for column in (pressure, energy):
        keep &= column > np.maximum.accumulate(np.append(0, column[:-1]))
    return pressure[keep], energy[keep]


def log_enthalpy(pressure: Array, energy: Array) -> Array:
    """The integral of dp/(e + p), with power laws between rows, from p/(e + p) as in LALSimulation."""
    nodes, weights = np.polynomial.legendre.leggauss(4)
    fractions = (nodes[:, None] + 1) / 2
    p, e = (column[:-1] * (column[1:] / column[:-1]) ** fractions for column in (pressure, energy))
    steps = weights / 2 @ (p / (e + p)) * np.diff(np.log(pressure))
    return np.cumsum(np.append(pressure[0] / (energy[0] + pressure[0]), steps))


def prepare_table(name: str, source: Path, folder: Path) -> Table:
    """Mends the rows and derives the further columns that the peers want. None of this is timed."""
    original = None if (source / "eos.thermo").exists() else next(source.glob("*.d*"))
    pressure, energy = rising_rows(*(read_columns(original) if original else read_compose(source)))
    enthalpy = log_enthalpy(pressure, energy)
    rest_mass = (energy + pressure) * np.exp(-enthalpy)
    sound_squared = np.gradient(np.log(pressure), np.log(energy)) * pressure / energy

    folder.mkdir(parents=True)
    lal_files = {"2 columns": folder / "two.dat", "9 columns": folder / "nine.dat"}
    np.savetxt(lal_files["2 columns"], np.column_stack([pressure, energy]) / PER_M2, "%.16e")
    unused = np.zeros_like(pressure)
    nine = [np.arange(len(pressure)), rest_mass / MEV_FM3 / IRON_MEV, energy / G_CM3, pressure / DYN_CM2]
    nine += [IRON_MEV * np.exp(enthalpy), unused, enthalpy, unused, sound_squared]
    np.savetxt(lal_files["9 columns"], np.column_stack(nine), "%.16e")
    if original and original.suffix == ".dat":
        lal_files[f"{np.loadtxt(original).shape[1]} columns"] = original

    causal = np.logical_and.accumulate(sound_squared < 1)
    columns = [rest_mass / GEOMETRIC, energy / rest_mass - 1, pressure / GEOMETRIC, np.sqrt(sound_squared)]
    reprimand_file = folder / "reprimand.npy"
    np.save(reprimand_file, np.array(columns)[:, causal])
    return Table(name, str(original or source), lal_files, reprimand_file, pressure[causal][-1] / MEV_FM3)


def causal_pressure(case: Case) -> float:
    return case.causal_pressure if isinstance(case, Table) else math.inf
