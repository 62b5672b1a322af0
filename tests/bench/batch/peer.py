"""LALSimulation's family builder. These functions run in its own process."""

import importlib
import time
from typing import Any

from spherical.cases import GEOMETRIC_LENGTH, MEV_FM3, SOLAR_MASS

CANONICAL_MASS = 1.4
OWN_FAMILIES = ("piecewise", "spectral")


def version() -> str:
    return importlib.import_module("lal").__version__


def matter_of(lal: Any, source: str) -> Any:  # noqa: ANN401
    """The source is one of its own families as eostar names it, or a file for LALSimulation."""
    family, _, parameters = source.partition(":")
    if family not in OWN_FAMILIES:
        return lal.SimNeutronStarEOSFromFile(source)
    first, *others = (float(part.partition("=")[2]) for part in parameters.split(","))
    if family == "spectral":
        return lal.SimNeutronStarEOS4ParameterSpectralDecomposition(first, *others)
    return lal.SimNeutronStarEOS4ParameterPiecewisePolytrope(first - 1, *others)


def summary(source: str, heaviest_pressure: float) -> tuple[float, list[float]]:
    """The processor time; the maximum mass, R(1.4) and Lambda(1.4); and its mass at that central pressure."""
    lal = importlib.import_module("lalsimulation")
    start = time.process_time()
    eos, mass = matter_of(lal, source), CANONICAL_MASS * SOLAR_MASS
    if heaviest_pressure * MEV_FM3 > lal.SimNeutronStarEOSMaxPressure(eos):
        raise ValueError("its EoS ends before the maximum mass")
    # Version 8 takes a flag for its quickest family, with M, R and k2 alone.
    family = lal.CreateSimNeutronStarFamily(eos, *([] if version().startswith("7") else [1]))
    radius, k2 = lal.SimNeutronStarRadius(mass, family), lal.SimNeutronStarLoveNumberK2(mass, family)
    values = [
        lal.SimNeutronStarMaximumMass(family) / SOLAR_MASS,
        radius / 1e3,
        2 / 3 * k2 * (radius / GEOMETRIC_LENGTH / CANONICAL_MASS) ** 5,
    ]
    seconds = time.process_time() - start
    return seconds, [
        *values,
        lal.SimNeutronStarTOVODEIntegrate(heaviest_pressure * MEV_FM3, eos)[1] / SOLAR_MASS,
    ]
