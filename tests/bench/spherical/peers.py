"""LALSimulation and RePrimAnd behind one interface. Each is imported only in its own child process."""

import importlib
from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise
from typing import Any, Protocol

import numpy as np

from harness import ROOT, processor_seconds
from spherical import cases
from spherical.cases import Array, Case, Piecewise, Polytrope, Table

Eos = Any  # A peer's own object.


class Code(Protocol):
    def routes(self, case: Case) -> dict[str, Callable[[], Eos]]:
        """The ways to set up the equation of state. Only the calls returned are timed."""

    def centres(self, eos: Eos, pressures: Array) -> list[float]:
        """What the code takes in place of central pressures in MeV/fm^3. Not timed."""

    def solve(self, eos: Eos, centres: list[float], tight: bool) -> list[Any]:
        """The stars, at the default tolerance or a tight one. Timed."""

    def values(self, stars: list[Any]) -> Array:
        """A row of M in Msun, R in km and Lambda for each star. Not timed."""


class Lal:
    def __init__(self) -> None:
        self.module = importlib.import_module("lalsimulation")

    def routes(self, case: Case) -> dict[str, Callable[[], Eos]]:
        lal = self.module
        match case:
            case Polytrope():
                pressure, density = case.constant * cases.GEOMETRIC, cases.GEOMETRIC / cases.LIGHT_SPEED**2
                return {"": lambda: lal.SimNeutronStarEOSPolytrope(case.gamma, pressure, density)}
            case Piecewise():
                create = lal.SimNeutronStarEOS4ParameterPiecewisePolytrope
                return {"": lambda: create(case.log_p1 - 1, *case.gammas)}
            case Table():
                read = lal.SimNeutronStarEOSFromFile
                return {route: lambda file=str(file): read(file) for route, file in case.lal_files.items()}

    def centres(self, eos: Eos, pressures: Array) -> list[float]:
        return (pressures * cases.MEV_FM3).tolist()

    def solve(self, eos: Eos, centres: list[float], tight: bool) -> list[Any]:
        if tight:
            integrate = self.module.SimNeutronStarTOVODEIntegrateWithTolerance
            return [integrate(centre, eos, 1e-9) for centre in centres]
        integrate = self.module.SimNeutronStarTOVODEIntegrate
        return [integrate(centre, eos) for centre in centres]

    def values(self, stars: list[Any]) -> Array:
        radius, mass, k2 = np.transpose(stars)
        mass = mass / cases.SOLAR_MASS
        return np.column_stack(
            [mass, radius / 1e3, 2 / 3 * k2 * (radius / cases.GEOMETRIC_LENGTH / mass) ** 5]
        )


class Reprimand:
    HIGHEST_DENSITY = 0.02  # Geometric. RePrimAnd lowers it to where the matter becomes acausal.

    def __init__(self) -> None:
        self.module = importlib.import_module("pyreprimand")

    def routes(self, case: Case) -> dict[str, Callable[[], Eos]]:
        match case:
            case Polytrope():
                index = 1 / (case.gamma - 1)
                create = self.module.make_eos_barotr_poly
                return {"": lambda: create(index, case.constant**-index, self.HIGHEST_DENSITY)}
            case Piecewise():
                pieces = reprimand_pieces(case)
                return {"": lambda: self.module.make_eos_barotr_pwpoly(*pieces, self.HIGHEST_DENSITY)}
            case Table():
                return {"": lambda: self.spline(case)}

    def spline(self, table: Table) -> Eos:
        """An n = 3 polytrope continues the table to zero density; RePrimAnd insists on one."""
        density, *others = np.load(table.reprimand_file).tolist()
        inside = self.module.range(density[0] * (1 + 1e-9), density[-1] * (1 - 1e-9))
        return self.module.make_eos_barotr_spline(density, *others, [], [], True, inside, 3.0)

    def centres(self, eos: Eos, pressures: Array) -> list[float]:
        wanted = pressures * cases.MEV_FM3 / cases.GEOMETRIC
        low, high = np.zeros_like(wanted), np.full_like(wanted, eos.range_rho.max)
        for _ in range(60):
            middle = (low + high) / 2
            below = eos.press_at_rho(middle) < wanted
            low, high = np.where(below, middle, low), np.where(below, high, middle)
        if not np.allclose(eos.press_at_rho(low), wanted, rtol=1e-10, atol=0):
            raise ValueError("a central pressure lies outside the range that RePrimAnd accepts")
        return low.tolist()

    def solve(self, eos: Eos, centres: list[float], tight: bool) -> list[Any]:
        accuracy = self.module.star_acc_simple(**({"acc_tov": 1e-7, "acc_deform": 1e-4} if tight else {}))
        return [self.module.get_tov_properties(eos, centre, accuracy) for centre in centres]

    def values(self, stars: list[Any]) -> Array:
        km = cases.GEOMETRIC_LENGTH / 1e3
        return np.array([[s.grav_mass, s.circ_radius * km, s.deformability.lambda_tidal] for s in stars])


def reprimand_pieces(case: Piecewise) -> tuple[float, list[float], list[float]]:
    """The density at which the first piece has p = rho, where each piece begins, and the exponents."""
    records = (line.split() for line in (ROOT / "data" / "read_crust.txt").read_text().splitlines())
    crust = {words[0]: [float(word) for word in words[1:]] for words in records if words and words[0] != "#"}
    gammas = crust["gamma"]
    first_constant = constant = crust["K"][0]
    for density, (below, above) in zip(crust["rho"], pairwise(gammas), strict=True):
        constant *= density ** (below - above)
    core_constant = 10 ** (case.log_p1 - 14.7 * case.gammas[0])
    crossing = (constant / core_constant) ** (1 / (case.gammas[0] - gammas[-1]))
    scale = (first_constant * cases.DYN_CM2 / cases.G_CM3) ** (-1 / (gammas[0] - 1))
    unit = cases.G_CM3 / cases.GEOMETRIC
    starts = [density * unit for density in (0, *crust["rho"], crossing, 10**14.7, 1e15)]
    return scale * unit, starts, [*gammas, *case.gammas]


@dataclass(frozen=True)
class Pass:
    set_up: float
    seconds: float  # Set-up included.
    values: Array


def route_names(code: type[Code], case: Case) -> list[str]:
    return list(code().routes(case))


def run_pass(code: type[Code], case: Case, route: str, pressures: Array, tight: bool = False) -> Pass:
    peer = code()
    create = peer.routes(case)[route]
    warm = create()
    centres = peer.centres(warm, pressures)
    peer.solve(warm, centres[:2], False)
    set_up, eos = processor_seconds(create)
    solving, stars = processor_seconds(lambda: peer.solve(eos, centres, tight))
    return Pass(set_up, set_up + solving, peer.values(stars))
