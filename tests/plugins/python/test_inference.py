"""Seeded tables of random models, in random orders and units, with nothing but their numbers."""

import contextlib
import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice
from pathlib import Path

import numpy as np
import pytest
from numpy.random import Generator

import eostar

# One MeV/fm^3 in the units of e and of p, typed here so that a wrong factor in the library shows.
GRAMS, DYNES, PER_M2 = 1.78266192e12, 1.602176634e33, 1.32383331e-12
SYSTEMS = {
    "MeV/fm^3": (1, 1),
    "GeV/fm^3": (1e-3, 1e-3),
    "fm^-4": (1 / 197.3269804,) * 2,
    "MeV^4": (197.3269804**3,) * 2,
    "cgs": (GRAMS, DYNES),
    "g/cm^3": (GRAMS, GRAMS),
    "erg/cm^3": (DYNES, DYNES),
    "SI": (1e3 * GRAMS, DYNES / 10),
    "Pa": (DYNES / 10,) * 2,
    "geometric": (2.88651462e-6,) * 2,
    "km^-2": (1e6 * PER_M2,) * 2,
    "m^-2": (PER_M2,) * 2,
    "cm^-2": (1e-4 * PER_M2,) * 2,
}
PER_FM3 = (1, 1, 1e39, 1e45, 1 / 0.16)
ATOMIC_MASS, NEUTRON_MASS = 931.49410242, 939.56542052


def random_model(random: Generator) -> eostar.Barotrope:
    kind = random.integers(8)
    if kind == 0:
        return eostar.model("bag", B=random.uniform(45, 110))
    if kind == 1:
        return eostar.model(random.choice(["sly", "fps", "bsk19", "bsk22", "bsk25", "pp-ms1", "pp-wff1"]))
    if kind < 5:
        gammas = {
            "gamma1": random.uniform(2, 4),
            "gamma2": random.uniform(1.5, 4),
            "gamma3": random.uniform(1.5, 4),
        }
        return eostar.model("piecewise", log_p1=random.uniform(33.9, 35), **gammas)
    nodes = {"n": [0.16, *np.sort(random.uniform(0.25, 1.2, 3)), 3]}
    nodes["cs2"] = [random.uniform(0.02, 0.12), *random.uniform(0.05, 1, 4)]
    steps = {"transition": (random.uniform(20, 150), random.uniform(0, 300), 1)} if kind == 7 else {}
    return eostar.model(
        "sound-speed",
        **{f"n{k + 1}": n for k, n in enumerate(nodes["n"])},
        **{f"cs2_{k + 1}": c for k, c in enumerate(nodes["cs2"])},
        **steps,
    )


def random_rows(random: Generator) -> tuple[np.ndarray, ...]:
    """n_b, e and p, from the crust's top, from its middle or from the core, up to 1 to 2 fm^-3."""
    eos = random_model(random)
    count, top = random.integers(30, 300), random.uniform(1, 2)
    if eos.source.startswith("bag"):
        states = eos.at(pressure=np.linspace(0, 40 * top, count) ** 2 / 3)
    else:
        start = random.choice(
            [1e-10, 1e-9, 1e-7, 1e-3, random.uniform(0.03, 0.08), random.uniform(0.08, 0.16)]
        )
        spaced = np.geomspace if random.random() < 0.6 else np.linspace
        crust = np.geomspace(start, 0.08, count // 2, endpoint=False) if start < 0.02 else []
        states = eos.at(density=np.concatenate([crust, spaced(0.08 if start < 0.02 else start, top, count)]))
    return states["density_fm3"], states["energy_density_mev_fm3"], states["pressure_mev_fm3"]


def random_columns(
    random: Generator, density: np.ndarray, energy: np.ndarray, pressure: np.ndarray
) -> tuple[np.ndarray, str]:
    system = random.choice(list(SYSTEMS))
    energy_unit, pressure_unit = SYSTEMS[system]
    number, rest_mass = density * random.choice(PER_FM3), density * ATOMIC_MASS * energy_unit
    forms = {
        "e": [energy * energy_unit],
        "e again": [energy * energy_unit],
        "nb, e": [number, energy * energy_unit],
        "rho0, e": [rest_mass, energy * energy_unit],
        "nb, mu, e": [number, (energy + pressure) / density, energy * energy_unit],
        "rho0, eps": [rest_mass, energy / (density * ATOMIC_MASS) - 1],
        "nb, e/nb": [number, energy / density],
        "nb, e/nb - m": [number, energy / density - NEUTRON_MASS],
        "nb, mu": [number, (energy + pressure) / density],
    }
    form = random.choice(list(forms))
    columns = [*forms[form], pressure * pressure_unit]
    if random.random() < 0.15 and min(map(min, columns)) > 0:
        logarithm = random.choice([np.log10, np.log10, np.log])
        columns, form = [logarithm(column) for column in columns], f"{logarithm.__name__} of {form}"
    extras = [np.gradient(pressure) / np.gradient(energy), 0.04 + 0.1 * density, np.arange(density.size) + 1]
    columns += [extra for extra in extras if random.random() < 0.12]
    return np.column_stack(
        [columns[place] for place in random.permutation(len(columns))]
    ), f"{form} in {system}"


def outcome(seed: int, folder: Path) -> tuple[str, str]:
    random = np.random.default_rng(seed)
    while True:
        try:
            density, energy, pressure = random_rows(random)
            truth = eostar.from_arrays(pressure, energy, density)
            break
        except (eostar.InputError, eostar.NoSolution):  # The model does not meet its crust, or ends early.
            continue
    table, story = random_columns(random, density, energy, pressure)
    path = folder / f"{seed}.dat"
    np.savetxt(path, table[:: random.choice([1, 1, 1, -1])], fmt=f"%.{random.choice([6, 8, 15])}e")
    story = f"seed {seed}: {story}, from {density[0]:.2g} fm^-3"

    def is_right(eos: eostar.Barotrope) -> bool:
        pressures = np.array([3, 30, 0.9 * pressure[-1]]).clip(pressure[0] * 1.1, 0.9 * pressure[-1])
        try:
            read, true = (each.at(pressure=pressures)["energy_density_mev_fm3"] for each in (eos, truth))
        except eostar.NoSolution:
            return False
        return np.allclose(read, true, rtol=2e-3)

    def pinned(text: str) -> Iterator[eostar.Barotrope]:
        for columns, units in re.findall(r'`columns="(.*?)"` `units="(.*?)"`', text):
            with contextlib.suppress(eostar.InputError):
                yield eostar.load(path, columns=columns, units=units)

    try:
        eos = eostar.load(path)
    except eostar.InputError as error:
        return ("listed" if any(map(is_right, pinned(str(error)))) else "refused"), f"{story}: {error}"
    story += f": {eos.warnings[:1]}"
    return (
        "read" if all(map(is_right, [eos, *islice(pinned(" ".join(eos.warnings)), 1)])) else "wrong"
    ), story


@pytest.mark.filterwarnings("ignore::eostar.EosWarning")
def test_most_tables_are_read_and_none_wrongly(tmp_path: Path) -> None:
    outcomes = [outcome(seed, tmp_path) for seed in range(2000)]
    counts = Counter(verdict for verdict, _ in outcomes)
    assert [story for verdict, story in outcomes if verdict == "wrong"] == []
    assert counts["read"] >= 1800, counts
    assert counts["refused"] <= 20, counts


def test_arrays_take_units(sly: eostar.Barotrope) -> None:
    rows = sly.at(density=np.geomspace(1e-9, 1.5, 200))
    pressure, energy, density = (
        rows[key] for key in ("pressure_mev_fm3", "energy_density_mev_fm3", "density_fm3")
    )
    for units, arrays in {
        "cgs": (pressure * DYNES, energy * GRAMS, density * 1e39),
        "km^-2": (pressure * PER_M2 * 1e6, energy * PER_M2 * 1e6, density),
        "Pa,g/cm^3,g/cm^3": (pressure * DYNES / 10, energy * GRAMS, density * ATOMIC_MASS * GRAMS),
    }.items():
        state = eostar.from_arrays(*arrays, units=units).at(density=density[180])
        assert state["pressure_mev_fm3"] == pytest.approx(pressure[180], rel=1e-5)
    with pytest.raises(eostar.InputError, match="furlong"):
        eostar.from_arrays(pressure, energy, units="furlong")
