"""Random equations of state, as the CSV files that `eostar batch` reads."""

from pathlib import Path

import numpy as np

NODES = 6


def save(file: Path, columns: dict[str, np.ndarray], count: int) -> Path:
    rows = np.column_stack(list(columns.values()))[:count]
    np.savetxt(file, rows, "%.17g", ",", header=",".join(columns), comments="")
    return file


def piecewise(count: int) -> dict[str, np.ndarray]:
    """The ranges of Read's parameters that analyses of gravitational waves use."""
    uniform = np.random.default_rng(1).uniform
    return {
        "log_p1": uniform(33.6, 35.4, count),
        "gamma1": uniform(2, 4.5, count),
        "gamma2": uniform(1.1, 4.5, count),
        "gamma3": uniform(1.1, 4.5, count),
    }


def spectral(count: int) -> dict[str, np.ndarray]:
    """ln Gamma is the cubic through four random values, across LALSimulation's range of ln(p/p0)."""
    places = 12.3081 * (1 - np.cos(np.arange(4) * np.pi / 3)) / 2
    gammas = np.random.default_rng(3).uniform(1.5, 4, (4, count))
    coefficients = np.linalg.solve(np.vander(places, increasing=True), np.log(gammas))
    return {f"gamma{power}": column for power, column in enumerate(coefficients)}


def sound_speed(count: int) -> dict[str, np.ndarray]:
    """Between two of the nodes, 15% have a true jump, and 15% a cs^2 of 1e-3."""
    random = np.random.default_rng(2)
    densities = np.sort(random.uniform(0.16, 1.6, (count, NODES)), axis=1)
    densities[:, 0], densities[:, -1] = random.uniform(0.1, 0.16, count), 2
    speeds = random.uniform(0, 1, (count, NODES))
    speeds[:, 0] = random.uniform(0.02, 0.1, count)
    onsets, kinds = random.integers(1, NODES - 2, count), random.random(count)
    rows = np.flatnonzero(kinds < 0.3)
    for node in (onsets[rows], onsets[rows] + 1):
        speeds[rows, node] = np.where(kinds[rows] < 0.15, 0, 1e-3)
    columns = {}
    for node in range(NODES):
        columns |= {f"n{node + 1}": densities[:, node], f"cs2_{node + 1}": speeds[:, node]}
    return columns
