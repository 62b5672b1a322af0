"""The tables of 300 rows that both eostar and jester get."""

from dataclasses import dataclass
from types import ModuleType

import numpy as np

from harness import Settings
from spherical.cases import Array, unpack_lalsuite_table

CRUST_ROWS = 120
CORE_ROWS = 180
STARS = 100
TIGHT = 1e-10


@dataclass(frozen=True)
class Rows:
    """Matter is in MeV/fm^3. The rest is eostar's tight solution for those rows."""

    name: str
    pressure: Array
    energy: Array
    max_mass: float
    masses: Array
    radii: Array
    lambdas: Array
    central_pressures: Array


def sources(settings: Settings) -> dict[str, object]:
    if settings.shared:
        dd2 = settings.shared / "tables" / "cold" / "GPPVA_DD2"
    else:
        dd2 = next(unpack_lalsuite_table("GPPVA_DD2_BSK24", settings.scratch).iterdir())
    nodes = "n1=0.16,cs2_1=0.05,n2=0.32,cs2_2=0.3,n3=0.64,cs2_3=0.7,n4=1.28,cs2_4=0.5,n5=2.56,cs2_5=0.4"
    return {
        "SLy": "sly",
        "BSk24": "bsk24",
        "DD2": dd2,
        "a sound-speed model": f"sound-speed:{nodes}",
        "the piecewise polytrope MPA1": "pp-mpa1",
    }


def sampled(eostar: ModuleType, name: str, source: object) -> Rows:
    eos = eostar.load(source)
    lowest, highest = eos.ends["density_fm3"]
    top = min(highest, 1.3 * eostar.ensemble([eos])["central_density_at_max_fm3"][0])
    crust = np.geomspace(max(lowest, 1e-9), 0.08, CRUST_ROWS, endpoint=False)
    matter = eos.at(density=np.append(crust, np.linspace(0.08, top, CORE_ROWS)))
    columns = matter["pressure_mev_fm3"], matter["energy_density_mev_fm3"]
    table = eostar.from_arrays(*columns)
    max_mass = eostar.sequence(table, tolerance=TIGHT).summary["max_mass_msun"]
    stars = eostar.stars(table, mass=np.linspace(1, 0.995 * max_mass, STARS), tolerance=TIGHT)
    keys = ("mass_msun", "radius_km", "lambda", "central_pressure_mev_fm3")
    return Rows(name, *columns, max_mass, *(stars[key] for key in keys))


def all_rows(eostar: ModuleType, settings: Settings) -> list[Rows]:
    return [sampled(eostar, name, source) for name, source in sources(settings).items()]
